export { type DetectedField, detectLog, type LogDetection } from './detect-log.js';
export type { LogSummary } from './query/summary.js';
export { type LogAnswer, type LogQuery, queryLog } from './query-log.js';
export { type RedactLogOptions, redactLog } from './redact-log.js';
export { type LogOptions, scanLog, scanLogStream } from './scan.js';
export { type SummaryOptions, type SummaryProgress, summarizeLog } from './summarize-log.js';
export { type LogRow, LogTable } from './table.js';
export type { QueryProgress } from './whole-pass.js';

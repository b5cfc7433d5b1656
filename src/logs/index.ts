export type { LogOptions } from './options.js';
export { scanLog, scanLogStream } from './scan.js';
export { type LogRow, LogTable } from './table.js';

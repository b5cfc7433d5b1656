export type { LogOptions } from './options.js';
export { scanLog, scanLogStream } from './scan.js';
export { LogTable } from './table.js';

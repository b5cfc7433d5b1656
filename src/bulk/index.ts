export type { ChunkSource } from '../bytes/chunks.js';
export { type FoundUri, findUris } from './find-uris.js';
export type { ScanOptions } from './formats.js';
export type { RowComponent } from './rows.js';
export { scanLines, scanStream } from './scan.js';
export { type RowStatus, type TableRow, UriTable } from './table.js';

export { type FoundUri, findUris } from './find-uris.js';
export type { ScanOptions } from './formats.js';
export type { RowComponent } from './rows.js';
export { type ChunkSource, scanLines, scanStream } from './scan.js';
export { type RowStatus, UriTable } from './table.js';

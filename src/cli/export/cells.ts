// What the readers of an export's columns hand to its writers.
import type { KeyType } from '../../logs/query/keys.js';

export type ColumnType = KeyType | 'boolean';

export interface ColumnSpec {
  name: string;
  type: ColumnType;
}

/** Some rows of a column, as assembly/shared/export.ts describes them. The text is UTF-8. */
export interface Cells {
  numbers: Float64Array;
  text: Uint8Array;
}

/** Writes one form of file. A table has the same rows of each column, and is good only during the call. */
export interface TableWriter {
  write(table: Cells[]): void;
  end(): void;
}

export const NO_TEXT = new Uint8Array(0);

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

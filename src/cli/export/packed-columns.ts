// Tables as one run of bytes, which a thread can hand over whole. It has this for each column of each table:
//
//   | rows | bytes of text, or NaN if all are null | numbers | text, padded to a whole number |
import { NUMBER_BYTES } from '../../../assembly/shared/export.js';
import type { ByteBuffer } from '../../bytes/byte-buffer.js';
import { bytesOf, type Cells, NO_TEXT } from './cells.js';

const head = new Float64Array(2);
const PADDING = new Uint8Array(NUMBER_BYTES);
let nulls = new Float64Array(0);

const paddingAfter = (length: number): number => -length & (NUMBER_BYTES - 1);

function hasValue(numbers: Float64Array): boolean {
  for (let row = 0; row < numbers.length; row++) if (!Number.isNaN(numbers[row])) return true;
  return false;
}

function nullCells(rows: number): Cells {
  if (nulls.length < rows) nulls = new Float64Array(rows).fill(Number.NaN);
  return { numbers: nulls.subarray(0, rows), text: NO_TEXT };
}

export function packCells(packed: ByteBuffer, { numbers, text }: Cells): void {
  const isNull = !hasValue(numbers);
  head[0] = numbers.length;
  head[1] = isNull ? Number.NaN : text.length;
  packed.add(bytesOf(head));
  if (isNull) return;
  packed.add(bytesOf(numbers));
  packed.add(text);
  packed.add(PADDING.subarray(0, paddingAfter(text.length)));
}

/** The cells are views of the packed bytes. */
export function* tablesIn(packed: Uint8Array, columnCount: number): Generator<Cells[]> {
  const floats = new Float64Array(packed.buffer, packed.byteOffset, packed.length / NUMBER_BYTES);
  let next = 0;
  const nextCells = (): Cells => {
    const rows = floats[next++];
    const textBytes = floats[next++];
    if (Number.isNaN(textBytes)) return nullCells(rows);
    const numbers = floats.subarray(next, next + rows);
    const start = (next + rows) * NUMBER_BYTES;
    next += rows + Math.ceil(textBytes / NUMBER_BYTES);
    return { numbers, text: packed.subarray(start, start + textBytes) };
  };
  while (next < floats.length) yield Array.from({ length: columnCount }, nextCells);
}

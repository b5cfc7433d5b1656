// Every form of export needs its texts in UTF-8.
import { isAscii, isUtf8 } from 'node:buffer';
import { isContinuation } from '../../../assembly/shared/characters.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { decodeLosslessly } from '../../scanner/text.js';
import type { Cells } from './cells.js';

/** The end of one text and the start of the next may pass for a character. */
function splitsCharacter({ numbers, text }: Cells): boolean {
  for (let row = 0, start = 0; start < text.length; start += numbers[row++] || 0)
    if (isContinuation(text[start])) return true;
  return false;
}

/** Bytes that are not UTF-8 become %XX escapes, and `onStray` is told the first row that has one. */
export function asUtf8(cells: Cells, onStray: (row: number) => void): Cells {
  const { numbers, text } = cells;
  if (isAscii(text) || (isUtf8(text) && !splitsCharacter(cells))) return cells;
  const mended = new ByteBuffer();
  let copied = 0;
  for (let row = 0, end = 0; end < text.length; row++) {
    const start = end;
    end += numbers[row] || 0;
    if (isUtf8(text.subarray(start, end))) continue;
    if (copied === 0) onStray(row);
    const escaped = Buffer.from(decodeLosslessly(text.subarray(start, end)));
    mended.add(text.subarray(copied, start));
    mended.add(escaped);
    numbers[row] = escaped.length;
    copied = end;
  }
  mended.add(text.subarray(copied));
  return { numbers, text: mended.bytes };
}

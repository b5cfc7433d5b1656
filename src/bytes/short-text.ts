// A call of TextDecoder has a fixed cost, which a short span of ASCII does not repay.
import { decodeLosslessly } from '../scanner/text.js';
import { decode } from '../scanner/utf8.js';

const LONGEST_SHORT = 32;

/** An array of each length, to pass as arguments. */
const codesByLength: number[][] = [];

/** How many spans have had a byte that is not UTF-8. To compare it before and after is a check that costs clean text nothing. */
export let straySpans = 0;

/** A span of bytes as a string of its own, which keeps no other text alive. */
export function decodeSpan(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length <= LONGEST_SHORT) {
    codesByLength[length] ??= Array.from({ length }, () => 0);
    const codes = codesByLength[length];
    let seen = 0;
    for (let index = 0; index < length; index++) {
      const byte = bytes[start + index];
      codes[index] = byte;
      seen |= byte;
    }
    if (seen < 0x80) return String.fromCharCode.apply(null, codes);
  }
  const span = bytes.subarray(start, end);
  const lossy = decode(span);
  if (!lossy.includes('\ufffd')) return lossy;
  const text = decodeLosslessly(span);
  if (text !== lossy) straySpans++;
  return text;
}

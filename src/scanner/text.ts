// Input that is text or bytes: its type, its limit, and its text.

import { PERCENT } from '../../assembly/shared/ascii.js';
import { utf8Length } from '../../assembly/shared/characters.js';
import { codePointAt, decode, encode } from './utf8.js';

/** The longest reference, in bytes of UTF-8. */
export const MAX_BYTES = 64 * 1024 * 1024;

const HEX_DIGITS = '0123456789ABCDEF';

/** True for a Buffer too, and for a Uint8Array from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function wrongType(expected: string, value: unknown): TypeError {
  return new TypeError(`expected ${expected}, got ${value === null ? 'null' : typeof value}`);
}

export function expectString(value: unknown): string {
  if (typeof value !== 'string') throw wrongType('a string', value);
  return value;
}

export function expectTextOrBytes(value: unknown): void {
  if (typeof value !== 'string' && !isBytes(value)) throw wrongType('a string or a Uint8Array', value);
}

/** Decodes UTF-8, with a percent escape for a byte that is not, so that its value survives. */
export function decodeLosslessly(bytes: Uint8Array): string {
  const lossy = decode(bytes);
  if (!lossy.includes('\ufffd')) return lossy;
  const escaped = new Uint8Array(3 * bytes.length);
  let used = 0;
  for (let index = 0; index < bytes.length; ) {
    const lead = bytes[index];
    if (codePointAt(bytes, index) >= 0) {
      for (let left = lead < 0x80 ? 1 : utf8Length(lead); left > 0; left--) escaped[used++] = bytes[index++];
    } else {
      escaped[used++] = PERCENT;
      escaped[used++] = HEX_DIGITS.charCodeAt(lead >> 4);
      escaped[used++] = HEX_DIGITS.charCodeAt(lead & 15);
      index++;
    }
  }
  return decode(escaped.subarray(0, used));
}

/** Whether the input's UTF-8 is within the limit. A string is measured only when its length leaves that in doubt. */
export function fitsLimit(input: string | Uint8Array): boolean {
  if (typeof input === 'string' && input.length <= MAX_BYTES / 3) return true;
  expectTextOrBytes(input);
  return input.length <= MAX_BYTES && (typeof input !== 'string' || encode(input).length <= MAX_BYTES);
}

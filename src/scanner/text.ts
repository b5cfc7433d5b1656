// Input that is text or bytes: its type, its limit, and its text.

import { PERCENT } from '../../assembly/shared/ascii.js';
import { decode, decodeWith, encode } from './utf8.js';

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
  return decodeWith(bytes, (byte) => [PERCENT, HEX_DIGITS.charCodeAt(byte >> 4), HEX_DIGITS.charCodeAt(byte & 15)]);
}

/** Whether the input's UTF-8 is within the limit. A string is measured only when its length leaves that in doubt. */
export function fitsLimit(input: string | Uint8Array): boolean {
  if (typeof input === 'string' && input.length <= MAX_BYTES / 3) return true;
  expectTextOrBytes(input);
  return input.length <= MAX_BYTES && (typeof input !== 'string' || encode(input).length <= MAX_BYTES);
}

// Text that may not be UTF-8, as a string that gives the same bytes back. A stray byte becomes the lone surrogate
// U+DC00 plus its value, which no valid UTF-8 decodes to.
import { decode, decodeWith, encode, platformEncoder } from '../scanner/utf8.js';

const STRAY_BASE = 0xdc00;
const STRAY = /[\udc80-\udcff]/u;

export function decodeKeepingBytes(bytes: Uint8Array): string {
  const lossy = decode(bytes);
  return lossy.includes('\ufffd') ? decodeWith(bytes, (byte) => [STRAY_BASE + byte]) : lossy;
}

export function encodeKeptBytes(text: string): Uint8Array {
  if (!STRAY.test(text)) return encode(text);
  const encoder = platformEncoder();
  const bytes = new Uint8Array(3 * text.length);
  let used = 0;
  for (const [run, stray] of text.matchAll(/([\udc80-\udcff]{1,8192})|[^\udc80-\udcff]{1,8192}/gu)) {
    if (!stray) used += encoder.encodeInto(run, bytes.subarray(used)).written;
    else for (let index = 0; index < run.length; index++) bytes[used++] = run.charCodeAt(index) - STRAY_BASE;
  }
  return bytes.subarray(0, used);
}

/** Each byte is a character, so that an index into the text is an offset into the bytes. */
export function asLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  return text;
}

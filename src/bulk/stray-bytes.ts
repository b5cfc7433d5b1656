// Text that may not be UTF-8, as a string that gives the same bytes back. A stray byte becomes the lone surrogate
// U+DC00 plus its value, which no valid UTF-8 decodes to.
import { decodeUtf8, utf8Length } from '../../assembly/shared/characters.js';
import { decode } from '../scanner/text.js';

const STRAY_BASE = 0xdc00;
const STRAY = /[\udc80-\udcff]/u;
/** How many arguments a call takes safely. */
const UNITS_A_CALL = 8192;

export function decodeKeepingBytes(bytes: Uint8Array): string {
  const lossy = decode(bytes);
  if (!lossy.includes('\ufffd')) return lossy;
  let text = '';
  const codes: number[] = [];
  for (let index = 0; index < bytes.length; ) {
    const lead = bytes[index];
    const code = lead < 0x80 ? lead : decodeUtf8(lead, bytes[index + 1] ?? 0, bytes[index + 2], bytes[index + 3]);
    codes.push(code < 0 ? STRAY_BASE + lead : code);
    index += code < 0x80 ? 1 : utf8Length(lead);
    if (codes.length === UNITS_A_CALL) text += String.fromCodePoint(...codes.splice(0));
  }
  return text + String.fromCodePoint(...codes);
}

/** The text itself if it has no stray byte, and otherwise its bytes. */
export function encodeKeptBytes(text: string): string | Uint8Array {
  if (!STRAY.test(text)) return text;
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(3 * text.length);
  let used = 0;
  for (const [run, stray] of text.matchAll(/([\udc80-\udcff]{1,8192})|[^\udc80-\udcff]{1,8192}/gu)) {
    if (!stray) used += encoder.encodeInto(run, bytes.subarray(used)).written;
    else for (let index = 0; index < run.length; index++) bytes[used++] = run.charCodeAt(index) - STRAY_BASE;
  }
  return bytes.subarray(0, used);
}

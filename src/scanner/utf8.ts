// The platform's UTF-8 codecs, which are made on first use; and plain stand-ins where it has none, as in jsdom.
import { decodeUtf8, utf8Length } from '../../assembly/shared/characters.js';

export interface Encoder {
  /** If the text does not fit, `written` is within three bytes of the room. */
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}

const LONE_SURROGATES = /[\ud800-\udfff]/gu;

let decoder: TextDecoder | undefined;

export function encode(text: string): Uint8Array {
  if (typeof TextEncoder === 'undefined')
    return Uint8Array.from(unescape(encodeURIComponent(text.replace(LONE_SURROGATES, '\ufffd'))), (byte) =>
      byte.charCodeAt(0),
    );
  return new TextEncoder().encode(text);
}

export function platformEncoder(): Encoder {
  if (typeof TextEncoder !== 'undefined') return new TextEncoder();
  return {
    encodeInto(text, bytes) {
      const encoded = encode(text).subarray(0, bytes.length);
      bytes.set(encoded);
      return { written: encoded.length };
    },
  };
}

/** The code point that starts at `index`, or -1 if the byte there starts none. */
function codePointAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  return lead < 0x80 ? lead : decodeUtf8(lead, bytes[index + 1] ?? 0, bytes[index + 2], bytes[index + 3]);
}

/** Decodes character by character, with the code points that `stray` gives for a byte that is not UTF-8. */
export function decodeWith(bytes: Uint8Array, stray: (byte: number) => number[]): string {
  let text = '';
  const codes: number[] = [];
  for (let index = 0; index < bytes.length; ) {
    const code = codePointAt(bytes, index);
    if (code < 0) codes.push(...stray(bytes[index]));
    else codes.push(code);
    // A call takes only so many arguments.
    if (codes.length > 8192) text += String.fromCodePoint(...codes.splice(0));
    index += code < 0x80 ? 1 : utf8Length(bytes[index]);
  }
  return text + String.fromCodePoint(...codes);
}

/** Decodes UTF-8, with U+FFFD for a byte that is not. */
export function decode(bytes: Uint8Array): string {
  if (typeof TextDecoder === 'undefined') return decodeWith(bytes, () => [0xfffd]);
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes);
}

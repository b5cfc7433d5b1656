// The quickest way to copy a string into an engine's memory, as UTF-8.

import type { Encoder } from './utf8.js';
import { platformEncoder } from './utf8.js';

/** In Chromium, a call of `encodeInto` costs as much as a loop over this many characters. In Node it always wins. */
const LONGEST_LOOPED = 128;

export function createEncoder(): Encoder {
  const encoder = platformEncoder();
  if (!('isSecureContext' in globalThis)) return encoder;
  return {
    encodeInto(text, bytes) {
      const { length } = text;
      if (length > LONGEST_LOOPED) return encoder.encodeInto(text, bytes);
      let seen = 0;
      for (let index = 0; index < length; index++) {
        const code = text.charCodeAt(index);
        bytes[index] = code;
        seen |= code;
      }
      return { written: seen < 0x80 ? length : encoder.encodeInto(text, bytes).written };
    },
  };
}

// A log that is written again keeps its encoding. Any but UTF-16 has ASCII as it is, and is searched as it comes.
// UTF-16 is narrowed a unit at a time, as UTF-8 would write that unit, so even a lone surrogate comes back.
import { concatenate } from '../../bytes/chunks.js';
import { hasSignature } from '../formats/signatures.js';
import { encodingName, encodingOf } from '../read/decoder.js';

const NOTHING = /* @__PURE__ */ new Uint8Array(0);
const DOUBLE_BYTE: unknown[] = ['shift_jis', 'gbk', 'gb18030', 'big5', 'euc-kr'];

export class OwnEncoding {
  readonly #given: string | undefined;
  #name: string | undefined;
  /** The start of the input until the encoding is known, and then half of a unit. */
  #held: Uint8Array = NOTHING;
  /** The unit that is being widened, and how many of its bytes are still to come. */
  #unit = 0;
  #missing = 0;

  constructor(label: string | undefined) {
    this.#given = label === undefined ? undefined : encodingName(label);
  }

  get isWide(): boolean {
    return this.#name?.startsWith('utf-16') === true;
  }

  /** Whether it passes on the very bytes that it gets. */
  get isVerbatim(): boolean {
    return this.#name !== undefined && !this.isWide;
  }

  /** At the end of the input: a last byte that is no whole unit. */
  get rest(): Uint8Array {
    return this.#held;
  }

  expectUtf8(): void {
    if (this.#held.length === 0) this.#name ??= 'utf-8';
  }

  narrow(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = this.#held.length > 0 ? concatenate([this.#held, chunk]) : chunk;
    if (isLast || hasSignature(bytes)) this.#name ??= encodingOf(bytes, this.#given);
    const whole = this.#name === undefined ? 0 : this.isWide ? bytes.length & ~1 : bytes.length;
    this.#held = whole < bytes.length ? new Uint8Array(bytes.subarray(whole)) : NOTHING;
    if (!this.isWide) return bytes.subarray(0, whole);
    const low = this.#name === 'utf-16le' ? 0 : 1;
    const out = new Uint8Array(1.5 * whole);
    let used = 0;
    for (let at = 0; at < whole; at += 2) {
      const unit = bytes[at + low] | (bytes[at + 1 - low] << 8);
      if (unit >= 0x800) out[used++] = 0xe0 | (unit >> 12);
      if (unit >= 0x80) out[used++] = (unit < 0x800 ? 0xc0 : 0x80) | ((unit >> 6) & 0x3f);
      out[used++] = unit < 0x80 ? unit : 0x80 | (unit & 0x3f);
    }
    return out.subarray(0, used);
  }

  /** In some code pages, a character's second byte may be that of `\`, `@` or `|`. This gives those another, for searching. */
  withoutFalseAscii(bytes: Uint8Array): Uint8Array {
    if (!DOUBLE_BYTE.includes(this.#name)) return bytes;
    const masked = new Uint8Array(bytes);
    for (let at = 0; at < masked.length - 1; at++) {
      const isKana = this.#name === 'shift_jis' && masked[at] >= 0xa0 && masked[at] < 0xe0;
      if (masked[at] > 0x80 && !isKana && masked[at + 1] >= 0x40) masked[++at] |= 0x80;
    }
    return masked;
  }

  /** A stretch may start or end within a unit's bytes. The unit goes with its last. */
  widen(bytes: Uint8Array): Uint8Array {
    const low = this.#name === 'utf-16le' ? 0 : 1;
    const out = new Uint8Array(2 * bytes.length);
    let used = 0;
    for (const byte of bytes) {
      const isLater = (byte & 0xc0) === 0x80;
      this.#unit = isLater ? (this.#unit << 6) | (byte & 0x3f) : byte & (byte < 0x80 ? 0x7f : 0x1f);
      this.#missing = isLater ? this.#missing - 1 : byte < 0x80 ? 0 : byte < 0xe0 ? 1 : 2;
      if (this.#missing !== 0) continue;
      out[used + low] = this.#unit;
      out[used + 1 - low] = this.#unit >> 8;
      used += 2;
    }
    return out.subarray(0, used);
  }
}

// From text as people have it to UTF-8. This is the one place that knows about encodings.

import { concatenate } from '../../bytes/chunks.js';
import { UriFormatError } from '../../errors.js';
import { encode } from '../../scanner/utf8.js';
import type { ReadOptions } from '../formats/options.js';
import { compressionOf, hasSignature, looksBinary, signatureOf, unreadableKind } from '../formats/signatures.js';

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
const MARKED_ENCODINGS: [RegExp, encoding: string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^(fffe|((?!00)..00){2})/, 'utf-16le'],
  [/^(feff|(00(?!00)..){2})/, 'utf-16be'],
];

/**
 * Some runtimes know less of a code page than the Encoding Standard does, and give a wrong character for the rest.
 * Each entry is bytes that tell, what they should give, and the characters that are then not to be trusted.
 */
const PARTLY_KNOWN: Record<string, [probe: number[], text: string, doubtful: RegExp, what: string]> = {
  'euc-kr': [[0x8c, 0x63], '똠', /[\x80-\x9f\ufffd]/, "windows-949's additions to EUC-KR"],
  big5: [[0x87, 0x40], '䏰', /[\ue000-\uf8ff\ufffd]/, "Hong Kong's additions to Big5"],
};

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

export function encodingName(label: string): string {
  const { encoding } = new TextDecoder(label);
  // The standard decodes both alike, but Node's GBK lacks the characters of four bytes.
  return encoding === 'gbk' ? 'gb18030' : encoding;
}

/** What the start of an input marks, or else `given`. Throws if the input is no text. */
export function encodingOf(head: Uint8Array, given = 'utf-8'): string {
  const signature = signatureOf(head);
  const compression = compressionOf(head);
  const kind = compression ? `${compression} data; unpack it first` : unreadableKind(head);
  if (kind) throw new UriFormatError(`this is ${kind}`);
  const encoding = MARKED_ENCODINGS.find(([mark]) => mark.test(signature))?.[1] ?? given;
  const isWide = encoding.startsWith('utf-16');
  const narrowed = isWide ? encode(new TextDecoder(encoding).decode(head.subarray(0, 8192))) : head;
  if (looksBinary(narrowed)) throw new UriFormatError('this is binary data of no known kind, and not a log');
  return encoding;
}

export class Utf8Decoder {
  #head: Uint8Array | undefined = NOTHING;
  #decoder: TextDecoder | undefined;
  #limit: [doubtful: RegExp, what: string] | undefined;
  readonly #encoding: string | undefined;

  /** What the data marks wins over `label`. */
  constructor(
    label?: string,
    readonly notice?: ReadOptions['notice'],
  ) {
    this.#encoding = label === undefined ? undefined : encodingName(label);
  }

  /** Whether it passes on the very bytes that it gets. */
  get isVerbatim(): boolean {
    return !this.#head && !this.#decoder;
  }

  expectUtf8(): void {
    if (this.#head?.length === 0) this.#head = undefined;
  }

  push(chunk: Uint8Array, isLast: boolean): Uint8Array {
    let bytes = chunk;
    if (this.#head) {
      if (this.#head.length > 0) bytes = concatenate([this.#head, chunk]);
      this.#head = isLast || hasSignature(bytes) ? undefined : new Uint8Array(bytes);
      if (this.#head) return NOTHING;
      this.#choose(bytes);
    }
    return this.#decoder ? this.#transcode(this.#decoder, bytes, isLast) : bytes;
  }

  #choose(head: Uint8Array): void {
    const encoding = encodingOf(head, this.#encoding);
    if (encoding === 'utf-8') return;
    this.#decoder = new TextDecoder(encoding);
    const [probe, text, ...limit] = PARTLY_KNOWN[encoding] ?? [];
    if (probe && new TextDecoder(encoding).decode(Uint8Array.from(probe)) !== text)
      this.#limit = limit as [RegExp, string];
  }

  #transcode(decoder: TextDecoder, bytes: Uint8Array, isLast: boolean): Uint8Array {
    // Always as a stream: in one call, some versions of Node take windows-1252 for Latin-1.
    const text = decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    if (this.#limit?.[0].test(text))
      throw new UriFormatError(
        `this runtime cannot decode ${this.#limit[1]}, which the text seems to have; convert it with iconv`,
      );
    if (text.includes('\ufffd'))
      this.notice?.(
        'replaced',
        undefined,
        `some bytes are not ${decoder.encoding}, and became U+FFFD; check --encoding`,
      );
    return encode(text);
  }
}

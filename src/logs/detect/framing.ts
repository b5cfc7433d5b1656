// Holds the start of an input until it tells whether the records are lines, or the elements of a document.
import { concatenate } from '../../bytes/chunks.js';
import { decode } from '../../scanner/utf8.js';
import type { Description } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import { OPENING_BYTES } from '../read/documents.js';
import type { Context } from './candidate.js';
import { describeDocument } from './document.js';

const OPENS_ARRAY = /^\ufeff?\[[\r\n]/;

export interface Framing {
  /** Null if the records are lines. */
  document: Description | null;
  /** All that has come so far. */
  head: Uint8Array;
}

/** A file's name may say JSON lines where the file holds one array. */
export function mayBeDocument({ format, isFormatByName }: ReadOptions): boolean {
  return format === 'jsonl' ? Boolean(isFormatByName) : ['json', 'har', 'sitemap', undefined].includes(format);
}

export class FramingDetector {
  #head: Uint8Array = new Uint8Array(0);
  /** How long the head was when it was last judged. */
  #judged = 0;

  constructor(readonly context: Context) {}

  /** Undefined if more bytes are needed. */
  push(chunk: Uint8Array, isLast: boolean): Framing | undefined {
    const head = this.#head.length > 0 ? concatenate([this.#head, chunk]) : chunk;
    const document = this.#judge(head, isLast);
    this.#head = new Uint8Array(document === undefined ? head : []);
    return document === undefined ? undefined : { document, head };
  }

  #judge(head: Uint8Array, isLast: boolean): Description | null | undefined {
    const { engine, options } = this.context;
    const isJsonl = options.format === 'jsonl';
    // No line of JSON lines is a bracket alone.
    if (isJsonl && head.length > 0 && !OPENS_ARRAY.test(decode(head.subarray(0, 16)))) return null;
    // A long head is judged again only when it has doubled, which keeps the work linear.
    if (!isLast && head.length > OPENING_BYTES && head.length < 2 * this.#judged) return undefined;
    this.#judged = head.length;
    return describeDocument({ engine, options: isJsonl ? { ...options, format: undefined } : options }, head, isLast);
  }
}

// Files whose records are not lines: JSON arrays, HAR and sitemaps. They are read in pieces, and one may be one line.

import { CR } from '../../assembly/shared/ascii.js';
import { DOCUMENT } from '../../assembly/shared/plan.js';
import { RecordRows } from '../bulk/record-rows.js';
import { RecordWindow } from '../bulk/record-scanner.js';
import type { Rows } from '../bulk/rows.js';
import { UriFormatError, UriLimitError } from '../errors.js';
import { MAX_BYTES } from '../scanner/text.js';
import { decode } from '../scanner/utf8.js';
import { flatten } from './json-keys.js';
import type { DocumentLayout, Reading } from './layout.js';
import { DOCUMENT_LAYOUTS } from './layouts.js';
import type { ReadOptions } from './options.js';
import { keyedReading } from './readings.js';
import { RECORD_WINDOW_BYTES, RecordReader, Unfinished } from './record-reader.js';

/** A file that starts as a document does is known by this much of it, and its keys by this much. */
const OPENING_BYTES = 4096;
export const DOCUMENT_SAMPLE_BYTES = 1 << 18;
/** A line that is only the start of something. What it starts shows in the lines that follow. */
const UNFINISHED_OPENING = /^(\[\s*\{?\s*|\{\s*("log"\s*:\s*(\{\s*)?)?|<[?!].*)$/s;

/** The layout of a file that starts so; `null` if it is made of lines; `undefined` if more of it is needed. */
export function documentLayoutOf(
  head: Uint8Array,
  format: string | undefined,
  isAll: boolean,
): DocumentLayout | null | undefined {
  if (format === 'har' || format === 'sitemap') return DOCUMENT_LAYOUTS.find(({ name }) => name === format);
  const text = decode(head.subarray(0, OPENING_BYTES)).trimStart();
  const canWait = !isAll && head.length < OPENING_BYTES;
  if (!/^[[{<]/.test(text)) return canWait && text === '' ? undefined : null;
  const whole = text.slice(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'), 0));
  const layout = DOCUMENT_LAYOUTS.find(({ looksLike }) => looksLike.test(canWait ? whole : text));
  if (canWait && (whole === '' || (UNFINISHED_OPENING.test(whole) && layout?.name !== 'sitemap'))) return undefined;
  return layout ?? null;
}

/** The reading of a document, or `undefined` if more of it is needed to see which key holds the request. */
export function documentReading(layout: DocumentLayout, head: Uint8Array, isAll: boolean): Reading | undefined {
  const text = decode(head.subarray(0, DOCUMENT_SAMPLE_BYTES));
  const opening = layout.opener?.exec(text);
  const keys = flatten(text.slice(opening ? opening.index + opening[0].length : 0));
  const common = { traits: DOCUMENT, document: layout.name };
  const canWait = !isAll && head.length < DOCUMENT_SAMPLE_BYTES;
  if (layout.locator === 'xml') {
    if (!opening && canWait) return undefined;
    const prefix = opening?.[1] ?? '';
    const names = { request: [`${prefix}loc`], time: [`${prefix}lastmod`] };
    const own = ['loc', 'lastmod', 'changefreq', 'priority'].map((name) => prefix + name);
    return { ...common, format: layout.name, locator: 'xml', names, own };
  }
  if (canWait && !layout.names) return undefined;
  return { ...keyedReading('json', 'json', keys, layout.names && { ...layout, signs: [] }), ...common };
}

/** Each byte is a character, so that an index into the text is an offset into the bytes. */
function asLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192)
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return text;
}

export class DocumentReader {
  readonly records: RecordReader;
  readonly #layout: DocumentLayout;
  readonly #unfinished = new Unfinished();
  #isInside: boolean;
  #wasOpened = false;

  constructor(reading: Reading, options: ReadOptions) {
    this.records = new RecordReader(reading, options, 1);
    this.#layout = DOCUMENT_LAYOUTS.find(({ name }) => name === reading.document) as DocumentLayout;
    this.#isInside = !this.#layout.opener;
  }

  *push(chunk: Uint8Array): Generator<Rows> {
    for (let start = 0; start < chunk.length; start += RECORD_WINDOW_BYTES)
      yield* this.#read(chunk.subarray(start, start + RECORD_WINDOW_BYTES), false);
  }

  *end(): Generator<Rows> {
    yield* this.#read(new Uint8Array(0), true);
    if (this.records.options.needsLines) yield RecordRows.outside(new Uint8Array(0), this.records.line);
    if (!this.#layout.opener) return;
    if (this.#isInside)
      throw new UriFormatError(`the ${this.#layout.locator.toUpperCase()} is cut off at line ${this.records.line}`);
    if (!this.#wasOpened) throw new UriFormatError(`it is not in the format ${this.#layout.name}: check --format`);
  }

  *#read(more: Uint8Array, isLast: boolean): Generator<Rows> {
    const bytes = this.#unfinished.with(more, isLast);
    if (!bytes) return;
    // The LF of a CRLF may be in the next chunk, and the two are one line end.
    const window = new RecordWindow(!isLast && bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes, isLast);
    let next = 0;
    for (let goesOn = true; goesOn; ) {
      if (this.#isInside) {
        [next, goesOn] = yield* this.records.steps(window, next);
        if (goesOn) this.#close(window, next);
      } else {
        const from = next;
        [next, goesOn] = this.#open(window, from);
        if (this.records.options.needsLines) yield RecordRows.outside(bytes.subarray(from, next), this.records.line);
      }
    }
    if (bytes.length - next > MAX_BYTES)
      throw new UriLimitError(`the record at line ${this.records.line} is above the limit of 64 MiB, or never ends`);
    this.#unfinished.hold(bytes.subarray(next));
  }

  /** Looks for the next opener, past whatever stands outside the records. */
  #open({ bytes, isLast }: RecordWindow, from: number): [next: number, found: boolean] {
    const text = asLatin1(bytes.subarray(from, from + 2 * OPENING_BYTES));
    const opening = this.#layout.opener?.exec(text);
    const reachesEnd = from + text.length === bytes.length;
    // An opener may be cut by the end of the text, so that much is looked at again.
    let passed = opening
      ? opening.index + opening[0].length
      : reachesEnd && isLast
        ? text.length
        : Math.max(text.length - OPENING_BYTES, 0);
    if (text[passed - 1] === '\r') passed--;
    // Only more arrays may follow a bare one. Anything else would be records that nobody reads.
    if (this.#layout.name === 'json' && /[^\s[\]\xef\xbb\xbf]/.test(text.slice(0, passed))) throw this.#misplaced();
    this.records.line += text.slice(0, passed).split(/\r\n?|\n/).length - 1;
    this.#isInside = Boolean(opening);
    this.#wasOpened ||= this.#isInside;
    return [from + passed, this.#isInside || !reachesEnd];
  }

  #close({ bytes }: RecordWindow, at: number): void {
    const closer = this.#layout.locator === 'xml' ? '<' : ']';
    if (!this.#layout.opener || bytes[at] !== closer.charCodeAt(0)) throw this.#misplaced();
    this.#isInside = false;
  }

  #misplaced(): Error {
    return new UriFormatError(
      `line ${this.records.line} has something that is no record; for one record a line, give --format jsonl`,
    );
  }
}

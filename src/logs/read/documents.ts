// Files whose records are not lines: JSON arrays, HAR and sitemaps. They are read in pieces, and one may be one line.

import { CR } from '../../../assembly/shared/ascii.js';
import { asLatin1 } from '../../bytes/stray-bytes.js';
import { UriFormatError, UriLimitError } from '../../errors.js';
import { MAX_BYTES } from '../../scanner/text.js';
import { type Description, documentOf, outermost } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import type { Batch } from './batch.js';
import type { Engine } from './engine.js';
import { outside, RECORD_WINDOW_BYTES, RecordReader, Unfinished } from './records.js';
import { RecordWindow } from './window.js';

/** An opener is no longer than this. */
export const OPENING_BYTES = 4096;
/** The opener of an array that is in no object. */
export const BARE_ARRAY = '\\[';

export class DocumentReader {
  readonly records: RecordReader;
  readonly #opener: RegExp | undefined;
  readonly #outer: Description;
  readonly #unfinished = new Unfinished();
  #isInside: boolean;
  #wasOpened = false;

  constructor(engine: Engine, description: Description, options: ReadOptions) {
    this.records = new RecordReader(engine, description, options, 1);
    this.records.fields.expectMapped();
    this.#outer = outermost(description);
    const opener = documentOf(description)?.opener;
    this.#opener = opener === undefined ? undefined : new RegExp(opener);
    this.#isInside = !this.#opener;
  }

  *push(chunk: Uint8Array): Generator<Batch> {
    for (let start = 0; start < chunk.length; start += RECORD_WINDOW_BYTES)
      yield* this.#read(chunk.subarray(start, start + RECORD_WINDOW_BYTES), false);
  }

  *end(): Generator<Batch> {
    yield* this.#read(new Uint8Array(0), true);
    yield* this.#outside(new Uint8Array(0));
    if (!this.#opener) return;
    if (this.#isInside)
      throw new UriFormatError(`the ${this.#outer.locator.toUpperCase()} is cut off at line ${this.records.line}`);
    if (!this.#wasOpened) throw new UriFormatError(`it is not in the format ${this.#outer.format}: check --format`);
  }

  *#read(more: Uint8Array, isLast: boolean): Generator<Batch> {
    const bytes = this.#unfinished.with(more, isLast);
    if (!bytes) return;
    // The LF of a CRLF may be in the next chunk, and the two are one line end.
    const window = new RecordWindow(
      this.records.engine,
      !isLast && bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes,
      isLast,
    );
    let next = 0;
    try {
      for (let goesOn = true; goesOn; ) {
        if (this.#isInside) {
          [next, goesOn] = yield* this.records.steps(window, next);
          if (goesOn) this.#close(window, next);
        } else {
          const from = next;
          [next, goesOn] = this.#open(window, from);
          yield* this.#outside(bytes.subarray(from, next));
        }
      }
    } finally {
      this.#unfinished.hold(bytes.subarray(next));
    }
    if (bytes.length - next > MAX_BYTES)
      throw new UriLimitError(`the record at line ${this.records.line} is above the limit of 64 MiB, or never ends`);
  }

  /** After a fault: the bytes that it took and has not read. */
  get rest(): Uint8Array {
    return this.#unfinished.with(new Uint8Array(0), true) as Uint8Array;
  }

  #outside(bytes: Uint8Array): Iterable<Batch> {
    const { engine, options, line } = this.records;
    return outside(engine, options, bytes, line);
  }

  /** Looks for the next opener, past whatever stands outside the records. */
  #open({ bytes, isLast }: RecordWindow, from: number): [next: number, found: boolean] {
    const text = asLatin1(bytes.subarray(from, from + 2 * OPENING_BYTES));
    const opening = this.#opener?.exec(text);
    const reachesEnd = from + text.length === bytes.length;
    // An opener may be cut by the end of the text, so that much is looked at again.
    let passed = opening
      ? opening.index + opening[0].length
      : reachesEnd && isLast
        ? text.length
        : Math.max(text.length - OPENING_BYTES, 0);
    if (text[passed - 1] === '\r' && !(reachesEnd && isLast)) passed--;
    // Only more arrays may follow a bare one. Anything else would be records that nobody reads.
    if (this.#opener?.source === BARE_ARRAY && /[^\s[\]\xef\xbb\xbf]/.test(text.slice(0, passed)))
      throw this.#misplaced();
    this.records.line += text.slice(0, passed).split(/\r\n?|\n/).length - 1;
    this.#isInside = Boolean(opening);
    this.#wasOpened ||= this.#isInside;
    return [from + passed, this.#isInside || !reachesEnd];
  }

  #close({ bytes }: RecordWindow, at: number): void {
    const closer = this.#outer.locator === 'xml' ? '<' : ']';
    if (!this.#opener || bytes[at] !== closer.charCodeAt(0)) throw this.#misplaced();
    this.#isInside = false;
  }

  #misplaced(): Error {
    return new UriFormatError(
      `line ${this.records.line} has something that is no record; for one record a line, give --format jsonl`,
    );
  }
}

// Reads an input whose description is known. It holds a record that a block leaves unfinished, and asks for a
// new description where the columns change.

import { FORMAT_LINES, FORMAT_URI_LIST, IRI, URI } from '../../../assembly/shared/layout.js';
import { FIRST_IS_HEADER, FIRST_IS_ROW, STOP_FULL, STOP_HEADER, STOP_MARKUP } from '../../../assembly/shared/plan.js';
import { LineScanner } from '../../bulk/line-scanner.js';
import { Rows } from '../../bulk/rows.js';
import { TextScanner } from '../../bulk/text-scanner.js';
import { concatenate } from '../../bytes/chunks.js';
import { type Block, LATE_LF } from '../../bytes/line-buffer.js';
import { windowsOf } from '../../bytes/line-ends.js';
import { MAX_BYTES } from '../../scanner/text.js';
import type { Description } from '../formats/description.js';
import { FieldSet } from '../formats/fields.js';
import type { ReadOptions } from '../formats/options.js';
import { Batch } from './batch.js';
import { compile } from './compile.js';
import type { Engine } from './engine.js';
import { RecordRows } from './record-rows.js';
import { RecordWindow } from './window.js';

/**
 * Lines are read this many bytes at a time, so that the input and its values stay in cache. It has room for a chunk of
 * 256 KiB with the start of its first line.
 */
export const RECORD_WINDOW_BYTES = (1 << 18) + (1 << 13);

const WIDE_ROW = 'the row has more cells than the header, so a value may be cut at a delimiter that was not quoted';

/** The bytes of a record that is not whole yet. */
export class Unfinished {
  #pieces: Uint8Array[] = [];
  #tried = 0;
  length = 0;

  hold(bytes: Uint8Array): void {
    this.#pieces = bytes.length > 0 ? [new Uint8Array(bytes)] : [];
    this.length = this.#tried = bytes.length;
  }

  /** What to read next, or nothing yet: a long record is tried again only when it has doubled, which is linear. */
  with(more: Uint8Array, isLast: boolean): Uint8Array | undefined {
    if (this.length === 0) return more;
    this.length += more.length;
    if (isLast || this.#tried < RECORD_WINDOW_BYTES || this.length >= 2 * this.#tried)
      return concatenate([...this.#pieces, more]);
    this.#pieces.push(new Uint8Array(more));
    return undefined;
  }
}

/** Bytes that are no part of any record, for a reader that must account for every one. */
export function outside(engine: Engine, { needsLines }: ReadOptions, bytes: Uint8Array, line: number): Iterable<Batch> {
  return needsLines ? Batch.of(engine, RecordRows.outside(bytes, line)) : [];
}

/** Each gives the description from a line on, or nothing if the line names no columns. */
export interface ColumnChanges {
  afterDirective(description: Description, directive: string): Description | undefined;
  /** It may use the engine to split the line. */
  afterHeader(description: Description, line: string, engine: Engine): Description | undefined;
}

export class RecordReader {
  fields!: FieldSet;
  #plan: Int32Array | undefined;
  #scanner: LineScanner | TextScanner | undefined;
  readonly #unfinished = new Unfinished();

  constructor(
    readonly engine: Engine,
    description: Description,
    readonly options: ReadOptions,
    /** The number of the next line. */
    public line: number,
    /** Only a table with directives or a header needs it. */
    readonly changes?: ColumnChanges,
  ) {
    this.use(description);
  }

  /** From the next record on. */
  use(description: Description): void {
    const { options } = this;
    this.fields = new FieldSet(description, options.map);
    const mode = options.iri ? IRI : URI;
    this.#scanner = undefined;
    if (description.locator === 'prose') this.#scanner = new TextScanner(mode);
    else if (description.locator === 'list' && !options.fields?.length && !options.needsLines)
      this.#scanner = new LineScanner(description.format === 'lines' ? FORMAT_LINES : FORMAT_URI_LIST, mode);
    else this.#plan = compile(this.fields, options);
  }

  get isBetweenRecords(): boolean {
    return this.#unfinished.length === 0;
  }

  *read(block: Block): Generator<Batch> {
    const scanner = this.#scanner;
    if (block === LATE_LF && this.isBetweenRecords) return;
    if (block === null) {
      yield* this.end();
      yield* Batch.of(this.engine, Rows.ofLongLine(this.line++));
    } else if (scanner) {
      scanner.line = this.line;
      for (const rows of scanner.borrow(block)) yield* Batch.of(this.engine, rows);
      this.line = scanner.line;
    } else {
      for (const window of windowsOf(block, RECORD_WINDOW_BYTES))
        yield* this.#readWindow(window, this.#unfinished.length > MAX_BYTES);
    }
  }

  *end(): Generator<Batch> {
    if (!this.isBetweenRecords) yield* this.#readWindow(new Uint8Array(0), true);
  }

  /** Reads from `from` up to the first thing that is no record, and returns where that is and whether it is markup. */
  *steps(window: RecordWindow, from: number): Generator<Batch, [next: number, isMarkup: boolean]> {
    for (let start = from, firstIs = 0; ; ) {
      const { batch, stop, next, lines, wideLine, directive } = window.step(
        this.#plan as Int32Array,
        start,
        this.line,
        firstIs,
      );
      firstIs = 0;
      this.line += lines;
      start = next;
      if (wideLine) this.options.notice?.('wide-row', wideLine, WIDE_ROW);
      if (batch.length > 0 || this.options.needsLines) yield batch;
      if (stop === STOP_HEADER) firstIs = this.#followHeader(directive ?? '', window) ? FIRST_IS_HEADER : FIRST_IS_ROW;
      else if (directive !== undefined) this.#follow(directive);
      else if (stop !== STOP_FULL) return [next, stop === STOP_MARKUP];
    }
  }

  *#readWindow(more: Uint8Array, isLast: boolean): Generator<Batch> {
    const bytes = this.#unfinished.with(more, isLast);
    if (!bytes) return;
    const [next] = yield* this.steps(new RecordWindow(this.engine, bytes, isLast), 0);
    this.#unfinished.hold(bytes.subarray(next));
  }

  #follow(directive: string): void {
    const description = this.changes?.afterDirective(this.fields.description, directive);
    if (description) this.use(description);
  }

  /** False if the record is a row after all. */
  #followHeader(record: string, window: RecordWindow): boolean {
    const description = this.changes?.afterHeader(this.fields.description, record, this.engine);
    window.restore();
    if (description) this.use(description);
    return description !== undefined;
  }
}

// The one reader of logs, for the library and the command: chunks of a file in, batches out.

import { concatenate } from '../../bytes/chunks.js';
import { type Block, LATE_LF, LineBuffer } from '../../bytes/line-buffer.js';
import { decode } from '../../scanner/utf8.js';
import { describeLogFormat } from '../detect/describe.js';
import { describeDocument } from '../detect/document.js';
import { LineSampler } from '../detect/line-sampler.js';
import type { Description } from '../formats/description.js';
import type { FieldSet } from '../formats/fields.js';
import { readMap } from '../formats/map.js';
import { type FormatOptions, givenFormat, type ReadOptions } from '../formats/options.js';
import type { Batch } from '../read/batch.js';
import { Utf8Decoder } from '../read/decoder.js';
import { DocumentReader, OPENING_BYTES } from '../read/documents.js';
import type { Engine } from '../read/engine.js';
import { RECORD_WINDOW_BYTES, type RecordReader } from '../read/records.js';

const OPENS_ARRAY = /^\ufeff?\[[\r\n]/;

/** Each batch that it yields is good only until the next. It copies what it holds, so a chunk may be reused. */
export class LogReader {
  readonly #options: ReadOptions;
  readonly #decoder: Utf8Decoder;
  #buffer: LineBuffer;
  #lines: LineSampler | undefined;
  #document: DocumentReader | undefined;
  /** The start of the input, until it is known whether that is a document. */
  #head: Uint8Array = new Uint8Array(0);
  #room = new Uint8Array(0);
  /** How long the head was when it was last judged. */
  #judged = 0;

  /** With `description`, it takes up an input of UTF-8 in the middle, where another reader has left off. */
  constructor(
    readonly engine: Engine,
    options: Omit<ReadOptions, 'map'> & FormatOptions,
    description?: Description,
  ) {
    const read = { ...options, map: readMap(options.map) };
    this.#options = { ...read, format: givenFormat(read) };
    this.#decoder = new Utf8Decoder(options.encoding, options.notice);
    this.#buffer = new LineBuffer(options.needsLines, true);
    const { format, logFormat } = this.#options;
    // A format string that makes no sense is an error at once.
    if (logFormat !== undefined) describeLogFormat(logFormat);
    const isJsonlByName = format === 'jsonl' && options.format === undefined;
    const mayBeDocument = isJsonlByName || ['json', 'har', 'sitemap', undefined].includes(format);
    if (description) this.#decoder.expectUtf8();
    if (description || !mayBeDocument) this.#lines = new LineSampler(this.engine, this.#options, description);
  }

  get #records(): RecordReader | undefined {
    return (this.#document ?? this.#lines)?.records;
  }

  /** The log's fields, once its format is known. */
  get fields(): FieldSet | undefined {
    return this.#records?.fields;
  }

  get format(): string {
    return this.fields?.description.format ?? 'lines';
  }

  /** Whether the format is known for good. */
  get isSettled(): boolean {
    return this.#lines?.isSettled ?? this.#document !== undefined;
  }

  /** Whether it is known if the input is lines or a document. */
  get knowsFraming(): boolean {
    return (this.#lines ?? this.#document) !== undefined;
  }

  /** For an input that is a table, though no column is known to hold a URI: how its rows are split. */
  get firstTable(): Description | undefined {
    return this.#lines?.widestTable;
  }

  /** The number of the next line. */
  get line(): number {
    return this.#records?.line ?? 1;
  }

  /** The description, if another reader could take up the input's own bytes from here. */
  get resumableDescription(): Description | undefined {
    const isClean = this.#lines?.isSettled && this.#buffer.isEmpty && this.#decoder.isVerbatim;
    return isClean && this.#records?.isBetweenRecords ? this.fields?.description : undefined;
  }

  /** Goes past lines that other readers have read. */
  skipLines(count: number): void {
    if (this.#records) this.#records.line += count;
  }

  dropPartialLine(): void {
    this.#buffer = new LineBuffer(this.#options.needsLines, true);
  }

  /** The input came as a string, so there is nothing to decode. */
  expectText(): void {
    this.#decoder.expectUtf8();
  }

  push(chunk: Uint8Array, isLast = false): Generator<Batch> {
    return this.#take(this.#decoder.push(chunk, isLast), isLast);
  }

  *#take(chunk: Uint8Array, isLast: boolean): Generator<Batch> {
    const bytes = this.#lines || this.#document ? chunk : this.#chooseReader(chunk, isLast);
    if (this.#lines) {
      yield* this.#lines.push(
        [...this.#merged(this.#buffer.push(bytes)), ...(isLast ? this.#buffer.end() : [])],
        isLast,
      );
    } else if (this.#document) {
      yield* this.#document.push(bytes);
      if (isLast) yield* this.#document.end();
    }
  }

  /** The line that a chunk completes is a block apart. Copying the rest after it costs less than a batch of its own. */
  #merged(blocks: Block[]): Block[] {
    const [line, rest] = blocks;
    if (blocks.length !== 2 || !line || !rest || line === LATE_LF || line.length + rest.length > RECORD_WINDOW_BYTES)
      return blocks;
    const length = line.length + rest.length;
    if (this.#room.length < length) this.#room = new Uint8Array(2 * length);
    this.#room.set(line);
    this.#room.set(rest, line.length);
    return [this.#room.subarray(0, length)];
  }

  /** Returns all that has come so far. */
  #chooseReader(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const head = this.#head.length > 0 ? concatenate([this.#head, chunk]) : chunk;
    const { format } = this.#options;
    // A file's name may say JSON lines where it holds one array. No such line is a bracket alone.
    const isLines = format === 'jsonl' && head.length > 0 && !OPENS_ARRAY.test(decode(head.subarray(0, 16)));
    // A long head is judged again only when it has doubled, which keeps the work linear.
    const isDue = isLast || head.length <= OPENING_BYTES || head.length >= 2 * this.#judged;
    if (isDue) this.#judged = head.length;
    const options = { ...this.#options, format: format === 'jsonl' ? undefined : format };
    const description = isLines
      ? null
      : isDue
        ? describeDocument({ engine: this.engine, options }, head, isLast)
        : undefined;
    if (description === null) this.#lines = new LineSampler(this.engine, this.#options);
    else if (description) this.#document = new DocumentReader(this.engine, description, this.#options);
    this.#head = new Uint8Array(description === undefined ? head : []);
    return head;
  }
}

// From the chunks of one log to batches: it decodes them, detects the format, and locates the records.
import { COLUMN_CHANGES } from '../detect/column-changes.js';
import { describeLogFormat } from '../detect/describe.js';
import { FramingDetector, mayBeDocument } from '../detect/framing.js';
import { LineSampler } from '../detect/line-sampler.js';
import type { Description } from '../formats/description.js';
import type { FieldSet } from '../formats/fields.js';
import type { ReadOptions } from '../formats/options.js';
import { describeList } from '../formats/plain.js';
import type { Batch } from '../read/batch.js';
import { Utf8Decoder } from '../read/decoder.js';
import { DocumentReader } from '../read/documents.js';
import type { Engine } from '../read/engine.js';
import { LineReader } from '../read/lines.js';
import type { RecordReader } from '../read/records.js';
import type { BatchReader, ChunkReader, Input } from './input.js';

/** It copies what it holds, so a chunk may be reused. */
export class LogReader implements BatchReader, ChunkReader {
  readonly #decoder: Utf8Decoder;
  /** Dropped once it is known whether the input is lines or a document. */
  #framing: FramingDetector | undefined;
  /** Absent if the lines need no detection. */
  readonly #sampler: LineSampler | undefined;
  readonly #lines: LineReader;
  #document: DocumentReader | undefined;

  /** With `description`, it takes up an input of UTF-8 in the middle, where another reader has left off. */
  constructor(
    readonly engine: Engine,
    readonly options: ReadOptions,
    description?: Description,
  ) {
    const { format = '', logFormat, encoding, notice } = options;
    this.#decoder = new Utf8Decoder(encoding, notice);
    this.#lines = new LineReader(engine, options, COLUMN_CHANGES);
    // A format string that makes no sense is an error at once.
    if (logFormat !== undefined) describeLogFormat(logFormat);
    if (description) this.#decoder.expectUtf8();
    const known = description ?? (['lines', 'uri-list', 'text'].includes(format) ? describeList(format) : undefined);
    if (known) {
      this.#lines.use(known, 0);
      return;
    }
    this.#sampler = new LineSampler({ engine, options }, (...found) => this.#lines.use(...found));
    if (mayBeDocument(options)) this.#framing = new FramingDetector({ engine, options });
  }

  *push(chunk: Uint8Array, isLast = false): Generator<Batch> {
    const text = this.#decoder.push(chunk, isLast);
    const bytes = this.#framing ? this.#detectFraming(this.#framing, text, isLast) : text;
    if (!bytes) return;
    if (this.#document) {
      yield* this.#document.push(bytes);
      if (isLast) yield* this.#document.end();
    } else {
      const blocks = this.#lines.split(bytes, isLast);
      // All the lines that have come count for detection before the first is read.
      const hasSettled = this.#sampler?.push(blocks, isLast);
      if (hasSettled && this.fields?.ownNames.length) this.fields.expectMapped();
      yield* this.#lines.read(blocks, isLast);
    }
  }

  get fields(): FieldSet | undefined {
    return this.#records?.fields;
  }

  get isSettled(): boolean {
    return this.#document !== undefined || (this.#records !== undefined && !this.#sampler?.isSampling);
  }

  /** Whether it is known if the input is lines or a document. */
  get knowsFraming(): boolean {
    return !this.#framing;
  }

  /** For an input that is a table, though no column is known to hold a URI: how its rows are split. */
  get widestTable(): Description | undefined {
    return this.#sampler?.widestTable;
  }

  get line(): number {
    return this.#records?.line ?? 1;
  }

  get resumableDescription(): Description | undefined {
    const isClean = this.isSettled && this.#lines.isBetweenRecords && this.#decoder.isVerbatim;
    return isClean ? this.fields?.description : undefined;
  }

  skipLines(count: number): void {
    if (this.#records) this.#records.line += count;
  }

  dropPartialLine(): void {
    this.#lines.dropPartialLine();
  }

  expectText(): void {
    this.#decoder.expectUtf8();
  }

  get #records(): RecordReader | undefined {
    return (this.#document ?? this.#lines).records;
  }

  /** Returns all that has come so far, once the framing is known. */
  #detectFraming(detector: FramingDetector, text: Uint8Array, isLast: boolean): Uint8Array | undefined {
    const framing = detector.push(text, isLast);
    if (framing?.document) this.#document = new DocumentReader(this.engine, framing.document, this.options);
    if (framing) this.#framing = undefined;
    return framing?.head;
  }
}

export const createLogReader: Input['createReader'] = (...given) => new LogReader(...given);

// What a run reads: a program's source, a file, a thread's share of a file, or the command's arguments.
import type { Chunks } from '../../bytes/chunks.js';
import type { Description } from '../formats/description.js';
import type { FieldSet } from '../formats/fields.js';
import type { ReadOptions } from '../formats/options.js';
import type { InputReporter } from '../query/reports.js';
import type { Batch } from '../read/batch.js';
import type { Engine } from '../read/engine.js';
import type { RowCounts } from './row-counts.js';

/** What an input may ask of whatever takes its chunks. */
export interface ChunkReader {
  /** The number of the next line. */
  readonly line: number;
  /** The description with which another reader could go on from here. Undefined inside a record, and during detection. */
  readonly resumableDescription: Description | undefined;
  /** Goes past lines that other readers have read. */
  skipLines(count: number): void;
  /** The input came as a string, so there is nothing to decode. */
  expectText(): void;
}

export interface BatchReader {
  /** The log's fields. Undefined until its format is detected. */
  readonly fields?: FieldSet;
  /** Whether the format is known for good. */
  readonly isSettled?: boolean;
  /** Each batch is good only until the next. */
  push(chunk: Uint8Array, isLast: boolean): Iterable<Batch>;
  dropPartialLine?(): void;
}

export interface Input {
  readonly reporter: InputReporter;
  /** Set if the input is a part of a log whose top has been read and checked elsewhere. */
  readonly description?: Description;
  /** The input makes its reader, so that the command's arguments need not load the code for logs. */
  createReader(engine: Engine, options: ReadOptions, description?: Description): BatchReader;
  /** The bytes, unpacked. `reader` is the one that `createReader` made. A chunk goes through every stage before the next is asked for. */
  chunks(reader: ChunkReader): Chunks | Iterable<Uint8Array>;
  /** What is still good of the bytes before an error from `chunks`. Undefined if nothing more is to be read. */
  keptAfter?(error: unknown): 'all' | 'whole lines' | undefined;
  /** Is called with this input's counts when all of it has been read. */
  onEnd?(counts: RowCounts): void;
  /** If this returns, the run goes on with the next input. Without it, an error ends the run. */
  onError?(error: unknown, counts: RowCounts): void;
  close?(): void;
}

/** An input's chunks, and then an empty one that is marked as the last. */
export class ChunkStream {
  /** The error that cut the input short. It is the one to report, and not a fault in what it cut off. */
  failure: unknown;

  constructor(
    readonly input: Input,
    readonly reader: Partial<ChunkReader & BatchReader>,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<{ chunk: Uint8Array; isLast: boolean }> {
    try {
      for await (const chunk of this.input.chunks(this.reader as ChunkReader)) yield { chunk, isLast: false };
    } catch (error) {
      const kept = this.input.keptAfter?.(error);
      if (!kept) throw error;
      if (kept === 'whole lines') this.reader.dropPartialLine?.();
      this.failure = error;
    }
    yield { chunk: new Uint8Array(0), isLast: true };
    if (this.failure) throw this.failure;
  }
}

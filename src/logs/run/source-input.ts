// A program's source as the input of a run.
import type { Chunks } from '../../bytes/chunks.js';
import { closeUnread } from '../../bytes/closing.js';
import { type InputReporter, unheard } from '../query/reports.js';
import { contentOf, slicesOf } from '../read/content.js';
import { UnpackError } from '../read/unpack/packed-input.js';
import { chunksOf, type LogSource } from './arguments.js';
import type { ChunkReader, Input } from './input.js';
import { createLogReader } from './log-reader.js';

export interface SourceOptions {
  reporter?: InputReporter;
  signal?: AbortSignal;
  /** A larger chunk goes through the stages in slices of this size. */
  sliceBytes?: number;
}

export class SourceInput implements Input {
  readonly reporter: InputReporter;
  readonly createReader = createLogReader;
  /** How many bytes have been taken from the source. */
  bytes = 0;
  /** How many strings have come, if none had a line end; or else -1. */
  bareLines = 0;
  #isStarted = false;

  constructor(
    readonly source: LogSource,
    readonly options: SourceOptions = {},
  ) {
    this.reporter = options.reporter ?? unheard();
  }

  async *chunks(reader: ChunkReader): Chunks {
    const { signal, sliceBytes } = this.options;
    const onBytes = (count: number): number => (this.bytes += count);
    const onText = (text: string): void => {
      reader.expectText();
      if (this.bareLines >= 0) this.bareLines = /[\r\n]/.test(text) ? -1 : this.bareLines + Number(text.length > 1);
    };
    this.#isStarted = true;
    for await (const chunk of await contentOf(chunksOf(this.source), { onText, onBytes, signal }))
      yield* slicesOf(chunk, sliceBytes);
  }

  /** The rows before damaged gzip data are not lost with it, not even those that detection still holds. */
  keptAfter(error: unknown): 'whole lines' | undefined {
    return error instanceof UnpackError ? 'whole lines' : undefined;
  }

  /** Once it is started, `chunks` closes the source however it ends. */
  close(): void {
    if (!this.#isStarted) closeUnread(this.source);
  }
}

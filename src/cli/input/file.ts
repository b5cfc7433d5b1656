// A file or standard input as chunks of bytes. It is opened once, so a log that is rotated meanwhile is read whole.
import { closeSync, fstatSync, open as openLater, openSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { type Chunks, concatenate } from '../../bytes/chunks.js';
import { CHUNK_BYTES, readSome } from '../blocking.js';
import { ReadFailure, reasonOf } from '../failure.js';
import { heedInterrupt, interruptSignal, mustHearSignals, uncaught } from '../interrupt.js';
import { flush } from '../output/results.js';
import { showProgress } from '../output/terminal.js';
import { takeOpened } from '../threads/start.js';
import type { LiveInput } from './live.js';

export const STANDARD_INPUT = '-';

export function sourceName(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : path;
}

function cannotRead(error: unknown): never {
  throw new ReadFailure(`cannot read it: ${reasonOf(error)}`);
}

function attempt<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    return cannotRead(error);
  }
}

/** Opening a named pipe waits for its writer. */
function open(path: string): number {
  return statSync(path).isFIFO() ? uncaught(() => openSync(path, 'r')) : openSync(path, 'r');
}

export class InputFile {
  readonly fd: number;
  /** 0 for a pipe or a terminal. */
  readonly size: number;
  /** Whether it can be read at any offset. Standard input is read from where it stands. */
  readonly isSeekable: boolean;
  /** The offset of the next byte. */
  position = 0;
  #head: Uint8Array = new Uint8Array(0);
  #hasEnded = false;
  /** Whether a read may wait for a writer. */
  readonly #waits: boolean;
  #live: LiveInput | undefined;

  static async open(path: string): Promise<InputFile> {
    const isLater = path !== STANDARD_INPUT && mustHearSignals() && attempt(() => statSync(path)).isFIFO();
    return new InputFile(path, isLater ? await promisify(openLater)(path, 'r').catch(cannotRead) : undefined);
  }

  constructor(
    readonly path: string,
    fd?: number,
  ) {
    const opened = takeOpened(path);
    this.fd = path === STANDARD_INPUT ? 0 : (fd ?? opened?.fd ?? attempt(() => open(path)));
    const stats = opened?.stats ?? attempt(() => fstatSync(this.fd));
    this.size = stats.isFile() ? stats.size : 0;
    this.isSeekable = path !== STANDARD_INPUT && this.size > 0;
    this.#waits = stats.isFIFO() || stats.isSocket() || isatty(this.fd);
  }

  /** The first bytes, which `chunks` will still give. */
  async head(enough: (head: Uint8Array) => boolean): Promise<Uint8Array> {
    const buffer = new Uint8Array(CHUNK_BYTES);
    while (!this.#hasEnded && !enough(this.#head)) {
      const chunk = await this.#readHeeding(buffer, this.#head.length);
      this.#head = concatenate([this.#head, chunk]);
      this.#hasEnded = chunk.length === 0;
    }
    this.#expectWhole();
    return this.#head;
  }

  /** From `position` to the end. A chunk is good only until the next is asked for. */
  async *chunks(chunkBytes = CHUNK_BYTES): Chunks {
    yield* this.blockingChunks(0, 0);
    const buffer = new Uint8Array(chunkBytes);
    while (!this.#hasEnded) yield* this.#take(await this.#readHeeding(buffer, this.position));
  }

  /** The same, up to the offset `end`, for a caller that cannot wait for a promise. */
  *blockingChunks(chunkBytes = CHUNK_BYTES, end = Number.POSITIVE_INFINITY): Generator<Uint8Array> {
    if (this.position < this.#head.length) {
      this.position = this.#head.length;
      yield this.#head;
    }
    const buffer = new Uint8Array(chunkBytes);
    while (!this.#hasEnded && this.position < end)
      yield* this.#take(this.#read(buffer.subarray(0, end - this.position), this.position));
  }

  close(): void {
    if (this.#live) this.#live.close();
    else if (this.fd > 0) closeSync(this.fd);
  }

  #take(chunk: Uint8Array): Uint8Array[] {
    this.position += chunk.length;
    this.#hasEnded = chunk.length === 0;
    if (this.size > 0) showProgress(this.position, this.size);
    this.#expectWhole();
    return this.#hasEnded ? [] : [chunk];
  }

  #expectWhole(): void {
    if (this.#hasEnded && this.size > 0 && fstatSync(this.fd).size < Math.max(this.size, this.position))
      throw new ReadFailure('it shrank while it was being read, so rows may be lost');
  }

  async #readHeeding(buffer: Uint8Array, position: number): Promise<Uint8Array> {
    await heedInterrupt();
    const signal = interruptSignal();
    if (!signal || !this.#waits) return this.#read(buffer, position);
    if (!this.#live) {
      const { LiveInput } = await import('./live.js');
      this.#live = attempt(() => new LiveInput(this.fd, signal));
    }
    const chunk = await this.#live.read().catch(cannotRead);
    // In `tail -f | uriscan`, Ctrl-C also ends the writer, and that end may be seen first.
    if (chunk.length === 0) await heedInterrupt(true);
    return chunk;
  }

  #read(buffer: Uint8Array, position: number): Uint8Array {
    // The read may wait for a long time, as under `tail -f`.
    if (!this.isSeekable) flush();
    return attempt(() => readSome(this.fd, buffer, this.isSeekable ? position : null));
  }
}

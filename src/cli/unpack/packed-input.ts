// Compressed input, with a way to put back what one member did not use.
import { concatenate } from '../../bulk/chunks.js';
import { ReadFailure } from '../failure.js';

export type PackedChunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export const cutOff = (method: string): ReadFailure => new ReadFailure(`the ${method} data is cut off`);
export const damaged = (method: string, reason: string): ReadFailure =>
  new ReadFailure(`the ${method} data is damaged: ${reason}`);

export class PackedInput {
  readonly #chunks: Iterator<Uint8Array> | AsyncIterator<Uint8Array>;
  #unread: Uint8Array | undefined;

  constructor(
    chunks: PackedChunks,
    readonly method: string,
  ) {
    this.#chunks = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  }

  /** The next bytes, which are good until the next call; none at the end. */
  async next(): Promise<Uint8Array | undefined> {
    let chunk = this.#unread;
    this.#unread = undefined;
    while (!chunk?.length) {
      const { done, value } = await this.#chunks.next();
      if (done) return undefined;
      chunk = value;
    }
    return chunk;
  }

  putBack(bytes: Uint8Array): void {
    this.#unread = bytes;
  }

  /** Just this many bytes. */
  async take(count: number): Promise<Buffer> {
    let taken: Uint8Array = new Uint8Array(0);
    while (taken.length < count) {
      const chunk = await this.next();
      if (!chunk) throw cutOff(this.method);
      this.putBack(chunk.subarray(count - taken.length));
      taken = concatenate([taken, chunk.subarray(0, count - taken.length)]);
    }
    return Buffer.from(taken.buffer);
  }

  /** Skips zeros, and returns how many there were if anything follows them. */
  async skipZeros(): Promise<number | undefined> {
    for (let count = 0, chunk = await this.next(); chunk; count += chunk.length, chunk = await this.next()) {
      const first = chunk.findIndex(Boolean);
      if (first < 0) continue;
      this.putBack(chunk.subarray(first));
      return count + first;
    }
    return undefined;
  }
}

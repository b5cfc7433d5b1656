// Compressed input, with a way to put back what one member did not use.
import { concatenate } from '../../../bytes/chunks.js';
import { UriFormatError } from '../../../errors.js';

export type PackedChunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The rest cannot be unpacked. What came before is still worth reading. */
export class UnpackError extends UriFormatError {}

export const cutOff = (method: string): UnpackError => new UnpackError(`the ${method} data is cut off`);
export const damaged = (method: string, reason: string): UnpackError =>
  new UnpackError(`the ${method} data is damaged: ${reason}`);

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

  /** As `next`, where the data may not end. */
  async more(): Promise<Uint8Array> {
    const chunk = await this.next();
    if (!chunk) throw cutOff(this.method);
    return chunk;
  }

  putBack(bytes: Uint8Array): void {
    this.#unread = bytes;
  }

  /** Just this many bytes, which are good until the next call. */
  async take(count: number): Promise<DataView> {
    let bytes = await this.more();
    // The first is copied before the next is asked for, which may come in the same buffer.
    while (bytes.length < count) bytes = concatenate([new Uint8Array(bytes), await this.more()]);
    this.putBack(bytes.subarray(count));
    return new DataView(bytes.buffer, bytes.byteOffset, count);
  }

  /** Skips to the first byte that `isWanted`, and tells whether there is one. */
  async skipTo(isWanted: (byte: number) => boolean): Promise<boolean> {
    for (let chunk = await this.next(); chunk; chunk = await this.next()) {
      const first = chunk.findIndex(isWanted);
      if (first < 0) continue;
      this.putBack(chunk.subarray(first));
      return true;
    }
    return false;
  }

  /** Skips the zeros that may pad a member, and tells whether anything follows them. */
  skipPadding(): Promise<boolean> {
    return this.skipTo(Boolean);
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

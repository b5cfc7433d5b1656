// Drives one of Node's decompressors by hand: a pipeline drops what it has buffered when it fails.
import type { Transform } from 'node:stream';
import type { Zlib } from 'node:zlib';
import type { Chunks } from '../../bulk/chunks.js';
import { errorCode, reasonOf } from '../failure.js';
import { cutOff, damaged, type PackedInput } from './packed-input.js';

/** Each step is a trip to another thread and back, which smaller ones do not repay. */
export const OUTPUT_BYTES = 1 << 20;
const MOST_WAITING = 4;

/**
 * Unpacks one stream, and leaves what follows it in `input`.
 * Node starts each step on its thread pool before the last one's output is yielded, so the two overlap.
 */
export async function* decompress(stream: Transform & Zlib, input: PackedInput): Chunks {
  const output: Uint8Array[] = [];
  let failure: unknown;
  let wake = (): void => {};
  stream.on('data', (chunk) => {
    if (output.push(chunk) >= MOST_WAITING) stream.pause();
    wake();
  });
  stream.on('error', (error) => {
    failure = error;
    wake();
  });

  async function* step(start: (done: () => void) => void): Chunks {
    let isDone = false;
    start(() => {
      isDone = true;
      wake();
    });
    while (output.length > 0 || !(failure || (isDone && stream.readableLength === 0))) {
      if (output.length > 0) yield output.shift() as Uint8Array;
      else {
        stream.resume();
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
    if (failure)
      throw errorCode(failure) === 'Z_BUF_ERROR' ? cutOff(input.method) : damaged(input.method, reasonOf(failure));
  }

  try {
    for (let chunk = await input.next(); chunk; chunk = await input.next()) {
      const before = stream.bytesWritten;
      yield* step((done) => stream.write(chunk, (error) => error || done()));
      const used = stream.bytesWritten - before;
      if (used < chunk.length) return input.putBack(chunk.subarray(used));
    }
    yield* step((done) => stream.on('end', done).end());
  } finally {
    stream.destroy();
  }
}

// Drives one of Node's decompressors by hand: a pipeline drops what it has buffered when it fails.
import type { Chunks } from '../../../bytes/chunks.js';
import { cutOff, damaged, type PackedInput } from './packed-input.js';
import type { Inflater } from './portable-inflater.js';

/** The library is compiled without Node's types, so these two say what is used of them. */
interface ZlibStream {
  readonly bytesWritten: number;
  readonly readableLength: number;
  on(event: 'data', listener: (chunk: Uint8Array) => void): ZlibStream;
  on(event: 'error', listener: (error: ZlibError) => void): ZlibStream;
  on(event: 'end', listener: () => void): ZlibStream;
  write(chunk: Uint8Array, done: (error: unknown) => void): void;
  end(): void;
  pause(): void;
  resume(): void;
  destroy(): void;
}

interface Process {
  versions?: { uv?: string };
  getBuiltinModule?(name: 'zlib'): {
    crc32?: Inflater['crc32'];
    createInflateRaw(options: { chunkSize: number }): ZlibStream;
    inflateRawSync(
      bytes: Uint8Array,
      options: { info: true; maxOutputLength: number },
    ): { buffer: Uint8Array; engine: ZlibStream };
  };
}

type ZlibError = Error & { code?: string };

/** Each step is a trip to another thread and back, which smaller ones do not repay. */
export const OUTPUT_BYTES = 1 << 20;
const MOST_WAITING = 4;
/** A member of this size, as bgzip writes them, takes less time to inflate than to send on that trip. */
const SMALL_MEMBER_BYTES = 1 << 16;

/**
 * Unpacks one stream, and leaves what follows it in `input`.
 * Node starts each step on its thread pool before the last one's output is yielded, so the two overlap.
 */
export async function* decompress(stream: ZlibStream, input: PackedInput): Chunks {
  const output: Uint8Array[] = [];
  let failure: ZlibError | undefined;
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
    if (failure) throw failure.code === 'Z_BUF_ERROR' ? cutOff(input.method) : damaged(input.method, failure.message);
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

/** The zlib of Node, Bun or Deno. Edge runtimes pose as Node too, but name no version of libuv. */
export function nodeInflater(): Inflater | undefined {
  const { process } = globalThis as { process?: unknown } as { process?: Process };
  const zlib = process?.versions?.uv ? process.getBuiltinModule?.('zlib') : undefined;
  if (!zlib?.crc32) return undefined;

  /** Nothing if the member is larger, goes on in the next chunk, or has a fault, which the stream then meets. */
  const inflateSmall = (chunk: Uint8Array): ReturnType<typeof zlib.inflateRawSync> | undefined => {
    try {
      return zlib.inflateRawSync(chunk, { info: true, maxOutputLength: SMALL_MEMBER_BYTES });
    } catch {
      return undefined;
    }
  };
  // A copy of Node's interface may not tell where the data ends. This is an empty block, and a byte after it.
  if (inflateSmall(Uint8Array.of(3, 0, 0))?.engine?.bytesWritten !== 2) return undefined;
  return {
    crc32: zlib.crc32,
    async *inflate(input) {
      const chunk = await input.more();
      const small = inflateSmall(chunk);
      input.putBack(chunk.subarray(small?.engine.bytesWritten));
      if (small) yield small.buffer;
      else yield* decompress(zlib.createInflateRaw({ chunkSize: OUTPUT_BYTES }), input);
    },
  };
}

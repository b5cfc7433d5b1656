import { createGunzip } from 'node:zlib';
import { errorCode, Failure, reasonOf } from '../failure.js';
import { CHUNK_BYTES, type Chunks } from './chunks.js';

/** Deflate expands at most about a thousandfold, so this bounds what one step holds. */
const STEP_BYTES = 1 << 14;

/** Inflates one gzip member or several. It is fed by hand: a pipeline drops what it has buffered when it fails. */
export async function* gunzip(chunks: Chunks): Chunks {
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  const output: Uint8Array[] = [];
  let failure: unknown;
  let wake = (): void => {};
  inflater.on('data', (chunk) => output.push(chunk));
  inflater.on('error', (error) => {
    failure = error;
  });
  inflater.on('close', () => wake());

  async function* step(start: (done: () => void) => void): Chunks {
    if (!inflater.closed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        start(resolve);
      });
    }
    yield* output.splice(0);
    if (errorCode(failure) === 'Z_BUF_ERROR') throw new Failure('the gzip data is cut off');
    if (failure) throw new Failure(`the gzip data is damaged: ${reasonOf(failure)}`);
  }

  try {
    let fed = 0;
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += STEP_BYTES) {
        const piece = chunk.subarray(start, start + STEP_BYTES);
        if (inflater.bytesWritten === fed) yield* step((done) => inflater.write(piece, () => done()));
        // At a zero byte after a member, Node stops for good and says nothing. Padding may follow, but no data.
        const unread = piece.subarray(Math.max(inflater.bytesWritten - fed, 0));
        if (unread.some(Boolean)) throw new Failure('there is more data after the padding that ends the gzip data');
        fed += piece.length;
      }
    }
    yield* step(() => inflater.end());
  } finally {
    inflater.destroy();
  }
}

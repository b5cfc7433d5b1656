// The decoder stops at the end of the first stream without a word, so joined files are handed to it one by one.
import { crc32 } from 'node:zlib';
import xz from 'xz-decompress';
import type { Chunks } from '../../bytes/chunks.js';
import { cutOff, damaged, type PackedChunks, PackedInput } from '../../logs/read/unpack/packed-input.js';
import { Failure } from '../failure.js';

/** A stream's footer is a CRC-32, the six bytes that it covers, and `YZ`. */
const FOOTER_BYTES = 12;

function footerEnd(bytes: Buffer): number {
  for (let at = bytes.indexOf('YZ', FOOTER_BYTES - 2); at >= 0; at = bytes.indexOf('YZ', at + 1)) {
    if (bytes.readUInt32LE(at - 10) === crc32(bytes.subarray(at - 6, at))) return at + 2;
  }
  return -1;
}

async function* unpackStream(input: PackedInput): Chunks {
  let tail = Buffer.alloc(0);
  let isCutOff = false;
  const oneStream = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const chunk = await input.next();
        isCutOff = !chunk;
        if (!chunk) return controller.close();
        const joined = Buffer.concat([tail, chunk]);
        const end = footerEnd(joined);
        controller.enqueue(joined.subarray(tail.length, end < 0 ? undefined : end));
        tail = joined.subarray(1 - FOOTER_BYTES);
        if (end < 0) return;
        input.putBack(joined.subarray(end));
        controller.close();
      },
    },
    { highWaterMark: 0 },
  );
  try {
    yield* new xz.XzReadableStream(oneStream);
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw isCutOff
      ? cutOff('xz')
      : damaged('xz', 'it cannot be decoded, or has a filter or a check that xzcat must read');
  }
}

export async function* unxz(chunks: PackedChunks): Chunks {
  const input = new PackedInput(chunks, 'xz');
  do yield* unpackStream(input);
  while (await input.skipPadding());
}

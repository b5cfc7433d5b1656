import { brotliDecompressSync, constants, createBrotliDecompress } from 'node:zlib';
import type { Chunks } from '../../bytes/chunks.js';
import { looksBinary } from '../../logs/formats/signatures.js';
import { decompress, OUTPUT_BYTES } from '../../logs/read/unpack/node-zlib.js';
import { type PackedChunks, PackedInput } from '../../logs/read/unpack/packed-input.js';
import { errorCode } from '../failure.js';

const TRIED_BYTES = 1 << 16;

/** Whether the head is a whole stream, or is binary and starts one that gives text. */
export function startsBrotli(head: Uint8Array): boolean {
  const isLong = head.length >= TRIED_BYTES / 16 && looksBinary(head);
  try {
    const finishFlush = isLong ? constants.BROTLI_OPERATION_FLUSH : constants.BROTLI_OPERATION_FINISH;
    const text = brotliDecompressSync(head.subarray(0, TRIED_BYTES), { finishFlush, maxOutputLength: OUTPUT_BYTES });
    return text.length > 0 && !looksBinary(text);
  } catch (error) {
    return errorCode(error) === 'ERR_BUFFER_TOO_LARGE' && (isLong || head.length < TRIED_BYTES / 16);
  }
}

/** Streams that were joined are read one after the other. */
export async function* unbrotli(chunks: PackedChunks): Chunks {
  const input = new PackedInput(chunks, 'brotli');
  for (let next = await input.next(); next; next = await input.next()) {
    input.putBack(next);
    yield* decompress(createBrotliDecompress({ chunkSize: OUTPUT_BYTES }), input);
  }
}

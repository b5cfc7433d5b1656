// gzip (RFC 1952). Node's own reader of it drops the end of a good member when something bad follows, and stops
// without a word at a zero byte. So the framing is read here, and only the deflate data is left to Node.
import { crc32, createInflateRaw } from 'node:zlib';
import type { Chunks } from '../../bulk/chunks.js';
import { ReadFailure } from '../failure.js';
import { damaged, type PackedChunks, PackedInput } from './packed-input.js';
import { decompress, OUTPUT_BYTES } from './zlib-stream.js';

const DEFLATE = 8;
const HAS_CHECKSUM = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
/** bgzip writes members of 64 KiB, for each of which a full-sized buffer would be wasted. */
const SMALL_MEMBER_BYTES = 1 << 16;

async function skipHeader(input: PackedInput): Promise<void> {
  if ((await input.take(1))[0] !== 0x1f || (await input.take(1))[0] !== 0x8b)
    throw new ReadFailure('there is more data after the end of the gzip data');
  const [method, flags] = await input.take(8);
  if (method !== DEFLATE) throw damaged('gzip', 'unknown compression method');
  if (flags & HAS_EXTRA) await input.take((await input.take(2)).readUInt16LE());
  for (const text of [HAS_NAME, HAS_COMMENT]) while (flags & text && (await input.take(1))[0] !== 0);
  if (flags & HAS_CHECKSUM) await input.take(2);
}

/** Inflates one member or several. Zeros may pad the last. */
export async function* gunzip(chunks: PackedChunks): Chunks {
  const input = new PackedInput(chunks, 'gzip');
  for (let chunkSize = OUTPUT_BYTES; ; ) {
    await skipHeader(input);
    let checksum = 0;
    let length = 0;
    for await (const chunk of decompress(createInflateRaw({ chunkSize }), input)) {
      checksum = crc32(chunk, checksum);
      length += chunk.length;
      yield chunk;
    }
    const trailer = await input.take(8);
    if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== length % 2 ** 32)
      throw damaged('gzip', 'its checksum or its length is wrong');
    const zeros = await input.skipZeros();
    if (zeros === undefined) return;
    if (zeros > 0) throw new ReadFailure('there is more data after the padding that ends the gzip data');
    chunkSize = length <= SMALL_MEMBER_BYTES ? 2 * SMALL_MEMBER_BYTES : OUTPUT_BYTES;
  }
}

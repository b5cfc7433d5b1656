// gzip (RFC 1952). No two runtimes' own readers agree: some refuse a second member, some stop without a word at a zero
// byte or drop the end of a good member when something bad follows, and some take in all that they can get.
// So the framing is read here, and only the deflate data is left to an inflater.
import type { Chunks } from '../../../bytes/chunks.js';
import { nodeInflater } from './node-zlib.js';
import { damaged, type PackedChunks, PackedInput, UnpackError } from './packed-input.js';
import { portableInflater } from './portable-inflater.js';

const DEFLATE = 8;
const HAS_CHECKSUM = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const RESERVED = 0xe0;

/** RFC 1952 §2.3.1 */
async function skipHeader(input: PackedInput): Promise<void> {
  for (const id of [0x1f, 0x8b]) {
    if ((await input.take(1)).getUint8(0) !== id)
      throw new UnpackError('there is more data after the end of the gzip data');
  }
  const header = await input.take(8);
  const flags = header.getUint8(1);
  if (header.getUint8(0) !== DEFLATE) throw damaged('gzip', 'unknown compression method');
  if (flags & RESERVED) throw damaged('gzip', 'unknown flags in a header');
  if (flags & HAS_EXTRA) await input.take((await input.take(2)).getUint16(0, true));
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    if (!(flags & text)) continue;
    await input.skipTo((byte) => byte === 0);
    await input.take(1);
  }
  if (flags & HAS_CHECKSUM) await input.take(2);
}

/** Inflates one member or several, each of which zeros may pad. No more is inflated than is asked for. */
export async function* gunzip(chunks: PackedChunks): Chunks {
  const input = new PackedInput(chunks, 'gzip');
  const { inflate, crc32 } = nodeInflater() ?? portableInflater();
  try {
    do {
      await skipHeader(input);
      let checksum = 0;
      let length = 0;
      for await (const chunk of inflate(input)) {
        checksum = crc32(chunk, checksum);
        length += chunk.length;
        yield chunk;
      }
      const trailer = await input.take(8);
      if (trailer.getUint32(0, true) !== checksum || trailer.getUint32(4, true) !== length % 2 ** 32)
        throw damaged('gzip', 'its checksum or its length is wrong');
    } while (await input.skipPadding());
  } finally {
    await input.close();
  }
}

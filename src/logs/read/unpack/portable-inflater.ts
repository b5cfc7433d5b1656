// pako's port of zlib. A DecompressionStream does not tell where its data ends, and not every one waits for its reader.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import type { Chunks } from '../../../bytes/chunks.js';
import { crc32 } from './crc32.js';
import { damaged, type PackedInput } from './packed-input.js';

export interface Inflater {
  /** Unpacks one stream of deflate data (RFC 1951), and leaves what follows it in `input`. */
  inflate(input: PackedInput): Chunks;
  crc32(bytes: Uint8Array, before: number): number;
}

const OUTPUT_BYTES = 1 << 18;
/** A window of 32 KiB. The sign says that there is no framing. */
const RAW_WINDOW_BITS = -15;

export function portableInflater(): Inflater {
  const stream = new ZStream();
  zlibInflateInit2(stream, RAW_WINDOW_BITS);
  stream.output = new Uint8Array(OUTPUT_BYTES);

  async function* inflate(input: PackedInput): Chunks {
    zlibInflateReset(stream);
    for (;;) {
      const chunk = await input.more();
      stream.input = chunk;
      stream.next_in = 0;
      stream.avail_in = chunk.length;
      do {
        stream.next_out = 0;
        stream.avail_out = OUTPUT_BYTES;
        const status = zlibInflate(stream, Z_NO_FLUSH);
        if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
        if (status === Z_STREAM_END) return input.putBack(chunk.subarray(stream.next_in));
        if (status !== Z_OK && status !== Z_BUF_ERROR) throw damaged(input.method, stream.msg);
      } while (stream.avail_out === 0);
    }
  }
  return { inflate, crc32 };
}

// Node has zstd only from 22.15, so this is the reference decoder, compiled to WebAssembly. The package's own loop over it
// never ends on bad data, and frees a window of up to 128 MiB only at the end of good data. So its C functions are called here.
import { ZSTDDecoder } from 'zstddec/stream';
import type { Chunks } from '../../bytes/chunks.js';
import { cutOff, damaged, type PackedChunks } from '../../logs/read/unpack/packed-input.js';

interface Zstd {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(address: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Gives 0 at the end of a frame, more within one, and less for an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** A block, which is the most that one call takes or gives. */
const BLOCK_BYTES = 1 << 17;
/** A ZSTD_inBuffer or a ZSTD_outBuffer is three words: an address, a size, and how much has been used. */
const CURSOR_BYTES = 12;
const USED = 2;

/** By the codes of zstd_errors.h. */
const REASONS: Record<number, string> = {
  16: 'it needs a window above 128 MiB; pipe it through zstdcat --long=31',
  22: 'its checksum is wrong',
  32: 'it needs a dictionary; pipe it through zstdcat -D',
};

let zstd: Zstd;

class Loader extends ZSTDDecoder {
  override _init(source: WebAssembly.WebAssemblyInstantiatedSource): void {
    super._init(source);
    zstd = source.instance.exports as unknown as Zstd;
  }
}

export async function* unzstd(chunks: PackedChunks): Chunks {
  await new Loader().init();
  const context = zstd.ZSTD_createDCtx();
  const input = zstd.malloc(2 * (CURSOR_BYTES + BLOCK_BYTES));
  const output = input + CURSOR_BYTES + BLOCK_BYTES;
  // Each view is made afresh, since any call may grow the memory.
  const cursor = (address: number): Uint32Array => new Uint32Array(zstd.memory.buffer, address, 3);
  const block = (address: number, length: number): Uint8Array =>
    new Uint8Array(zstd.memory.buffer, address + CURSOR_BYTES, length);
  let status = 0;
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += BLOCK_BYTES) {
        const piece = chunk.subarray(start, start + BLOCK_BYTES);
        block(input, piece.length).set(piece);
        cursor(input).set([input + CURSOR_BYTES, piece.length, 0]);
        let length: number;
        do {
          cursor(output).set([output + CURSOR_BYTES, BLOCK_BYTES, 0]);
          status = zstd.ZSTD_decompressStream(context, output, input);
          if (status < 0) throw damaged('zstd', REASONS[-status] ?? 'it cannot be decoded');
          length = cursor(output)[USED];
          if (length > 0) yield block(output, length).slice();
        } while (cursor(input)[USED] < piece.length || (length === BLOCK_BYTES && status > 0));
      }
    }
    if (status > 0) throw cutOff('zstd');
  } finally {
    zstd.ZSTD_freeDCtx(context);
    zstd.free(input);
  }
}

// Parquet's usual compression.
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyCompressor } from 'hysnappy';

/** The one in JavaScript takes several times as long, and is for where WebAssembly is absent or refused. */
function compressor(): (bytes: Uint8Array) => Uint8Array {
  try {
    return snappyCompressor();
  } catch {
    return snappyCompress;
  }
}

export const snappy = compressor();

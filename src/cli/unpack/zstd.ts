// Node has zstd only from 22.15, so this is the reference decoder, compiled to WebAssembly.
import { ZSTDDecoder } from 'zstddec/stream';
import type { Chunks } from '../../bulk/chunks.js';
import { Failure } from '../failure.js';
import { cutOff, damaged } from './packed-input.js';

export async function* unzstd(chunks: Iterable<Uint8Array>): Chunks {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  // The decoder does not throw on bad data: it stops taking input, and gives empty output for ever. Good data gives
  // empty output once for each frame that is empty or skippable, and no frame is shorter than a byte.
  let patience = 0;
  function* counted(): Generator<Uint8Array> {
    for (const chunk of chunks) {
      patience = chunk.length + 1;
      yield chunk;
    }
  }
  try {
    for (const chunk of decoder.decodeStreaming(counted())) {
      if (chunk.length > 0) yield chunk;
      else if (--patience < 0)
        throw damaged('zstd', 'it cannot be decoded, or needs a dictionary or a window above 128 MiB');
    }
  } catch (error) {
    throw error instanceof Failure ? error : cutOff('zstd');
  }
}

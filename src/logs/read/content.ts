// From a program's source to the bytes of a log.
import { type ChunkSource, type Chunks, peek } from '../../bytes/chunks.js';
import { compressionOf, hasSignature } from '../formats/signatures.js';
import { type JoinOptions, joined } from './joined.js';
import { gunzip } from './unpack/gzip.js';

/** A large chunk is handed to the reader in slices, since no string can hold it to decode it. */
const SLICE_BYTES = 1 << 22;

export function* slicesOf(chunk: Uint8Array, size = SLICE_BYTES): Generator<Uint8Array> {
  for (let start = 0; start < chunk.length; start += size) yield chunk.subarray(start, start + size);
}

async function* counted(chunks: Chunks, onBytes?: (count: number) => void): Chunks {
  for await (const chunk of chunks) {
    for (const slice of slicesOf(chunk)) {
      onBytes?.(slice.length);
      yield slice;
    }
  }
}

/** The source's bytes, with gzip undone. `onBytes` hears how many more of the source's own have been taken. */
export async function contentOf(
  source: ChunkSource,
  options: JoinOptions & { onBytes?(count: number): void },
): Promise<Chunks> {
  const chunks = joined(source, options);
  const [head, all] = await peek(counted(chunks, options.onBytes), hasSignature);
  if (compressionOf(head) !== 'gzip') return all;
  // Small members are joined too. So the reading may end while `gunzip` waits, and the source is then ended from outside.
  return joined(Object.assign(gunzip(all), { destroy: chunks.destroy }));
}

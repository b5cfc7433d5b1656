// Undoes a file's compression. Each method's code is loaded only when a file needs it.
import { isUtf8 } from 'node:buffer';
import { type Chunks, peek } from '../../bytes/chunks.js';
import { type Compression, compressionOf, hasSignature, unreadableKind } from '../../logs/formats/signatures.js';
import { UnpackError } from '../../logs/read/unpack/packed-input.js';
import { Failure, ReadFailure } from '../failure.js';
import type { InputFile } from '../input/file.js';

/** Large, so that the thread that inflates seldom has to wait for input. */
const PACKED_CHUNK_BYTES = 1 << 22;

type Unpacker = (chunks: Chunks) => Chunks;

const UNPACKERS: Record<Compression | 'brotli', () => Promise<Unpacker>> = {
  gzip: async () => (await import('../../logs/read/unpack/gzip.js')).gunzip,
  zstd: async () => (await import('./zstd.js')).unzstd,
  bzip2: async () => (await import('./bzip2.js')).bunzip2,
  xz: async () => (await import('./xz.js')).unxz,
  brotli: async () => (await import('./brotli.js')).unbrotli,
};

/** Brotli has no signature. It is known by the file's name, or by trying it on what is plainly not text. */
async function isBrotli(head: Uint8Array, path: string): Promise<boolean> {
  if (/\.br$/i.test(path)) return head.length > 0;
  const start = head.subarray(0, 64);
  const isText = isUtf8(start) && !start.some((byte) => byte < 9);
  return !isText && !unreadableKind(head) && (await import('./brotli.js')).startsBrotli(head);
}

async function* unpacked(method: keyof typeof UNPACKERS, chunks: Chunks): Chunks {
  try {
    yield* (await UNPACKERS[method]())(chunks);
  } catch (error) {
    throw error instanceof UnpackError ? new ReadFailure(error.message) : error;
  }
}

/** The unpacked chunks, or nothing if the file is not compressed. */
export async function unpack(file: InputFile): Promise<Chunks | undefined> {
  const head = await file.head(hasSignature);
  const method = compressionOf(head) ?? ((await isBrotli(head, file.path)) ? 'brotli' : undefined);
  if ((method === 'zstd' || method === 'xz') && typeof WebAssembly === 'undefined')
    throw new Failure(`${method} data needs WebAssembly, which is turned off; pipe it through ${method}cat`);
  return method && unpacked(method, file.chunks(Math.min(file.size, PACKED_CHUNK_BYTES) || undefined));
}

/** Inflates gzip data, and passes anything else on. */
export async function inflated(chunks: Chunks): Promise<Chunks> {
  const [head, all] = await peek(chunks, hasSignature);
  return compressionOf(head) === 'gzip' ? unpacked('gzip', all) : all;
}

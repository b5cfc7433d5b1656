// Cutting a large file into ranges of whole lines, for threads to read side by side.
import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { LF } from '../../../assembly/shared/ascii.js';
import { readSome } from '../blocking.js';
import { type ByteRange, CHUNK_BYTES, type Chunks, STANDARD_INPUT } from './chunks.js';

/** A thread takes about as long to start as this many bytes take to count. */
const START_UP_BYTES = 48 << 20;
/** Each thread has a heap of its own, and this many stay within the promised memory. */
const MOST_THREADS = 4;

/** The ranges after the main thread's own, which is the longest since it has a head start. None for a small file. */
export function laterRanges(path: string): ByteRange[] {
  if (path === STANDARD_INPUT || !statSync(path).isFile()) return [];
  const fd = openSync(path, 'r');
  try {
    const { size } = fstatSync(fd);
    const threads = Math.min(availableParallelism(), MOST_THREADS, Math.floor(size / START_UP_BYTES) - 1);
    const starts: number[] = [];
    for (let thread = 1; thread < threads; thread++) {
      const near = Math.floor(START_UP_BYTES + ((size - START_UP_BYTES) * thread) / threads);
      const lineEnd = readSome(fd, new Uint8Array(CHUNK_BYTES), near).indexOf(LF);
      if (lineEnd >= 0) starts.push(near + lineEnd + 1);
    }
    return starts.map((start, index) => ({ start, end: starts[index + 1] ?? Number.POSITIVE_INFINITY }));
  } finally {
    closeSync(fd);
  }
}

export async function* firstBytes(chunks: Chunks, count: number): Chunks {
  let left = count;
  for await (const chunk of chunks) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}

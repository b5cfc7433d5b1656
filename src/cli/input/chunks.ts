// A file or standard input as chunks of bytes. A chunk is good only until the next is asked for.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { concatenate } from '../../bulk/line-buffer.js';
import { readSome } from '../blocking.js';
import { Failure, reasonOf } from '../failure.js';
import { flush } from '../output/results.js';
import { showProgress } from '../output/terminal.js';

export type Chunks = AsyncIterable<Uint8Array>;

export const STANDARD_INPUT = '-';

/** Large enough to make the system call cheap, and small enough to stay in the second-level cache. */
export const CHUNK_BYTES = 1 << 17;

export interface ByteRange {
  start: number;
  end: number;
}

export function sourceName(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : path;
}

export async function* readChunks(path: string, range?: ByteRange): Chunks {
  let fd = 0;
  try {
    if (path !== STANDARD_INPUT) fd = openSync(path, 'r');
    const { size } = fstatSync(fd);
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let done = 0; ; ) {
      // The read may wait for a long time, as under `tail -f`.
      flush();
      const position = range && range.start + done;
      const chunk = range
        ? readSome(fd, buffer.subarray(0, range.end - range.start - done), position)
        : readSome(fd, buffer);
      if (chunk.length === 0) return;
      done += chunk.length;
      if (size > 0 && !range) showProgress(done, size);
      yield chunk;
    }
  } catch (error) {
    throw new Failure(`cannot read it: ${reasonOf(error)}`);
  } finally {
    if (fd > 0) closeSync(fd);
  }
}

async function* resume(head: Uint8Array, rest: AsyncIterator<Uint8Array>, failure?: unknown): Chunks {
  try {
    if (head.length > 0) yield head;
    if (failure) throw failure;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}

/**
 * Reads until `enough` says so or the input ends, and returns that head with all the chunks, the head included.
 * A failure to read is kept for its place after the head.
 */
export async function peek(
  chunks: Chunks,
  enough: (head: Uint8Array) => boolean,
): Promise<[head: Uint8Array, all: Chunks]> {
  const rest = chunks[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  try {
    while (!enough(head)) {
      const next = await rest.next();
      if (next.done) break;
      head = concatenate([head, next.value]);
    }
  } catch (failure) {
    if (head.length === 0) throw failure;
    return [head, resume(head, rest, failure)];
  }
  return [head, resume(head, rest)];
}

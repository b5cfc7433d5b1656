// Streams of any kind, as chunks of bytes.

import { expectTextOrBytes, isBytes, wrongType } from '../scanner/text.js';
import { encode } from '../scanner/utf8.js';

type Chunk = Uint8Array | string;

/** The part of a web `ReadableStream` that is needed. Not every browser can iterate over one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A web stream, a Node stream, or any iterable of strings or UTF-8. */
export type ChunkSource = WebStream | AsyncIterable<Chunk> | Iterable<Chunk>;

/** A chunk is good only until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

export function expectChunkSource(source: ChunkSource): void {
  const iterable = typeof source === 'object' && source !== null && !isBytes(source);
  if (!iterable || !('getReader' in source || Symbol.asyncIterator in source || Symbol.iterator in source)) {
    throw wrongType('a stream or an iterable of chunks', source);
  }
}

/** Always a copy. */
export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  // Copying one piece this way spares the zeroing of the new buffer.
  if (pieces.length === 1) return new Uint8Array(pieces[0]);
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

async function* readWebStream(stream: WebStream): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value as Chunk;
  } finally {
    // If the stream failed, its error is on its way out already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}

/** `onText` is called before a chunk that came as a string. */
export async function* asBytes(source: ChunkSource, onText?: () => void): Chunks {
  // A chunk of text may end in the middle of a surrogate pair.
  let held = '';
  for await (const chunk of 'getReader' in source ? readWebStream(source) : source) {
    expectTextOrBytes(chunk);
    if (typeof chunk === 'string') onText?.();
    const text = held + (typeof chunk === 'string' ? chunk : '');
    held = typeof chunk === 'string' && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    if (text) yield encode(text.slice(0, text.length - held.length));
    if (typeof chunk !== 'string') yield chunk;
  }
  yield encode(held);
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

// Streams of any kind, as chunks of bytes.

import { expectTextOrBytes, isBytes, wrongType } from '../scanner/text.js';
import { encode } from '../scanner/utf8.js';
import { closeSource } from './closing.js';
import { enlargeReads } from './file-stream.js';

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

type Next = { done?: boolean; value?: Chunk };

/** Any source, as one kind of thing. `close` is told to be rough if the source may not answer. */
export interface Puller {
  next(): Next | Promise<Next>;
  close(isRough: boolean): unknown;
}

/** As much as this is taken from a stream of bytes in one read, if it has come. */
const READ_BYTES = 1 << 17;

/**
 * workerd hands over a body 4 kB at a time, and each read is slow. A reader that brings its own buffer gets all that
 * has come at once. Only workerd's has `readAtLeast`; elsewhere, such a read can outlast a stream that is closed carelessly.
 */
function bufferedReader(stream: WebStream): ReturnType<WebStream['getReader']> | undefined {
  if (typeof ReadableStreamBYOBReader === 'undefined' || !('readAtLeast' in ReadableStreamBYOBReader.prototype))
    return undefined;
  let reader: ReadableStreamBYOBReader;
  try {
    reader = new ReadableStreamBYOBReader(stream as ReadableStream<Uint8Array<ArrayBuffer>>);
  } catch {
    // It is no stream of bytes.
    return undefined;
  }
  let buffer = new ArrayBuffer(READ_BYTES);
  return {
    async read() {
      const next = await reader.read(new Uint8Array(buffer));
      buffer = next.value?.buffer ?? buffer;
      return next;
    },
    cancel: () => reader.cancel(),
    releaseLock: () => reader.releaseLock(),
  };
}

export function pullerOf(source: ChunkSource): Puller {
  if ('getReader' in source) {
    const reader = bufferedReader(source) ?? source.getReader();
    return {
      next: () => reader.read(),
      // If the stream failed, its error is on its way out already.
      close: () =>
        reader
          .cancel()
          .catch(() => {})
          .then(() => reader.releaseLock()),
    };
  }
  enlargeReads(source);
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return {
    next() {
      const next: Next | Promise<Next> = iterator.next();
      // As in `for await`, a synchronous iterator may give promises.
      return 'value' in next && next.value instanceof Promise ? next.value.then((value) => ({ value })) : next;
    },
    close(isRough) {
      // An iterator that is waiting ends only after its next chunk. A Node stream can be ended from outside.
      if (isRough && 'destroy' in source) closeSource(source);
      return iterator.return?.();
    },
  };
}

/** Makes a function that gives each chunk as bytes, and with no chunk what is left. `onText` hears of each string. */
export function byteMaker(onText?: (text: string) => void): (chunk?: Chunk) => Uint8Array {
  // A chunk of text may end in the middle of a surrogate pair.
  let held = '';
  return (chunk) => {
    const isText = typeof chunk === 'string';
    if (isText) onText?.(chunk);
    const text = held + (isText ? chunk : '');
    held = isText && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    if (isText || !chunk) return encode(text.slice(0, text.length - held.length));
    return text ? concatenate([encode(text), chunk]) : chunk;
  };
}

export async function* asBytes(source: ChunkSource): Chunks {
  const puller = pullerOf(source);
  const bytesOf = byteMaker();
  try {
    for (let next = await puller.next(); !next.done; next = await puller.next()) {
      expectTextOrBytes(next.value);
      yield bytesOf(next.value);
    }
  } finally {
    await puller.close(false);
  }
  yield bytesOf();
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

import { UriLimitError } from '../errors.js';
import { expectTextOrBytes, isBytes, wrongType } from '../scanner/text.js';
import { type BlockReader, readerFor, type ScanOptions } from './formats.js';
import { type Block, concatenate, LineBuffer } from './line-buffer.js';
import { Pages } from './pages.js';
import { UriTable } from './table.js';

type Chunk = Uint8Array | string;

/** The part of a web `ReadableStream` that is needed. Not every browser can iterate over one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type ChunkSource = WebStream | AsyncIterable<Chunk> | Iterable<Chunk>;

/** Offsets are signed 32-bit integers. */
const MOST_TABLE_BYTES = 2 ** 31 - 1;

/**
 * Scans many lines at once. The table has its own copy of the input.
 * @example scanLines('http://a/x\nhttp://a/y\n').countBy('host') // Map { 'a' => 2 }
 */
export function scanLines(input: Uint8Array | string, options?: ScanOptions): UriTable {
  expectTextOrBytes(input);
  if (input.length > MOST_TABLE_BYTES) throw new UriLimitError('one table holds less than 2 GiB: use scanStream');
  return new UriTable(
    readerFor(options).keep(typeof input === 'string' ? new TextEncoder().encode(input) : new Uint8Array(input)),
  );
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

async function* asBytes(source: ChunkSource): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  // A chunk of text may end in the middle of a surrogate pair.
  let held = '';
  for await (const chunk of 'getReader' in source ? readWebStream(source) : source) {
    expectTextOrBytes(chunk);
    const text = held + (typeof chunk === 'string' ? chunk : '');
    held = typeof chunk === 'string' && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    if (text) yield encoder.encode(text.slice(0, text.length - held.length));
    if (typeof chunk !== 'string') yield chunk;
  }
  yield encoder.encode(held);
}

function tablesOf(blocks: Block[], reader: BlockReader): UriTable[] {
  const rows = blocks[0] === null ? [Pages.of(reader.skipLongLine())] : [];
  const lines = blocks.filter((block) => block !== null);
  if (lines.length) rows.push(reader.keep(concatenate(lines)));
  return rows.filter(({ length }) => length > 0).map((each) => new UriTable(each));
}

async function* readTables(source: ChunkSource, reader: BlockReader): AsyncGenerator<UriTable, void, undefined> {
  const buffer = new LineBuffer();
  for await (const chunk of asBytes(source)) yield* tablesOf(buffer.push(chunk), reader);
  yield* tablesOf(buffer.end(), reader);
}

/**
 * Scans a web stream, a Node stream or any iterable of chunks, and yields a table whenever lines are complete.
 * @example for await (const table of scanStream(response.body)) total += table.validCount;
 */
export function scanStream(source: ChunkSource, options?: ScanOptions): AsyncGenerator<UriTable, void, undefined> {
  const iterable = typeof source === 'object' && source !== null && !isBytes(source);
  if (!iterable || !('getReader' in source || Symbol.asyncIterator in source || Symbol.iterator in source)) {
    throw wrongType('a stream or an iterable of chunks', source);
  }
  return readTables(source, readerFor(options));
}

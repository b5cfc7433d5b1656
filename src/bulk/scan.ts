import { asBytes, type ChunkSource, concatenate, expectChunkSource } from '../bytes/chunks.js';
import { closingGenerator } from '../bytes/closing.js';
import { type Block, LineBuffer } from '../bytes/line-buffer.js';
import { UriLimitError } from '../errors.js';
import { expectOptions, type OptionsOrIndex } from '../reference/options.js';
import { expectTextOrBytes } from '../scanner/text.js';
import { encode } from '../scanner/utf8.js';
import { type BlockReader, readerFor, type ScanOptions } from './formats.js';
import { Pages } from './pages.js';
import { UriTable } from './table.js';

const OPTIONS = ['format', 'field', 'iri'];

/** `fields` is an option of `scanLog`, and no misspelling. */
function readerOf(options: ScanOptions | undefined, count?: number): BlockReader {
  return readerFor(expectOptions(options, OPTIONS, count, 'fields'));
}

/** Offsets are signed 32-bit integers. */
const MOST_TABLE_BYTES = 2 ** 31 - 1;

/** @internal */
export function expectOneTable(input: Uint8Array | string, streamer: string): void {
  expectTextOrBytes(input);
  if (input.length > MOST_TABLE_BYTES) throw new UriLimitError(`one table holds less than 2 GiB: use ${streamer}`);
}

/**
 * Scans many lines at once. The table has its own copy of the input.
 * @example scanLines('http://a/x\nhttp://a/y\n').countBy('host') // Map { 'a' => 2 }
 */
export function scanLines(input: Uint8Array | string, options?: OptionsOrIndex<ScanOptions>): UriTable {
  expectOneTable(input, 'scanStream');
  const reader = readerOf(options, arguments.length);
  return new UriTable(reader.keep(typeof input === 'string' ? encode(input) : new Uint8Array(input)));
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
  expectChunkSource(source);
  return closingGenerator(source, () => readTables(source, readerOf(options)));
}

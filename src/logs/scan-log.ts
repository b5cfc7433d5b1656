import { Pages } from '../bulk/pages.js';
import type { Rows } from '../bulk/rows.js';
import { expectOneTable } from '../bulk/scan.js';
import { type ChunkSource, expectChunkSource } from '../bytes/chunks.js';
import { UriFormatError } from '../errors.js';
import { isCallbackArgument, type OptionsOrIndex } from '../reference/options.js';
import { expectString } from '../scanner/text.js';
import { encode } from '../scanner/utf8.js';
import type { FormatOptions, LogFieldName } from './formats/options.js';
import { compressionOf } from './formats/signatures.js';
import { Pass } from './pass.js';
import type { RowOptions } from './query/conditions.js';
import { KeySet } from './query/key-set.js';
import { unheard } from './query/reports.js';
import type { Batch } from './read/batch.js';
import { contentOf, piecesOf } from './read/content.js';
import { Engine } from './read/engine.js';
import { UnpackError } from './read/unpack/packed-input.js';
import { expectLogOptions, ROW_OPTIONS } from './run/arguments.js';
import { LogTable, type PageFields } from './table/log-table.js';
import { Task } from './task.js';

/** How to read a log, and which of its rows. All of it is optional. */
export interface LogOptions extends FormatOptions, RowOptions {
  /** The other fields to locate, for `field`, `numbers` and `countBy`. None by default. */
  fields?: readonly (LogFieldName | (string & {}))[];
}

/** `count` is the number of the caller's arguments. */
function checked(options: LogOptions, count = 2): LogOptions {
  if (isCallbackArgument(options, count)) return {};
  expectLogOptions(options, ROW_OPTIONS, "the options must be an object, such as { fields: ['status'] }", true);
  return options;
}

class TableMaker {
  readonly pass: Pass;
  readonly engine = Engine.take();
  readonly #names: string[];
  #rows: Rows[] = [];
  #fields: PageFields[] = [];

  constructor(options: LogOptions, source = unheard()) {
    const { fields = [], routes, timeZone } = options;
    if (!Array.isArray(fields)) throw new TypeError('fields must be an array of names, such as ["status"]');
    this.#names = fields.map(expectString);
    const keys = new KeySet(this.engine, { routes, timeZone });
    const readers = this.#names.map((name) => keys.field(name));
    const times = this.#names.includes('time') ? keys.builtIn('time').decimals : undefined;
    const visit = (batch: Batch): void => {
      if (batch.selectedCount === 0) return;
      const texts = readers.map((read) => batch.pack(batch.column(read)));
      this.#fields.push({ texts, times: times && batch.wholes(batch.column(times)) });
      const rows = batch.rows();
      this.#rows.push(rows.movedTo(rows.bytes.slice()));
    };
    this.pass = new Pass(new Task(keys, { visit }, { ...options, defaultScheme: undefined, now: undefined }), source);
  }

  get hasRows(): boolean {
    return this.#rows.length > 0;
  }

  push(chunk: Uint8Array): void {
    for (const piece of piecesOf(chunk)) this.pass.push(piece);
  }

  end(last?: Uint8Array): void {
    this.pass.end(last);
    this.pass.task.watch.end();
    this.engine.release();
  }

  take(): LogTable {
    const { format } = this.pass.reader;
    return new LogTable(Pages.joined(this.#rows.splice(0)), format, this.#names, this.#fields.splice(0));
  }
}

/**
 * Reads a whole log, in any of the known formats. Throws a `UriError` with the code `ERR_URI_FORMAT` if it is in none.
 * @example scanLog(bytes, { fields: ['status'] }).countBy('status') // Map { '200' => 9, '404' => 1 }
 */
export function scanLog(input: Uint8Array | string, options: OptionsOrIndex<LogOptions> = {}): LogTable {
  expectOneTable(input, 'scanLogStream');
  const maker = new TableMaker(checked(options, arguments.length));
  if (typeof input === 'string') maker.pass.reader.expectText();
  else if (compressionOf(input) === 'gzip') throw new UriFormatError('this is gzip data, which scanLogStream reads');
  const pieces = [...piecesOf(typeof input === 'string' ? encode(input) : input)];
  const last = pieces.pop();
  for (const piece of pieces) maker.push(piece);
  maker.end(last);
  return maker.take();
}

/** The rows of the start of an input, up to any fault. */
export function scanStart(
  bytes: Uint8Array,
  options: LogOptions,
  { fileName, isText, isWhole }: { fileName?: string; isText: boolean; isWhole: boolean },
): LogTable {
  const maker = new TableMaker(options, unheard(fileName));
  if (isText) maker.pass.reader.expectText();
  maker.push(bytes);
  if (isWhole) maker.pass.flush();
  else maker.pass.stop();
  maker.engine.release();
  return maker.take();
}

async function* readTables(source: ChunkSource, maker: TableMaker): AsyncGenerator<LogTable, void, undefined> {
  const content = await contentOf(source, { onText: () => maker.pass.reader.expectText() });
  try {
    for await (const chunk of content) {
      maker.push(chunk);
      if (maker.hasRows) yield maker.take();
    }
    maker.end();
  } catch (error) {
    // The rows before a fault are not lost with it, not even those that detection still holds.
    if (error instanceof UnpackError) maker.pass.stop();
    if (maker.hasRows) yield maker.take();
    throw error;
  }
  if (maker.hasRows) yield maker.take();
}

/**
 * Reads a log from a web stream, a Node stream or any iterable of chunks, and yields tables in flat memory.
 * The log may be gzipped.
 * @example for await (const table of scanLogStream(file.stream())) total += table.length;
 */
export function scanLogStream(
  source: ChunkSource,
  options: LogOptions = {},
): AsyncGenerator<LogTable, void, undefined> {
  expectChunkSource(source);
  return readTables(source, new TableMaker(checked(options)));
}

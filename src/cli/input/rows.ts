// The input loop of the commands that read references.
import { isUtf8 } from 'node:buffer';
import { IRI, NO_REFERENCE } from '../../../assembly/shared/layout.js';
import { Rows } from '../../bulk/rows.js';
import { UriError } from '../../errors.js';
import { reportRow } from '../output/report.js';
import { type Audit, audit } from './audit.js';
import { forEachBlock, forEachFile } from './blocks.js';
import { type Chunks, sourceName } from './chunks.js';
import { noticeNotUtf8, openUtf8 } from './decode.js';
import { withDefaultScheme } from './default-scheme.js';
import { ARGUMENT, expectOneSource, type Format, type InputOptions } from './options.js';
import { createReader, formatOf } from './readers.js';
import { firstBytes } from './split.js';

/** Other threads, which read a file from the byte `from` to its end. */
export interface Helpers {
  from: number;
  finish(linesBefore: number): Promise<void>;
}

export interface RowJob extends Audit {
  /** Is offered each file whose lines can be read independently. */
  share?(path: string, format: Format): Helpers | undefined;
  /** Gets each batch, whose rows are scanned as IRIs and are good only during the call. */
  visit(rows: Rows, source: string): void;
}

/** The formats that the scanner reads by itself. It flags a byte that is not UTF-8, where that matters. */
const SCANNED_FORMATS: readonly Format[] = ['lines', 'uri-list', 'access-log'];

function deliver(batches: Iterable<Rows>, source: string, { defaultScheme }: InputOptions, job: RowJob): void {
  for (const batch of batches) {
    // First as it was read, since giving a scheme rewrites a stray byte as an escape.
    if (defaultScheme && !isUtf8(batch.bytes)) noticeNotUtf8(source);
    const rows = defaultScheme ? withDefaultScheme(batch, defaultScheme) : batch;
    audit(rows, source, job);
    job.visit(rows, source);
  }
}

/** Returns the number of lines. */
export async function readRows(
  chunks: Chunks,
  format: Format,
  source: string,
  options: InputOptions,
  job: RowJob,
): Promise<number> {
  const reader = await createReader(format, source, options);
  await forEachBlock(chunks, (block) => {
    if (block && !SCANNED_FORMATS.includes(format) && !isUtf8(block)) noticeNotUtf8(source);
    deliver(block ? reader.borrow(block) : reader.skipLongLine(), source, options, job);
  });
  deliver(reader.end(), source, options, job);
  return reader.line - 1;
}

async function readFile(path: string, options: InputOptions, job: RowJob): Promise<void> {
  const input = await openUtf8(path, options.encoding);
  const [format, chunks] = await formatOf(input.chunks, path, options);
  const canShare = input.verbatim && SCANNED_FORMATS.includes(format) && !options.defaultScheme;
  const helpers = canShare ? job.share?.(path, format) : undefined;
  const lines = await readRows(
    helpers ? firstBytes(chunks, helpers.from) : chunks,
    format,
    sourceName(path),
    options,
    job,
  );
  await helpers?.finish(lines);
}

async function* asChunks(args: string[]): Chunks {
  yield Buffer.from(args.join('\n'));
}

/** Reads the arguments, or else the files, or else standard input. */
export async function forEachRows(args: string[], options: InputOptions, job: RowJob): Promise<void> {
  expectOneSource(args, options);
  if (args.length === 0) {
    await forEachFile(options.input, (path) => readFile(path, options, job));
  } else if (options.format) {
    await readRows(asChunks(args), options.format, ARGUMENT, options, job);
  } else {
    deliver(
      [
        Rows.ofValues(
          args.map((text, line) => ({ text, line })),
          IRI,
          1,
        ),
      ],
      ARGUMENT,
      options,
      job,
    );
  }
}

export interface EachRowJob extends Audit {
  each(rows: Rows, index: number, source: string): void;
}

/** Visits each row that has a reference. A `UriError` from one is reported with its line, and the run goes on. */
export function forEachRow(args: string[], options: InputOptions, job: EachRowJob): Promise<void> {
  const visit = (rows: Rows, source: string): void => {
    for (let index = 0; index < rows.length; index++) {
      try {
        if (!(rows.flags(index) & NO_REFERENCE)) job.each(rows, index, source);
      } catch (error) {
        if (!(error instanceof UriError)) throw error;
        reportRow('failed', source, rows.line(index), () => error.message);
      }
    }
  };
  return forEachRows(args, options, { ...job, visit });
}

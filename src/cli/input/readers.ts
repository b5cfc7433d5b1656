// From the flags, or else from the first lines, to the reader of a format.
import { type BlockReader, linesOf, readerFor } from '../../bulk/formats.js';
import { lastLineEnd } from '../../bulk/line-ends.js';
import type { Rows } from '../../bulk/rows.js';
import { FormatFailure } from './blocks.js';
import { type Chunks, peek } from './chunks.js';
import { detectFormat } from './detect.js';
import type { Format, InputOptions } from './options.js';

/** Detection holds no more than this. */
const MOST_SAMPLE_BYTES = 1 << 18;

/** Reads one input. Rows are scanned as IRIs, and each batch is good only until the next. */
export interface RowReader {
  readonly line: number;
  borrow(block: Uint8Array): Iterable<Rows>;
  skipLongLine(): Iterable<Rows>;
  end(): Iterable<Rows>;
}

function lineByLine(reader: BlockReader): RowReader {
  return {
    get line(): number {
      return reader.line;
    },
    borrow: (block) => reader.borrow(block),
    skipLongLine: () => [reader.skipLongLine()],
    end: () => [],
  };
}

function logField(field = 'request'): 'request' | 'referer' {
  if (/^request$/i.test(field)) return 'request';
  if (/^referr?er$/i.test(field)) return 'referer';
  throw new FormatFailure('in an access log, --field is request or referer');
}

export async function createReader(format: Format, source: string, options: InputOptions): Promise<RowReader> {
  const { field } = options;
  switch (format) {
    case 'csv':
    case 'tsv':
      return new (await import('./csv.js')).TableReader(source, { ...options, format });
    case 'jsonl':
      return lineByLine((await import('./jsonl.js')).jsonlReader(source, field));
    case 'w3c':
      return lineByLine((await import('./w3c.js')).w3cReader(field));
    case 'access-log':
      return lineByLine(readerFor({ format, field: logField(field), iri: true }));
    default:
      if (field !== undefined && options.format)
        throw new FormatFailure(`--format ${format} has no fields for --field to choose`);
      return lineByLine(readerFor({ format, iri: true }));
  }
}

export async function formatOf(
  chunks: Chunks,
  path: string,
  { format, field }: InputOptions,
): Promise<[Format, Chunks]> {
  if (format) return [format, chunks];
  const detect = (head: Uint8Array, all: boolean): Format | undefined => {
    const end = all ? head.length : Math.max(lastLineEnd(head, 0, head.length), 0);
    return detectFormat(linesOf(head.subarray(0, end)), all, path, field);
  };
  const isEnough = (head: Uint8Array): boolean => {
    try {
      return head.length >= MOST_SAMPLE_BYTES || detect(head, false) !== undefined;
    } catch {
      // A doubt is an answer too. It is thrown again below.
      return true;
    }
  };
  const [head, all] = await peek(chunks, isEnough);
  return [detect(head, true) as Format, all];
}

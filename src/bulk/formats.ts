// From options to the reader of a format.

import {
  FORMAT_LINES,
  FORMAT_LOG_REFERER,
  FORMAT_LOG_REQUEST,
  FORMAT_URI_LIST,
  IRI,
  URI,
} from '../../assembly/shared/layout.js';
import type { ScanMode } from '../scanner/flags.js';
import { decodeLosslessly } from '../scanner/text.js';
import { findUris } from './find-uris.js';
import { LineScanner } from './line-scanner.js';
import { Pages } from './pages.js';
import { Rows, type Value } from './rows.js';

export interface ScanOptions {
  /** `'lines'` by default. `'uri-list'` skips `#` comments; `'text'` makes a row of each URI that `findUris` finds. */
  format?: 'lines' | 'uri-list' | 'access-log' | 'text';
  /** Which field of an access log: `'request'` by default. */
  field?: 'request' | 'referer';
  /** Judge by RFC 3987, not RFC 3986. */
  iri?: boolean;
}

/** Reads one input's blocks of whole lines, in order. See `LineScanner`. */
export type BlockReader = Pick<LineScanner, 'line' | 'skipLongLine' | 'borrow' | 'keep'>;

/** The lines of a block, without their line ends. */
export function linesOf(block: Uint8Array): string[] {
  const lines = decodeLosslessly(block).split(/\r\n?|\n/);
  if (lines[lines.length - 1] === '') lines.pop();
  return lines;
}

/** Reads a format whose references are taken out of each line in JavaScript. */
export class ExtractingReader implements BlockReader {
  line = 1;

  constructor(
    readonly extract: (text: string, line: number) => Omit<Value, 'line'>[],
    readonly mode: ScanMode,
  ) {}

  skipLongLine(): Rows {
    return Rows.ofLongLine(this.line++);
  }

  *borrow(block: Uint8Array): Generator<Rows> {
    yield this.#read(block);
  }

  keep(block: Uint8Array): Pages {
    return Pages.of(this.#read(block));
  }

  #read(block: Uint8Array): Rows {
    const firstLine = this.line;
    const lines = linesOf(block);
    this.line += lines.length;
    const values = lines.flatMap((text, line) =>
      this.extract(text, firstLine + line).map((value) => ({ ...value, line })),
    );
    return Rows.ofValues(values, this.mode, firstLine);
  }
}

export function readerFor({ format = 'lines', field, iri }: ScanOptions = {}): BlockReader {
  const mode = iri ? IRI : URI;
  if (field !== undefined && (format !== 'access-log' || (field !== 'request' && field !== 'referer'))) {
    throw new TypeError("field must be 'request' or 'referer', and goes with the format 'access-log'");
  }
  switch (format) {
    case 'lines':
      return new LineScanner(FORMAT_LINES, mode);
    case 'uri-list':
      return new LineScanner(FORMAT_URI_LIST, mode);
    case 'access-log':
      return new LineScanner(field === 'referer' ? FORMAT_LOG_REFERER : FORMAT_LOG_REQUEST, mode);
    case 'text':
      return new ExtractingReader(findUris, mode);
    default:
      throw new TypeError("format must be 'lines', 'uri-list', 'access-log' or 'text'");
  }
}

// From options to the reader of a format.

import {
  FORMAT_LINES,
  FORMAT_LOG_REFERER,
  FORMAT_LOG_REQUEST,
  FORMAT_URI_LIST,
  IRI,
  URI,
} from '../../assembly/shared/layout.js';
import { LineScanner } from './line-scanner.js';
import { TextScanner } from './text-scanner.js';

/** How the lines of an input are read. */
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
      return new TextScanner(mode);
    default:
      throw new TypeError("format must be 'lines', 'uri-list', 'access-log' or 'text'");
  }
}

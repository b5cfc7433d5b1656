// From a row to the objects of the main entry.
import { SLASH } from '../../assembly/ascii.js';
import { AS_AUTHORITY, AS_PATH, IRI, OPTIONS } from '../../assembly/layout.js';
import type { UriSyntaxError } from '../errors.js';
import { readForgivingly } from '../reference/read.js';
import type { Rows } from '../scanner/rows.js';
import type { Scan } from '../scanner/scan.js';
import { syntaxError } from '../scanner/syntax-error.js';
import { concatenate } from './line-buffer.js';

const PATH_GUARD = '/.';

/**
 * What a request target needs before it to keep its meaning as a reference on its own: `//` for an authority, and
 * `/.` for a path that starts with `//`.
 */
export function prefixOf(rows: Rows, index: number): string {
  const flags = rows.flags(index);
  if (flags & AS_AUTHORITY) return '//';
  const isDoubled = flags & AS_PATH && rows.select(index, 'href') && rows.bytes[rows.start + 1] === SLASH;
  return isDoubled ? PATH_GUARD : '';
}

/** Reads a row that has a reference, forgivingly. */
export function readRow(rows: Rows, index: number, kind: number): Scan {
  const prefix = prefixOf(rows, index);
  rows.select(index, 'href');
  const bytes = rows.selected();
  const scan = readForgivingly(prefix ? concatenate([new TextEncoder().encode(prefix), bytes]) : bytes, kind);
  if (prefix === PATH_GUARD) scan.flags |= AS_PATH;
  return scan;
}

/** The error of a row that is invalid as `kind`. Its index counts bytes from the start of the row's reference. */
export function rowError(rows: Rows, index: number, kind: number): UriSyntaxError {
  rows.select(index, 'href');
  return syntaxError(rows.selected(), (rows.flags(index) & OPTIONS & ~IRI) | kind);
}

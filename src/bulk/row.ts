// From a row to the objects of the main entry.
import { AS_AUTHORITY, AS_PATH, IRI, OPTIONS } from '../../assembly/layout.js';
import type { UriSyntaxError } from '../errors.js';
import { readForgivingly } from '../reference/read.js';
import type { Rows } from '../scanner/rows.js';
import type { Scan } from '../scanner/scan.js';
import { syntaxError } from '../scanner/syntax-error.js';
import { concatenate } from './line-buffer.js';

/**
 * Reads a row that has a reference, forgivingly. A request target that would read differently on its own gets the
 * prefix that keeps its meaning: `//` for an authority, and `/.` for a path that starts with `//`.
 */
export function readRow(rows: Rows, index: number, kind: number): Scan {
  const flags = rows.flags(index);
  rows.select(index, 'href');
  const bytes = rows.selected();
  const guarded = flags & AS_PATH && bytes[1] === bytes[0];
  const prefix = guarded ? '/.' : flags & AS_AUTHORITY ? '//' : '';
  const scan = readForgivingly(prefix ? concatenate([new TextEncoder().encode(prefix), bytes]) : bytes, kind);
  if (guarded) scan.flags |= AS_PATH;
  return scan;
}

/** The error of a row that is invalid as `kind`. Its index counts bytes from the start of the row's reference. */
export function rowError(rows: Rows, index: number, kind: number): UriSyntaxError {
  rows.select(index, 'href');
  return syntaxError(rows.selected(), (rows.flags(index) & OPTIONS & ~IRI) | kind);
}

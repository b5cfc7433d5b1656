// From a row to the objects of the main entry.

import { SLASH } from '../../assembly/shared/ascii.js';
import { AS_AUTHORITY, AS_PATH, GUARDED_PATH, IRI, OPTIONS } from '../../assembly/shared/layout.js';
import { concatenate } from '../bytes/chunks.js';
import type { UriSyntaxError } from '../errors.js';
import { readForgivingly } from '../reference/read.js';
import type { Kind } from '../scanner/flags.js';
import type { Scan } from '../scanner/scan.js';
import { syntaxError } from '../scanner/syntax-error.js';
import { encode } from '../scanner/utf8.js';
import type { Rows } from './rows.js';

const PATH_GUARD = '/.';

/**
 * What a request target needs before it to keep its meaning as a reference on its own: `//` for an authority, and
 * `/.` for a path that starts with `//`.
 */
export function prefixOf(rows: Rows, index: number): string {
  const flags = rows.flags(index);
  if (flags & AS_AUTHORITY) return '//';
  const isDoubled = flags & AS_PATH && rows.bytes[rows.startOf(index, 'href') + 1] === SLASH;
  return isDoubled ? PATH_GUARD : '';
}

/** Reads a row that has a reference, forgivingly. */
export function readRow(rows: Rows, index: number, kind: Kind): Scan {
  const prefix = prefixOf(rows, index);
  const bytes = rows.referenceBytes(index);
  const scan = readForgivingly(prefix ? concatenate([encode(prefix), bytes]) : bytes, kind);
  if (prefix === PATH_GUARD) scan.flags |= GUARDED_PATH;
  return scan;
}

/** The error of a row that is invalid as `kind`. Its index counts bytes from the start of the row's reference. */
export function rowError(rows: Rows, index: number, kind: Kind): UriSyntaxError {
  return syntaxError(rows.referenceBytes(index), (rows.flags(index) & OPTIONS & ~IRI) | kind);
}

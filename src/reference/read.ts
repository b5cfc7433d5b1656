// The two ways to read a reference: strictly, and forgivingly.

import { allowsAscii, allowsUnicode } from '../../assembly/shared/characters.js';
import {
  BAD_FRAGMENT,
  BAD_PATH,
  BAD_QUERY,
  FRAGMENT,
  INVALID,
  IRI,
  NOT_UTF8,
  PATH,
  QUERY,
} from '../../assembly/shared/layout.js';
import { type Kind, kindOf } from '../scanner/flags.js';
import type { Scan } from '../scanner/scan.js';
import { type Input, scanReference } from '../scanner/scanner.js';
import { syntaxError } from '../scanner/syntax-error.js';
import { decodeLosslessly } from '../scanner/text.js';
import { decode } from '../scanner/utf8.js';
import { delimited } from '../transform/compose.js';
import { type CharacterSet, escapeText } from '../transform/percent.js';

/** Text, UTF-8, a reference, a builder or a `URL`. */
export type ReferenceLike = string | Uint8Array | HasHref;

export interface HasHref {
  /** The whole text. */
  readonly href: string;
}

/** A base longer than this is not kept for the next call, so that it can be freed. */
export const LONGEST_KEPT_BASE = 4096;

export function readStrictly(input: Input, kind: Kind): Scan {
  const scan = scanReference(input, kind);
  if (scan.flags & INVALID) throw syntaxError(input, kind);
  return scan;
}

const sets: CharacterSet[] = [];

/** The characters that a component may hold. */
export function allowedIn(component: number, kind: Kind): CharacterSet {
  const place = 2 * component + kind;
  sets[place] ??= {
    allows: (code) => allowsAscii(component, code) || (kind === IRI && allowsUnicode(component, code)),
  };
  return sets[place];
}

/** Escapes what a component may not hold, and keeps the escapes that it has. */
export function repairComponent(text: string, component: number, kind: Kind): string {
  return escapeText(text, allowedIn(component, kind), true);
}

/** Escapes the colons that would make a path's first segment read as a scheme. */
export function escapeLeadingColons(path: string): string {
  if (!path.includes(':')) return path;
  return path.replace(/^[^/]*/, (segment) => segment.replace(/:+/g, encodeURIComponent));
}

function repair(scan: Scan, kind: Kind): string {
  const { text, pathStart, query, fragment } = scan;
  const path = repairComponent(scan.path, PATH, kind);
  return (
    (pathStart ? text.slice(0, pathStart) + path : escapeLeadingColons(path)) +
    delimited('?', query && repairComponent(query, QUERY, kind)) +
    delimited('#', fragment && repairComponent(fragment, FRAGMENT, kind))
  );
}

export function readForgivingly(input: Input, kind: Kind): Scan {
  const scan = scanReference(input, kind);
  if (scan.flags & NOT_UTF8) {
    // An escape would make a bad authority valid, so there a stray byte becomes U+FFFD, which keeps it invalid.
    const bytes = input as Uint8Array;
    return readForgivingly(
      decode(bytes.subarray(0, scan.pathStart)) + decodeLosslessly(bytes.subarray(scan.pathStart)),
      kind,
    );
  }
  return scan.flags & (BAD_PATH | BAD_QUERY | BAD_FRAGMENT) ? scanReference(repair(scan, kind), kind) : scan;
}

/** The text or bytes of a reference. Anything of another type is passed on, for the scanner to refuse. */
export function inputOf(reference: ReferenceLike): Input {
  if (typeof reference === 'string') return reference;
  const href = (reference as { href?: unknown } | null)?.href;
  return typeof href === 'string' ? href : (reference as Input);
}

export function expectValid(scan: Scan): Scan {
  if (scan.flags & INVALID) throw syntaxError(scan.text, kindOf(scan.flags));
  return scan;
}

/** Reads forgivingly, and throws if the scheme or the authority is bad. */
export function readValid(reference: ReferenceLike, kind: Kind): Scan {
  return expectValid(readForgivingly(inputOf(reference), kind));
}

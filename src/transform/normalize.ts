// RFC 3986 §6.2.2 and §6.2.3; RFC 3987 §5.3.

import { isUcschar, isUnreserved } from '../../assembly/shared/characters.js';
import {
  ABNORMAL_ESCAPE,
  DOT_SEGMENT,
  EMPTY_PORT,
  ESCAPE,
  HOST_IPV6,
  HOST_KIND,
  IRI,
  NON_ASCII,
  UPPER_CASE,
} from '../../assembly/shared/layout.js';
import { UriLimitError } from '../errors.js';
import { type Kind, kindOf } from '../scanner/flags.js';
import type { Scan } from '../scanner/scan.js';
import { recompose, withinLimit } from './compose.js';
import { guardPath, removeDotSegments, shortenRelativePath } from './dot-segments.js';
import { canonicalIpv6 } from './ipv6.js';
import { rewriteEscapes } from './percent.js';

/** The steps of normalization that are off by default. */
export interface NormalizeOptions {
  /** Also drop a default port, write `/` for an empty path, and write IPv6 as RFC 5952 does. */
  schemeBased?: boolean;
  /** Apply Unicode NFC to an IRI. */
  nfc?: boolean;
}

/** The default port of a scheme in lower case, if it is one that scheme-based normalization knows. */
export function defaultPort(scheme: string | null): number | undefined {
  if (scheme === 'http' || scheme === 'ws') return 80;
  if (scheme === 'https' || scheme === 'wss') return 443;
  return scheme === 'ftp' ? 21 : undefined;
}

function normalizeEscapes(text: string, iri: boolean): string {
  return rewriteEscapes(text, (code, escapes) =>
    isUnreserved(code) || (iri && isUcschar(code)) ? String.fromCodePoint(code) : escapes.toUpperCase(),
  );
}

/** The platform sorts a run of marks in quadratic time. Real text has at most 30 in a row (UAX 15 §13). */
const MOST_MARKS = 1000;

/**
 * NFC, between delimiters and escapes, since it would otherwise join a mark to `=` or to an escape's digit.
 * U+037E and U+1FEF are left too: their NFC forms are `;` and a backtick.
 */
function toNfc(text: string): string {
  for (const [marks] of text.matchAll(/\p{M}{1,1001}/gu)) {
    if ([...marks].length > MOST_MARKS)
      throw new UriLimitError(`NFC takes at most ${MOST_MARKS} combining marks in a row`);
  }
  return text.replace(/%..|[^%!$&-,/:;=?@\u037e\u1fef]+/g, (run) => run.normalize());
}

/** Leaves escapes and other scripts alone. Most hosts have neither, and take the first way out. */
function lowerCaseAscii(text: string): string {
  if (!/[^ -$&-~]/.test(text)) return text.toLowerCase();
  return text.replace(/%..|[A-Z]+/g, (run) => (run[0] === '%' ? run : run.toLowerCase()));
}

function normalizeIpLiteral(host: string, canonical: boolean): string {
  const end = host.search(/[%\]]/);
  const address = host.slice(1, end).toLowerCase();
  // A zone id keeps its case, and is ASCII even in an IRI.
  return `[${canonical ? canonicalIpv6(address) : address}${normalizeEscapes(host.slice(end), false)}`;
}

function escapeFlags(kind: Kind): number {
  return kind & IRI ? ESCAPE : ABNORMAL_ESCAPE;
}

/** The flags without which a reference is in its default normal form already. */
export function abnormalFlags(kind: Kind): number {
  return UPPER_CASE | DOT_SEGMENT | EMPTY_PORT | escapeFlags(kind);
}

/** Whether §6.2.3 has anything to work on: a port, an empty path or an IP address. */
function hasSchemeBasedForm({ hostEnd, pathStart, pathEnd, flags }: Scan): boolean {
  return hostEnd < pathStart || pathStart === pathEnd || (flags & HOST_KIND) !== 0;
}

/** The normal form of a valid reference: its own text, when the scanner saw nothing to change. */
export function normalize(scan: Scan, options?: NormalizeOptions): string {
  const mayChange =
    scan.flags & abnormalFlags(kindOf(scan.flags)) ||
    (options?.schemeBased && hasSchemeBasedForm(scan)) ||
    (options?.nfc && scan.flags & NON_ASCII);
  return mayChange ? withinLimit(rewrite(scan, options ?? {})) : scan.text;
}

function rewrite(scan: Scan, { schemeBased = false, nfc }: NormalizeOptions): string {
  const iri = (scan.flags & IRI) !== 0;
  const escapes = scan.flags & escapeFlags(kindOf(scan.flags));
  const decoded = (text: string): string => (escapes ? normalizeEscapes(text, iri) : text);
  const composed = (text: string): string => (nfc ? toNfc(text) : text);
  const clean = (text: string | null): string | null => text && composed(decoded(text));

  const scheme = scan.scheme?.toLowerCase() ?? null;
  let { host, port } = scan;
  if (host?.[0] === '[') {
    host = normalizeIpLiteral(host, schemeBased && (scan.flags & HOST_KIND) === HOST_IPV6);
  } else if (host && (escapes || nfc || scan.flags & UPPER_CASE)) {
    // Twice: case decides what composes, and NFC turns the Kelvin sign into a capital K.
    host = lowerCaseAscii(composed(lowerCaseAscii(decoded(host))));
  }

  let path = clean(scan.path) as string;
  if (path && (escapes || scan.flags & DOT_SEGMENT)) {
    path = scheme || path[0] === '/' ? guardPath(removeDotSegments(path), host !== null) : shortenRelativePath(path);
  }

  if (schemeBased && host !== null && defaultPort(scheme)) {
    if (Number(port) === defaultPort(scheme)) port = null;
    path ||= '/';
  }
  return recompose({
    scheme,
    userinfo: clean(scan.userinfo),
    host,
    port: port || null,
    path,
    query: clean(scan.query),
    fragment: clean(scan.fragment),
  });
}

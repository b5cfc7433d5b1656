// By the RFC, `example.com/a` is a path, and `example.com:8080` has the scheme `example.com`. People mean hosts.
import { DOT, HASH, QUESTION, SLASH } from '../../../assembly/shared/ascii.js';
import { AS_AUTHORITY, AS_PATH, IRI, NO_REFERENCE, OPTIONS } from '../../../assembly/shared/layout.js';
import { Rows, type Value } from '../../bulk/rows.js';

const HOST_AND_PORT = /^(\[[^\]]*\]|[^/?#:]*\.[^/?#:]*|localhost):\d+([/?#]|$)/i;
const DOMAIN =
  /^([\p{L}\d-]+\.)+(?!(html?|php|aspx?|css|js|png|jpe?g|gif|svg|ico|txt|xml|json|pdf)\b)[\p{L}\d-]+([/?#]|$)/iu;
const STAR = 0x2a;

/** The row's text, if it could start with a host. Most rows are told apart without making a string. */
function candidate(rows: Rows, index: number): string | null {
  if (rows.flags(index) & (AS_PATH | AS_AUTHORITY) || rows.has(index, 'authority') || !rows.has(index, 'href'))
    return null;
  const [first] = rows.referenceBytes(index);
  if (first === undefined || first === SLASH || first === DOT || first === QUESTION || first === HASH || first === STAR)
    return null;
  return rows.get(index, 'href');
}

export function looksLikeHost(rows: Rows, index: number): boolean {
  const start = candidate(rows, index)?.slice(0, 300);
  return start !== undefined && (HOST_AND_PORT.test(start) || DOMAIN.test(start));
}

function prefixFor(rows: Rows, index: number, scheme: string): string {
  const hasScheme = rows.has(index, 'scheme');
  if (!hasScheme && !(rows.flags(index) & AS_AUTHORITY) && rows.has(index, 'authority')) return `${scheme}:`;
  const text = candidate(rows, index);
  return text !== null && (!hasScheme || text[0] === '[' || HOST_AND_PORT.test(text.slice(0, 300)))
    ? `${scheme}://`
    : '';
}

/** The rows, with a scheme before each that starts with a host. */
export function withDefaultScheme(rows: Rows, scheme: string): Rows {
  const prefixes = Array.from({ length: rows.length }, (_, index) => prefixFor(rows, index, scheme));
  if (!prefixes.some(Boolean)) return rows;
  const values = prefixes.map(
    (prefix, index): Value => ({
      text: rows.flags(index) & NO_REFERENCE ? null : prefix + rows.get(index, 'href'),
      line: rows.line(index) - rows.firstLine,
      mode: rows.flags(index) & OPTIONS,
    }),
  );
  return Rows.ofValues(values, IRI, rows.firstLine);
}

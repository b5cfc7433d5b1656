// A layout's escapes in the two ways that changing a line in place needs: where each byte of a value stands in the
// log, and how to write a new value. The engine's own unescaping gives only the values, and tests hold the two alike.

import * as plan from '../../../assembly/shared/plan.js';
import { encode } from '../../scanner/utf8.js';

const BACKSLASHED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const UTF16 = String.raw`\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u[\da-fA-F]{4}`;

const ESCAPE_PATTERNS: Record<number, RegExp> = {
  [plan.ESCAPES_HEX]: /\\(\\|x[\da-fA-F]{2})/g,
  [plan.ESCAPES_BACKSLASH]: new RegExp(String.raw`${UTF16}|\\([\\"bfnrtv]|x[\da-fA-F]{2})`, 'g'),
  [plan.ESCAPES_JSON]: new RegExp(String.raw`${UTF16}|\\([\\"/bfnrtv]|x[\da-fA-F]{2})`, 'g'),
  [plan.ESCAPES_HASH]: /#[\da-f]{2}/gi,
  [plan.ESCAPES_PERCENT_SIGN]: /%25/g,
  [plan.ESCAPES_DOUBLED_QUOTE]: /""/g,
  [plan.ESCAPES_XML]: /&(amp|lt|gt|quot|apos|#\d{1,8}|#x[\da-fA-F]{1,7});/g,
};

function utf8(code: number): string {
  return String.fromCharCode(...encode(code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code)));
}

function meaningOf(written: string): string {
  const [first, second] = written;
  if (first === '"') return first;
  if (first === '&') return ENTITIES[written.slice(1, -1)] ?? utf8(Number(`0${written.slice(2, -1)}`));
  if (first !== '\\' || second === 'x') return String.fromCharCode(Number.parseInt(written.slice(-2), 16));
  return second === 'u' ? utf8(JSON.parse(`"${written}"`).codePointAt(0)) : (BACKSLASHED[second] ?? second);
}

export interface Unescaped {
  text: string;
  /** The index in the escaped text of an index in `text`. */
  placeOf(index: number): number;
}

/** Both texts have one character for each byte. */
export function unescapeWithPlaces(raw: string, escapes: number): Unescaped {
  const pattern = ESCAPE_PATTERNS[escapes];
  if (!pattern || raw.search(pattern) < 0) return { text: raw, placeOf: (index) => index };
  const places = new Int32Array(raw.length + 1);
  let length = 0;
  let done = 0;
  const text = raw.replace(pattern, (written: string, ...rest: unknown[]) => {
    const at = rest.at(-2) as number;
    const meaning = meaningOf(written);
    while (done < at) places[length++] = done++;
    places.fill(at, length, length + meaning.length);
    length += meaning.length;
    done += written.length;
    return meaning;
  });
  while (done <= raw.length) places[length++] = done++;
  return { text, placeOf: (index) => places[index] };
}

/** Writes a valid reference, which has no quote, backslash, space or control character to escape. */
export function escapeReference(text: string, escapes: number): string {
  if (escapes === plan.ESCAPES_HASH) return text.replaceAll('#', '#23');
  if (escapes === plan.ESCAPES_PERCENT_SIGN) return text.replaceAll('%', '%25');
  return escapes === plan.ESCAPES_XML ? text.replaceAll('&', '&amp;').replaceAll("'", '&apos;') : text;
}

// The values of secret names: in a query or a fragment, in a path's parameters, and in a connection string.
import { LOWER_CASE_A, LOWER_CASE_Z } from '../../assembly/shared/ascii.js';
import { within } from '../../assembly/shared/characters.js';
import { IN_QUERY, NOT_IN_NAME, type SecretNames } from './secret-names.js';
import type { Secret } from './userinfo-secrets.js';

const QUERY_START = /[?#]/g;
const NESTED_QUERY_START = /[?#&]/g;

// Where a value ends. Many servers take `;` in a query for a part of the value, so there it is hidden too.
export const QUERY_END = /[&#]/g;
const SEGMENT_END = /[;/?#&]/g;
const SETTING_END = /;/g;
const NEXT_SETTING = /;(?= ?[\w .-]{1,40}=|$)/g;
/** Where nothing before a pair says what ends it, the next pair does. A password may have any of these marks. */
const NEXT_PAIR = /(?:&(?:amp;)?|; ?)[\w .%[\]-]{1,40}=|;(?!\S)|[,| ] ?[\w.-]{1,40}=[^=]/g;

const HAS_PATH = /^(?!jdbc:)(?:[a-z][a-z\d+.-]*:)?(?:\/\/[^/;]*\/|\/(?!\/))/i;
const SETTINGS = /^(jdbc:|[\w ]{1,40}=[^;&]{0,256};)/i;
/** A connection string puts a value in quotes or braces if it holds a `;`, and doubles the closer inside them. */
const CLOSERS: Record<string, string> = { '"': '"', "'": "'", '{': '}', '[': ']' };

export function endOf(text: string, start: number, pattern: RegExp): number {
  pattern.lastIndex = start;
  return pattern.exec(text)?.index ?? text.length;
}

export function startOf(text: string, end: number, stops: string): number {
  let start = end;
  // Most of a name is small letters, which are no stops.
  while (
    start > 0 &&
    (within(text.charCodeAt(start - 1), LOWER_CASE_A, LOWER_CASE_Z) || !stops.includes(text[start - 1]))
  )
    start--;
  return start;
}

/** `lead` is the mark before the name. One space may stand on either side of the name. */
export function nameBefore(text: string, equals: number): { name: string; start: number; lead: string | undefined } {
  const end = text[equals - 1] === ' ' ? equals - 1 : equals;
  const start = startOf(text, end, NOT_IN_NAME);
  return { name: text.slice(start, end), start, lead: text[text[start - 1] === ' ' ? start - 2 : start - 1] };
}

function settingAt(text: string, from: number, end: RegExp): Secret {
  const start = text[from] === ' ' ? from + 1 : from;
  const closer = CLOSERS[text[start]];
  if (!closer) return [start, endOf(text, start, end)];
  let close = text.indexOf(closer, start + 1);
  while (close >= 0 && text[close + 1] === closer) close = text.indexOf(closer, close + 2);
  if (close < 0 && closer !== ']') return [start, text.length];
  // A password may only start as a list does.
  return close < 0 || /\w/.test(text[close + 1] ?? '')
    ? [start, endOf(text, close < 0 ? start : close, end)]
    : [start + 1, close];
}

/** Outside a query, a name must have the `reach`. `isNested` says that the text was a value, and so may be a query alone. */
export function pairSecrets(text: string, names: SecretNames, reach: number, isNested: boolean): Secret[] {
  const secrets: Secret[] = [];
  if (!text.includes('=')) return secrets;
  const opener = isNested ? NESTED_QUERY_START : QUERY_START;
  let query = endOf(text, 0, opener);
  let hasPath: boolean | undefined;
  for (let equals = text.indexOf('='), next = 0; equals >= 0; equals = text.indexOf('=', next)) {
    next = equals + 1;
    const { name, start, lead } = nameBefore(text, equals);
    const own = names.reachOf(name);
    const isSetting = lead === ';' && own >= reach && SETTINGS.test(text);
    if (start > query && !isSetting) {
      // A key may have a space or a slash in it.
      const whole = names.hasOwn ? names.reachOf(text.slice(startOf(text, equals, '?#&;='), equals)) : own;
      if (Math.max(own, whole) < (lead === '=' ? reach : IN_QUERY)) continue;
      secrets.push([next, endOf(text, next, QUERY_END)]);
    } else if (own >= reach) {
      hasPath ??= HAS_PATH.test(text);
      const settingEnd = start > query ? NEXT_SETTING : SETTING_END;
      if (hasPath) secrets.push([next, endOf(text, next, lead === '&' ? QUERY_END : SEGMENT_END)]);
      else secrets.push(settingAt(text, next, lead === '&' ? QUERY_END : lead === ';' ? settingEnd : NEXT_PAIR));
    } else continue;
    next = Math.max(next, secrets[secrets.length - 1][1]);
    // A `?` in a setting's secret value starts no query.
    if (lead === ';' && query > equals && query < next) query = endOf(text, next, opener);
  }
  return secrets;
}

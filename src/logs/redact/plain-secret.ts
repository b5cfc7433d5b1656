// The commonest record with a secret, which needs neither a string nor a parse: its only marker is that of a plain pair in
// a query, as in `?a=1&token=abc&b=2` or `?token=abc HTTP/1.1"`. Whatever the format, that value ends in the same place.
// All else is left to the full search, and a test holds the two alike.
import { AMPERSAND, DOT, EQUALS, PERCENT, QUESTION, ZERO } from '../../../assembly/shared/ascii.js';
import { isAlpha, isDigit } from '../../../assembly/shared/characters.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { NOWHERE, type SecretNames } from '../../edge/secret-names.js';

/** A zero stands for any digit. */
const REQUEST_END = ' HTTP/0.0"';

const isAlphanumeric = (byte: number): boolean => isAlpha(byte) || isDigit(byte);
const IS_PLAIN = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(isAlphanumeric(byte) || '-._~'.includes(String.fromCharCode(byte))),
);

function plainEnd(bytes: Uint8Array, from: number): number {
  let end = from;
  while (IS_PLAIN[bytes[end]]) end++;
  return end;
}

/** `lead` is the index of the byte before a name. */
function isInQuery(bytes: Uint8Array, lead: number): boolean {
  let at = lead;
  if (bytes[at] === AMPERSAND)
    while (IS_PLAIN[bytes[at]] || bytes[at] === AMPERSAND || bytes[at] === EQUALS || bytes[at] === PERCENT) at--;
  return bytes[at] === QUESTION;
}

/** Another pair follows, or the end of a quoted request. */
function endsValue(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] === AMPERSAND) return bytes[plainEnd(bytes, at + 1)] === EQUALS;
  for (let index = 0; index < REQUEST_END.length; index++)
    if ((isDigit(bytes[at + index]) ? ZERO : bytes[at + index]) !== REQUEST_END.charCodeAt(index)) return false;
  return bytes[at - 1] !== DOT;
}

/** Whether the first letters and digits of the value stand anywhere else in the record. */
function mayRepeat(bytes: Uint8Array, start: number, value: number, end: number): boolean {
  let length = 0;
  while (length < 8 && isAlphanumeric(bytes[value + length])) length++;
  const first = bytes[value];
  for (let at = start; at < end; at++) {
    if (bytes[at] !== first || at === value) continue;
    let same = 1;
    while (same < length && bytes[at + same] === bytes[value + same]) same++;
    if (same >= length) return true;
  }
  return length === 0;
}

/** Where the secret after a record's only marker ends; or -1, if the record is not of this kind. */
export function plainSecretEnd(
  bytes: Uint8Array,
  start: number,
  marker: number,
  end: number,
  names: SecretNames,
): number {
  let name = marker;
  while (IS_PLAIN[bytes[name - 1]]) name--;
  const last = plainEnd(bytes, marker + 1);
  const isPlain = bytes[marker] === EQUALS && isInQuery(bytes, name - 1) && endsValue(bytes, last);
  return isPlain &&
    names.reachOf(decodeSpan(bytes, name, marker)) > NOWHERE &&
    !mayRepeat(bytes, start, marker + 1, end)
    ? last
    : -1;
}

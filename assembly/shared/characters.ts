// The character classes of RFC 3986 §2 and RFC 3987 §2.2. Both compilers read this file.
import { AT, COLON, DOT, HYPHEN, LOWER_CASE_BIT, PLUS, QUESTION, SLASH, TILDE, UNDERSCORE, ZERO } from './ascii';
import { HOST, QUERY, USERINFO } from './layout';

/** One unsigned comparison tests both ends of the range. */
export function within(code: i32, first: i32, last: i32): bool {
  return <u32>(code - first) >>> 0 <= <u32>(last - first);
}

export function isDigit(code: i32): bool {
  return within(code, ZERO, 0x39);
}

export function isUpperCase(code: i32): bool {
  return within(code, 0x41, 0x5a);
}

export function isAlpha(code: i32): bool {
  return within(code | LOWER_CASE_BIT, 0x61, 0x7a);
}

export function isHexDigit(code: i32): bool {
  return isDigit(code) || within(code | LOWER_CASE_BIT, 0x61, 0x66);
}

/** A letter's low nibble is nine less than its value, and only letters have bit 6. */
export function hexValue(digit: i32): i32 {
  return (digit & 15) + 9 * (digit >> 6);
}

export function isSchemeCharacter(code: i32): bool {
  return isAlpha(code) || isDigit(code) || code === PLUS || code === HYPHEN || code === DOT;
}

export function isUnreserved(code: i32): bool {
  return isAlpha(code) || isDigit(code) || code === HYPHEN || code === DOT || code === UNDERSCORE || code === TILDE;
}

/** `!` `$` `&'()*+,` `;` `=` */
function isSubDelim(code: i32): bool {
  return code === 0x21 || code === 0x24 || within(code, 0x26, 0x2c) || code === 0x3b || code === 0x3d;
}

/** Whether an ASCII character may stand unescaped in a userinfo, registered name, path, query or fragment. */
export function allowsAscii(component: i32, code: i32): bool {
  if (isUnreserved(code) || isSubDelim(code)) return true;
  if (component === HOST) return false;
  if (component === USERINFO) return code === COLON;
  return code === COLON || code === AT || code === SLASH || (code === QUESTION && component >= QUERY);
}

/** `ucschar`, less the bidi formatting characters that RFC 3987 §4.1 forbids. */
export function isUcschar(code: i32): bool {
  if (code > 0xffff) return (code & 0xffff) < 0xfffe && (code < 0xe0000 || within(code, 0xe1000, 0xeffff));
  if (within(code, 0x200e, 0x200f) || within(code, 0x202a, 0x202e)) return false;
  return within(code, 0xa0, 0xd7ff) || within(code, 0xf900, 0xfdcf) || within(code, 0xfdf0, 0xffef);
}

/** Whether a character above ASCII may stand in a component of an IRI: `ucschar`, or `iprivate` in the query. */
export function allowsUnicode(component: i32, code: i32): bool {
  if (isUcschar(code)) return true;
  return component === QUERY && (within(code, 0xe000, 0xf8ff) || (code >= 0xf0000 && (code & 0xffff) < 0xfffe));
}

/** The length of the UTF-8 sequence that a byte above ASCII leads. */
export function utf8Length(lead: i32): i32 {
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export function isContinuation(byte: i32): bool {
  return (byte & 0xc0) === 0x80;
}

/** The code point of the UTF-8 sequence that starts with these bytes, or -1 if they start none. */
export function decodeUtf8(lead: i32, second: i32, third: i32, fourth: i32): i32 {
  // The range of the second byte rules out overlong forms, surrogates and values above U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!within(lead, 0xc2, 0xf4) || !within(second, lowest, highest)) return -1;
  const length = utf8Length(lead);
  if ((length > 2 && !isContinuation(third)) || (length > 3 && !isContinuation(fourth))) return -1;
  const bits = ((lead & (0x7f >> length)) << 18) | ((second & 0x3f) << 12) | ((third & 0x3f) << 6) | (fourth & 0x3f);
  return bits >> (6 * (4 - length));
}

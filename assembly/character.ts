// Judges the one character at a stop: an escape, a UTF-8 sequence or an ASCII byte.
import {
  allowsAscii,
  allowsUnicode,
  decodeUtf8,
  hexValue,
  isHexDigit,
  isUnreserved,
  PERCENT,
  utf8Length,
} from './characters';
import { fault, flags, note } from './findings';
import { ABNORMAL_ESCAPE, CAUSE_CHARACTER, CAUSE_ESCAPE, CAUSE_UTF8, ESCAPE, IRI, NON_ASCII, NOT_UTF8 } from './layout';
import { byteAt } from './memory';

const LOWER_CASE_A = 0x61;

/** pct-encoded = "%" HEXDIG HEXDIG */
function scanEscape(index: i32, component: i32): i32 {
  const high = byteAt(index + 1);
  const low = byteAt(index + 2);
  if (!isHexDigit(high) || !isHexDigit(low)) {
    fault(index, CAUSE_ESCAPE, component);
    return index + 1;
  }
  const abnormal = max(high, low) >= LOWER_CASE_A || isUnreserved((hexValue(high) << 4) | hexValue(low));
  note(abnormal ? ESCAPE | ABNORMAL_ESCAPE : ESCAPE);
  return index + 3;
}

function scanUtf8(index: i32, component: i32): i32 {
  note(NON_ASCII);
  const lead = byteAt(index);
  const code = decodeUtf8(lead, byteAt(index + 1), byteAt(index + 2), byteAt(index + 3));
  if (code < 0) {
    note(NOT_UTF8);
    fault(index, CAUSE_UTF8, component);
    return index + 1;
  }
  if (!(flags & IRI) || !allowsUnicode(component, code)) fault(index, CAUSE_CHARACTER, component);
  return index + utf8Length(lead);
}

/** Returns the index of the next character. */
export function scanCharacter(index: i32, component: i32): i32 {
  const byte = byteAt(index);
  if (byte === PERCENT) return scanEscape(index, component);
  if (byte >= 0x80) return scanUtf8(index, component);
  if (!allowsAscii(component, byte)) fault(index, CAUSE_CHARACTER, component);
  return index + 1;
}

/** Scans character by character. Used for userinfo, and after a fault so that the flags still cover every byte. */
export function scanCharacters(index: i32, end: i32, component: i32): void {
  while (index < end) index = scanCharacter(index, component);
}

// Copies a value, and undoes a layout's escapes on the way. What is no escape of that layout stays as it is.
// No escape is shorter than what it stands for, so the copy is never longer than the value.
import { byteAt, fourBytes, setByte, twoBytes } from '../../bytes/memory';
import { nextFar, nextNear } from '../../bytes/search';
import {
  AMPERSAND,
  BACKSLASH,
  CR,
  GREATER_THAN,
  HASH,
  LESS_THAN,
  LF,
  PERCENT,
  QUOTE,
  SEMICOLON,
  SLASH,
  TAB,
} from '../../shared/ascii';
import { hexValue, isDigit, isHexDigit, within } from '../../shared/characters';
import { INPUT } from '../../shared/layout';
import {
  ESCAPES_BACKSLASH,
  ESCAPES_DOUBLED_QUOTE,
  ESCAPES_HASH,
  ESCAPES_HEX,
  ESCAPES_JSON,
  ESCAPES_NONE,
  ESCAPES_PERCENT_SIGN,
  ESCAPES_XML,
} from '../../shared/plan';

const LETTER_U = 0x75;
const LETTER_X = 0x78;
const BACKSLASH_U = (LETTER_U << 8) | BACKSLASH;
const REPLACEMENT = 0xfffd;
// Entities' names as little-endian words.
const WORD_AMP = 0x3b706d61;
const WORD_QUOT = 0x746f7571;
const WORD_APOS = 0x736f7061;
const PAIR_LT = 0x746c;
const PAIR_GT = 0x7467;

/** Where the next byte of the copy goes. */
let out = 0;

function markerOf(escapes: i32): i32 {
  if (escapes <= ESCAPES_JSON) return BACKSLASH;
  if (escapes === ESCAPES_HASH) return HASH;
  if (escapes === ESCAPES_DOUBLED_QUOTE) return QUOTE;
  return escapes === ESCAPES_XML ? AMPERSAND : PERCENT;
}

/** `isLong` says that the field's values often have more than 16 bytes. */
export function hasEscapes(start: i32, end: i32, escapes: i32, isLong: bool): bool {
  if (escapes === ESCAPES_NONE) return false;
  const marker = inline.always(markerOf(escapes));
  if (!isLong) return inline.always(nextNear(start, end, marker, marker)) < end;
  return inline.always(nextFar(start, end, marker)) < end;
}

/** The value of `count` hexadecimal digits, or -1. */
function hexAt(index: i32, count: i32, end: i32): i32 {
  if (index + count > end) return -1;
  let value = 0;
  for (let offset = 0; offset < count; offset++) {
    if (!isHexDigit(byteAt(index + offset))) return -1;
    value = (value << 4) | hexValue(byteAt(index + offset));
  }
  return value;
}

/** Each of the next functions writes what an escape stands for and returns its length, or else returns 0. */
function putByte(byte: i32, length: i32): i32 {
  if (byte < 0) return 0;
  setByte(out++, byte);
  return length;
}

function putCharacter(code: i32, length: i32): i32 {
  if (code < 0x80) return putByte(code, length);
  if (within(code, 0xd800, 0xdfff) || code > 0x10ffff) code = REPLACEMENT;
  let trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  setByte(out++, (0xff80 >> trailing) | (code >> (6 * trailing)));
  while (trailing-- > 0) setByte(out++, 0x80 | ((code >> (6 * trailing)) & 0x3f));
  return length;
}

function putUtf16(index: i32, end: i32): i32 {
  const high = hexAt(index + 2, 4, end);
  const low = twoBytes(index + 6) === BACKSLASH_U ? hexAt(index + 8, 4, end) : -1;
  if (!within(high, 0xd800, 0xdbff) || !within(low, 0xdc00, 0xdfff)) return putCharacter(high, 6);
  return putCharacter(0x10000 + ((high - 0xd800) << 10) + low - 0xdc00, 12);
}

/** What b, f, n, r, t and v stand for after a backslash. */
function controlOf(letter: i32): i32 {
  if (letter === 0x6e) return LF;
  if (letter === 0x72) return CR;
  if (letter === 0x74) return TAB;
  return letter === 0x62 ? 8 : letter === 0x66 ? 12 : letter === 0x76 ? 11 : -1;
}

function putBackslashed(index: i32, end: i32, escapes: i32): i32 {
  if (index + 1 === end) return 0;
  const next = byteAt(index + 1);
  if (next === BACKSLASH) return putByte(next, 2);
  // JSON has no such escape, but Apache and nginx write it into theirs.
  if (next === LETTER_X) return putByte(hexAt(index + 2, 2, end), 4);
  if (escapes === ESCAPES_HEX) return 0;
  if (next === LETTER_U) return putUtf16(index, end);
  if (next === SLASH) return escapes === ESCAPES_BACKSLASH ? 0 : putByte(next, 2);
  return putByte(next === QUOTE ? next : controlOf(next), 2);
}

function putEntity(index: i32, end: i32): i32 {
  let close = index + 2;
  while (close < end && close < index + 10 && byteAt(close) !== SEMICOLON) close++;
  if (close >= end || byteAt(close) !== SEMICOLON) return 0;
  const length = close + 1 - index;
  const name = fourBytes(index + 1);
  if (name === WORD_AMP) return putByte(AMPERSAND, length);
  if (length === 6 && (name === WORD_QUOT || name === WORD_APOS)) return putByte(name === WORD_QUOT ? QUOTE : 0x27, 6);
  if (length === 4 && (name & 0xffff) === PAIR_LT) return putByte(LESS_THAN, length);
  if (length === 4 && (name & 0xffff) === PAIR_GT) return putByte(GREATER_THAN, length);
  if (byteAt(index + 1) !== HASH || length < 4) return 0;
  if (byteAt(index + 2) === LETTER_X) return length > 4 ? putCharacter(hexAt(index + 3, length - 4, end), length) : 0;
  let code = 0;
  for (index += 2; isDigit(byteAt(index)); index++) code = code * 10 + hexValue(byteAt(index));
  return index === close ? putCharacter(code, length) : 0;
}

function putEscape(index: i32, end: i32, escapes: i32): i32 {
  if (escapes <= ESCAPES_JSON) return putBackslashed(index, end, escapes);
  if (escapes === ESCAPES_XML) return putEntity(index, end);
  if (escapes === ESCAPES_DOUBLED_QUOTE) return index + 1 < end && byteAt(index + 1) === QUOTE ? putByte(QUOTE, 2) : 0;
  const byte = hexAt(index + 1, 2, end);
  return escapes === ESCAPES_PERCENT_SIGN && byte !== PERCENT ? 0 : putByte(byte, 3);
}

/** Copies the bytes from `index` to `end`, to `to`, and returns where the copy ends. It may write 16 bytes past that. */
export function copyUnescaped(index: i32, end: i32, to: i32, escapes: i32): i32 {
  const marker = inline.always(markerOf(escapes));
  while (index < end) {
    if (ASC_FEATURE_SIMD) {
      // Trick: copy first and ask after. What was written past a marker or past the end is written over later.
      const bytes = v128.load(index, INPUT);
      v128.store(to, bytes, INPUT);
      const markers = escapes === ESCAPES_NONE ? 0 : i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>marker)));
      if (markers === 0) {
        index += 16;
        to += 16;
        continue;
      }
      index += ctz(markers);
      to += ctz(markers);
      if (index >= end) break;
    } else if (byteAt(index) !== marker || escapes === ESCAPES_NONE) {
      setByte(to++, byteAt(index++));
      continue;
    }
    out = to;
    index += putEscape(index, end, escapes) || putByte(marker, 1);
    to = out;
  }
  return to - (index - end);
}

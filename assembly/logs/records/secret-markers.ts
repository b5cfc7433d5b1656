// For redaction. A secret follows an `=` or comes before an `@`, so a line that has neither, in any escape, has none.
// Most of those markers are an `=` after a harmless name. The caller judges each name once, and it is then passed over.
import { byteAt, byteBefore, setByte, twoBytes } from '../../bytes/memory';
import { isSameText } from '../../bytes/search';
import {
  AMPERSAND,
  AT,
  BACKSLASH,
  CLOSE_BRACKET,
  DOT,
  EQUALS,
  HASH,
  HYPHEN,
  LOWER_CASE_BIT,
  OPEN_BRACKET,
  PERCENT,
  UNDERSCORE,
} from '../../shared/ascii';
import { isAlpha, isDigit } from '../../shared/characters';
import { INPUT } from '../../shared/layout';
import { HARMLESS, HARMLESS_BYTES, source } from './workspace';

// Pairs of digits as little-endian words, with letters in lower case: those of `=`, `@` and `%`, and two zeros.
const HEX_EQUALS = 0x6433;
const HEX_AT = 0x3034;
const HEX_PERCENT = 0x3532;
const ZEROS = 0x3030;
const LETTER_U = 0x75;
const LETTER_X = 0x78;

/** A harmless name has one place, by its hash: its length, and then its bytes. */
const PLACE_BYTES = 32;

/** Where the last name starts, with the byte before it; and the index of its place, or 0 if it is too long for one. */
let nameStart = 0;
let place = 0;

function isInName(byte: i32): bool {
  if (isAlpha(byte) || isDigit(byte)) return true;
  return byte === UNDERSCORE || byte === HYPHEN || byte === DOT || byte === OPEN_BRACKET || byte === CLOSE_BRACKET;
}

function isAfterHarmless(end: i32): bool {
  let hash = 0;
  for (nameStart = end - 1; nameStart > source && end - nameStart < PLACE_BYTES; nameStart--) {
    hash = hash * 31 + byteAt(nameStart);
    if (!inline.always(isInName(byteAt(nameStart)))) break;
  }
  const length = end - nameStart;
  place =
    nameStart > source && length < PLACE_BYTES ? HARMLESS - INPUT + ((hash * PLACE_BYTES) & (HARMLESS_BYTES - 1)) : 0;
  return place !== 0 && byteAt(place) === length && inline.always(isSameText(place + 1, nameStart, length));
}

/** After `nextMarker`: the offset of the byte before the marker's name, or -1 if it has none that can be remembered. */
export function markerName(): i32 {
  return place ? nameStart - source : -1;
}

/** `end` is the offset of that marker. */
export function noteHarmless(end: i32): void {
  const length = source + end - nameStart;
  setByte(place, length);
  for (let offset = 0; offset < length; offset++) setByte(place + 1 + offset, byteAt(nameStart + offset));
}

export function forgetHarmless(): void {
  for (let offset = 0; offset < HARMLESS_BYTES; offset += PLACE_BYTES) store<u8>(HARMLESS + offset, 0);
}

function isMarkerInHex(index: i32): bool {
  // Each `%25` is one more level of escapes.
  const first = index;
  while (twoBytes(index) === HEX_PERCENT) index += 2;
  const digits = twoBytes(index) | (LOWER_CASE_BIT << 8);
  return digits === HEX_EQUALS || digits === HEX_AT || (index > first && byteAt(index) === PERCENT);
}

function isMarker(index: i32): bool {
  const byte = byteAt(index);
  const isEscaped = byte === PERCENT && (twoBytes(index + 1) | (LOWER_CASE_BIT << 8)) === HEX_EQUALS;
  if (byte === EQUALS || isEscaped) return !isAfterHarmless(index);
  place = 0;
  if (byte === AT) return true;
  if (byte === PERCENT) return isMarkerInHex(index + 1);
  if (byte === HASH) return byteBefore(index) === AMPERSAND || isMarkerInHex(index + 1);
  if (byte !== BACKSLASH) return false;
  if (byteAt(index + 1) === LETTER_X) return isMarkerInHex(index + 2);
  return byteAt(index + 1) === LETTER_U && twoBytes(index + 2) === ZEROS && isMarkerInHex(index + 4);
}

function equalTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

function candidatesAt(index: i32): u32 {
  const bytes = v128.load(index, INPUT);
  const plain = v128.or(inline.always(equalTo(bytes, EQUALS)), inline.always(equalTo(bytes, AT)));
  const escapes = v128.or(inline.always(equalTo(bytes, PERCENT)), inline.always(equalTo(bytes, BACKSLASH)));
  return i8x16.bitmask(v128.or(v128.or(plain, escapes), inline.always(equalTo(bytes, HASH))));
}

/** The offset of the first marker in the source from the offset `from`, or else `to`. */
export function nextMarker(from: i32, to: i32): i32 {
  const end = source + to;
  if (ASC_FEATURE_SIMD) {
    for (let block = source + from; block < end; block += 32) {
      let hits = inline.always(candidatesAt(block)) | (inline.always(candidatesAt(block + 16)) << 16);
      for (; hits; hits &= hits - 1) if (isMarker(block + ctz(hits))) return min(block + <i32>ctz(hits), end) - source;
    }
  } else {
    for (let index = source + from; index < end; index++) if (isMarker(index)) return index - source;
  }
  return to;
}

// For redaction. A secret follows an `=` or comes before an `@`, so a line that has neither, in any escape, has none.
import { byteAt, byteBefore, twoBytes } from '../bytes/memory';
import { AMPERSAND, AT, BACKSLASH, EQUALS, HASH, LOWER_CASE_BIT, PERCENT } from '../shared/ascii';
import { INPUT } from '../shared/layout';
import { source } from './workspace';

// Pairs of digits as little-endian words, with letters in lower case: those of `=`, `@` and `%`, and two zeros.
const HEX_EQUALS = 0x6433;
const HEX_AT = 0x3034;
const HEX_PERCENT = 0x3532;
const ZEROS = 0x3030;
const LETTER_U = 0x75;
const LETTER_X = 0x78;

function isSignInHex(index: i32): bool {
  const digits = twoBytes(index) | (LOWER_CASE_BIT << 8);
  return digits === HEX_EQUALS || digits === HEX_AT || digits === HEX_PERCENT;
}

function isSign(index: i32): bool {
  const byte = byteAt(index);
  if (byte === EQUALS || byte === AT) return true;
  if (byte === PERCENT) return isSignInHex(index + 1);
  if (byte === HASH) return byteBefore(index) === AMPERSAND || isSignInHex(index + 1);
  if (byte !== BACKSLASH) return false;
  if (byteAt(index + 1) === LETTER_X) return isSignInHex(index + 2);
  return byteAt(index + 1) === LETTER_U && twoBytes(index + 2) === ZEROS && isSignInHex(index + 4);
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

/** The offset of the first sign in the source from the offset `from`, or else `to`. */
export function nextSign(from: i32, to: i32): i32 {
  const end = source + to;
  if (ASC_FEATURE_SIMD) {
    for (let block = source + from; block < end; block += 32) {
      let hits = inline.always(candidatesAt(block)) | (inline.always(candidatesAt(block + 16)) << 16);
      for (; hits; hits &= hits - 1) if (isSign(block + ctz(hits))) return min(block + <i32>ctz(hits), end) - source;
    }
  } else {
    for (let index = source + from; index < end; index++) if (isSign(index)) return index - source;
  }
  return to;
}

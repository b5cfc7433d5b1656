// Finds a delimiter in bytes whose stops are not marked, or are too many to walk.
import { INPUT } from '../shared/layout';
import { byteAt, byteBefore } from './memory';

function hitsIn(bytes: v128, ones: v128, others: v128): i32 {
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, ones), i8x16.eq(bytes, others)));
}

/** A bit for each of the 32 bytes from `index`. */
function hitsFrom(index: i32, ones: v128, others: v128): u64 {
  const low = inline.always(hitsIn(v128.load(index, INPUT), ones, others));
  return <u32>(low | (inline.always(hitsIn(v128.load(index, INPUT + 16), ones, others)) << 16));
}

/** The first byte from `index` that is `one` or `other`, or else `end`. */
export function nextEither(index: i32, end: i32, one: i32, other: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const ones = i8x16.splat(<i8>one);
    const others = i8x16.splat(<i8>other);
    for (; index < end; index += 64) {
      const hits =
        inline.always(hitsFrom(index, ones, others)) | (inline.always(hitsFrom(index + 32, ones, others)) << 32);
      if (hits !== 0) return min(index + <i32>ctz(hits), end);
    }
    return end;
  }
  while (index < end && byteAt(index) !== one && byteAt(index) !== other) index++;
  return min(index, end);
}

/** Just past the last `byte` from `start` to before `end`, or else `start`. */
export function pastLast(start: i32, end: i32, byte: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const wanted = i8x16.splat(<i8>byte);
    for (; end > start; end -= 32) {
      const hits =
        i8x16.bitmask(i8x16.eq(v128.load(end, INPUT - 32), wanted)) |
        (i8x16.bitmask(i8x16.eq(v128.load(end, INPUT - 16), wanted)) << 16);
      if (hits) return max(end - clz(hits), start);
    }
    return start;
  }
  while (end > start && byteBefore(end) !== byte) end--;
  return end;
}

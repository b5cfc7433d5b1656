// Parquet's hybrid of run lengths and bit-packing, which holds levels, booleans and the indices of a dictionary.
// Each function returns the index at which its bytes end. `words` is the index of a word for each value.
import { setByte } from '../bytes/memory';
import { INPUT } from '../shared/layout';
import { numberAt } from './cells';

/** Values are packed this many at a time. */
const GROUP = 8;
/** A shorter run would not repay its header, and that of the packed values after it. */
const SHORTEST_RUN = 24;

function wordAt(words: i32, place: i32): i32 {
  return load<i32>(words + (place << 2), INPUT);
}

function putVarint(value: i32, to: i32): i32 {
  for (; value > 0x7f; value >>= 7) setByte(to++, value | 0x80);
  setByte(to, value);
  return to + 1;
}

/** The last group is filled with zeros. */
function putPacked(words: i32, first: i32, end: i32, width: i32, to: i32): i32 {
  if (first === end) return to;
  const groups = (end - first + GROUP - 1) / GROUP;
  to = putVarint((groups << 1) | 1, to);
  let bits = 0;
  let held = 0;
  for (let place = first; place < first + groups * GROUP; place++) {
    if (place < end) bits |= wordAt(words, place) << held;
    held += width;
    // Trick: write a whole word, and go on by the bytes that are full.
    store<i32>(to, bits, INPUT, 1);
    to += held >> 3;
    bits >>>= held & ~7;
    held &= 7;
  }
  return to;
}

/** Each value has `width` bits, which is 24 at most. */
export function writeRuns(words: i32, count: i32, width: i32, to: i32): i32 {
  let unwritten = 0;
  for (let place = 0; place < count; ) {
    const value = wordAt(words, place);
    let end = place + 1;
    while (end < count && wordAt(words, end) === value) end++;
    if (end - place < SHORTEST_RUN) {
      place += GROUP;
      continue;
    }
    to = putVarint((end - place) << 1, putPacked(words, unwritten, place, width, to));
    store<i32>(to, value, INPUT, 1);
    to += (width + 7) >> 3;
    unwritten = place = end;
  }
  return putPacked(words, unwritten, count, width, to);
}

/** The definition levels, which say what rows are not null. It overwrites `words`. */
export function writeLevels(numbers: i32, count: i32, words: i32, to: i32): i32 {
  for (let row = 0; row < count; row++) store<i32>(words + (row << 2), i32(!F64.isNaN(numberAt(numbers, row))), INPUT);
  return writeRuns(words, count, 1, to);
}

/** They come after their length in bytes. It overwrites `words`. */
export function writeBooleans(numbers: i32, count: i32, words: i32, to: i32): i32 {
  let present = 0;
  for (let row = 0; row < count; row++) {
    store<i32>(words + (present << 2), i32(numberAt(numbers, row) === 1), INPUT);
    present += i32(!F64.isNaN(numberAt(numbers, row)));
  }
  const end = writeRuns(words, present, 1, to + 4);
  store<i32>(to, end - to - 4, INPUT, 1);
  return end;
}

// Groups in order. Ties go by the bytes of their keys.

import { borrow } from '../../bytes/allocator';
import { byteAt, fourBytes, setWord, word } from '../../bytes/memory';
import { isPlain, sameLength } from '../../bytes/search';
import {
  BILLION,
  BY_COUNT,
  BY_MEAN,
  BY_NUMBER,
  BY_TEXT,
  CELL_BYTES,
  DECIMAL_BILLIONTHS,
  DECIMAL_NOTE,
  ENTRY_HEAD_BYTES,
  ENTRY_LENGTH,
  ENTRY_NEXT,
  FIRST_TOTAL,
  TALLY_FIRST,
  TALLY_SIZE,
} from '../../shared/columns';
import { INPUT, RESULT } from '../../shared/layout';
import { textOffset } from '../../tally/table';
import { wholeOf } from './folds';
import { readNumber } from './number';

// The groups in hand, and their order: one of the BY constants, and which total or key it means.
let textIndex = 0;
let keyCount = 0;
let order = BY_COUNT;
let which = 0;

function valueStart(entry: i32, key: i32): i32 {
  let start = entry + textIndex;
  for (let passed = 0; passed < key; passed++) start += 4 + fourBytes(start);
  return key < keyCount - 1 ? start + 4 : start;
}

function valueEnd(entry: i32, key: i32, start: i32): i32 {
  return key < keyCount - 1 ? start + fourBytes(start - 4) : entry + textIndex + word(entry, ENTRY_LENGTH);
}

/** Each comparison is negative if the first of two groups comes first. */
function compareTexts(one: i32, other: i32, key: i32): i32 {
  const first = inline.always(valueStart(one, key));
  const second = inline.always(valueStart(other, key));
  const firstLength = inline.always(valueEnd(one, key, first)) - first;
  const secondLength = inline.always(valueEnd(other, key, second)) - second;
  const shared = min(firstLength, secondLength);
  const same = inline.always(sameLength(first, second, shared));
  return same < shared ? byteAt(first + same) - byteAt(second + same) : firstLength - secondLength;
}

function compareFloats(one: f64, other: f64): i32 {
  return i32(one > other) - i32(one < other);
}

function numberOf(entry: i32): f64 {
  const start = valueStart(entry, which);
  const end = valueEnd(entry, which, start);
  return start < end && readNumber(start, end, RESULT) ? load<f64>(RESULT) : f64.MAX_VALUE;
}

function meanOf(sum: i32): f64 {
  return (wholeOf(sum) * BILLION + word(sum, DECIMAL_BILLIONTHS)) / (load<f64>(sum, CELL_BYTES) * BILLION);
}

/** A group that has no total comes last. */
function compareTotals(one: i32, other: i32): i32 {
  const first = one + FIRST_TOTAL + which * CELL_BYTES;
  const second = other + FIRST_TOTAL + which * CELL_BYTES;
  const presence = (word(second, DECIMAL_NOTE) & 1) - (word(first, DECIMAL_NOTE) & 1);
  if (presence) return presence;
  if (order === BY_MEAN) return compareFloats(meanOf(second), meanOf(first));
  return (
    compareFloats(wholeOf(second), wholeOf(first)) || word(second, DECIMAL_BILLIONTHS) - word(first, DECIMAL_BILLIONTHS)
  );
}

function compare(one: i32, other: i32): i32 {
  let difference = 0;
  if (order === BY_COUNT)
    difference = compareFloats(load<f64>(other, ENTRY_HEAD_BYTES), load<f64>(one, ENTRY_HEAD_BYTES));
  else if (order < BY_TEXT) difference = compareTotals(one, other);
  else if (order === BY_NUMBER) difference = compareFloats(numberOf(one), numberOf(other));
  if (difference === 0 && order >= BY_TEXT) difference = compareTexts(one, other, which);
  for (let key = 0; difference === 0 && key < keyCount; key++)
    difference = inline.always(compareTexts(one, other, key));
  return difference;
}

/** A merge sort of the entries at the address `list`. `spare` has room for half of them. */
function sort(list: i32, count: i32, spare: i32): void {
  if (count < 2) return;
  const half = count >> 1;
  sort(list, half, spare);
  sort(list + 4 * half, count - half, spare);
  for (let place = 0; place < half; place++) setWord(spare, place, word(list, place));
  for (let left = 0, right = half, to = 0; left < half; to++) {
    const takesRight = right < count && compare(word(list, right), word(spare, left)) < 0;
    setWord(list, to, takesRight ? word(list, right++) : word(spare, left++));
  }
}

function useGroups(tally: i32, keys: i32): void {
  textIndex = textOffset(tally) - INPUT;
  keyCount = keys;
}

/**
 * Returns the address of a list of the first `top` groups, after a word with its length. It leaves out those whose
 * count is 0. With a small `top`, most groups are turned away by one comparison.
 */
export function rankGroups(tally: i32, keys: i32, by: i32, place: i32, top: i32): i32 {
  useGroups(tally, keys);
  order = by;
  which = place;
  const room = min(word(tally, TALLY_SIZE), 2 * top);
  const list = borrow(4 + 6 * room) + 4;
  const spare = list + 4 * room;
  let count = 0;
  let worst = 0;
  for (let entry = top > 0 ? word(tally, TALLY_FIRST) : 0; entry; entry = word(entry, ENTRY_NEXT)) {
    if (count === room) {
      sort(list, count, spare);
      count = top;
      worst = word(list, top - 1);
    }
    if (load<f64>(entry, ENTRY_HEAD_BYTES) > 0 && (!worst || compare(entry, worst) < 0)) setWord(list, count++, entry);
  }
  sort(list, count, spare);
  setWord(list, -1, min(count, top));
  return list;
}

/** The first group after `entry`, which may be the tally itself, with a value that is not printable ASCII; or 0. */
export function nextOddGroup(tally: i32, keys: i32, entry: i32): i32 {
  useGroups(tally, keys);
  for (entry = word(entry, ENTRY_NEXT); entry; entry = word(entry, ENTRY_NEXT)) {
    for (let key = 0; key < keys; key++) {
      const start = inline.always(valueStart(entry, key));
      if (!inline.always(isPlain(start, inline.always(valueEnd(entry, key, start))))) return entry;
    }
  }
  return 0;
}

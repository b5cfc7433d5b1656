// The values of a column in Parquet's plain encoding: all of them, or each distinct one. Nulls are left out.
// Each function returns the index at which its bytes end.
import { copy, word } from '../bytes/memory';
import { isSameText } from '../bytes/search';
import { ENTRY_HEAD_BYTES, TALLY_SIZE } from '../shared/columns';
import { NO_DICTIONARY, NUMBER_BYTES, TYPE_DOUBLE, TYPE_INT32, TYPE_TEXT } from '../shared/export';
import { INPUT } from '../shared/layout';
import { entryOf, newTally } from '../tally/table';
import { numberAt } from './cells';

/** If this many values at the top are all distinct, the rest are taken to be so too. */
const TRIAL_VALUES = 4096;
/** An entry holds its place in the dictionary, plus 1. */
const PAYLOAD_BYTES = 8;

let tally = 0;

function putValue(type: i32, number: f64, text: i32, to: i32): i32 {
  if (type === TYPE_TEXT || type === TYPE_INT32) {
    store<i32>(to, <i32>number, INPUT, 1);
    return type === TYPE_TEXT ? inline.always(copy(text, text + <i32>number, to + 4)) : to + 4;
  }
  if (type === TYPE_DOUBLE) store<f64>(to, number, INPUT, 1);
  else store<i64>(to, <i64>number, INPUT, 1);
  return to + 8;
}

export function writePlain(type: i32, numbers: i32, text: i32, count: i32, to: i32): i32 {
  for (let row = 0; row < count; row++) {
    const number = numberAt(numbers, row);
    if (F64.isNaN(number)) continue;
    to = inline.always(putValue(type, number, text, to));
    if (type === TYPE_TEXT) text += <i32>number;
  }
  return to;
}

/** The index `places` gets a word for each value, with its place in the dictionary. It may return NO_DICTIONARY. */
export function writeDictionary(type: i32, numbers: i32, text: i32, count: i32, places: i32, to: i32): i32 {
  tally = newTally(PAYLOAD_BYTES);
  let size = 0;
  let present = 0;
  let place = 0;
  let last = f64.NaN;
  for (let row = 0; row < count; row++) {
    const number = numberAt(numbers, row);
    if (F64.isNaN(number)) continue;
    const length = type === TYPE_TEXT ? <i32>number : NUMBER_BYTES;
    const start = type === TYPE_TEXT ? text : numbers + row * NUMBER_BYTES;
    text = start + length;
    // A value that repeats the last needs no search.
    if (number !== last || (type === TYPE_TEXT && !inline.always(isSameText(start - length, start, length)))) {
      const entry = inline.always(entryOf(tally, start, start + length));
      if (load<i32>(entry, ENTRY_HEAD_BYTES) === 0) {
        store<i32>(entry, ++size, ENTRY_HEAD_BYTES);
        to = putValue(type, number, start, to);
        if (size === TRIAL_VALUES && size === present + 1) return NO_DICTIONARY;
      }
      place = load<i32>(entry, ENTRY_HEAD_BYTES) - 1;
      last = number;
    }
    store<i32>(places + (present++ << 2), place, INPUT);
  }
  return to;
}

/** How many values the last dictionary has. */
export function dictionarySize(): i32 {
  return word(tally, TALLY_SIZE);
}

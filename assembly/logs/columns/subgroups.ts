// Distinct counts and percentiles. Each comes from subgroups: a second tally, with one more key before those of the groups.
// For a distinct count that key is the value itself, and for a percentile it is the value's bucket.

import { borrow } from '../../bytes/allocator';
import { fourBytes, setWord, word } from '../../bytes/memory';
import {
  ABSENT,
  BILLION,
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
import { INPUT } from '../../shared/layout';
import { entryOf, textOffset, zero } from '../../tally/table';
import { keepTo, makeRoom } from '../batch/scratch';
import { cellOf, newColumn, selectedCount, selectedRow, setCell } from '../batch/selection';
import { addWhole, setTotal } from './folds';

// A bucket is a float's sign, its exponent and seven bits more. Two numbers that agree in those differ by less than 1
// in 128. A decimal's size is 0, or from 2 to the -30 up to 2 to the 53.
const DROPPED_BITS = 52 - 7;
const LEAST_BUCKET_BITS = (1023 - 31) << 7;
const BUCKET_OF_ZERO = 85 << 7;
const BUCKET_COUNT = 2 * BUCKET_OF_ZERO;
const THREE_AT_SIGNS = 0x404040;

// While a percentile is settled, the subgroups of each bucket are a list. These are the words of a link.
const LINK_NEXT = 0;
const LINK_SUBGROUP = 1;
const LINK_TOTAL = 2;
const LINK_BYTES = 12;

/** A greater decimal never has a lower one. */
function bucketOf(decimal: i32): i32 {
  const number = load<f64>(decimal) + <f64>word(decimal, DECIMAL_BILLIONTHS) / BILLION;
  const size = max(<i32>(reinterpret<u64>(abs(number)) >> DROPPED_BITS) - LEAST_BUCKET_BITS, 0);
  return BUCKET_OF_ZERO + (number < 0 ? -size : size);
}

/** Names each decimal's bucket by three printable characters, five bits to each. */
export function bucketColumn(decimals: i32): i32 {
  const column = newColumn();
  let text = makeRoom(3 * selectedCount());
  for (let place = 0, count = selectedCount(); place < count; place++, text += 3) {
    const decimal = cellOf(decimals, selectedRow(place));
    const bits = inline.always(bucketOf(decimal));
    store<i32>(text, (bits & 0x1f) | ((bits & 0x3e0) << 3) | ((bits & 0x7c00) << 6) | THREE_AT_SIGNS, INPUT, 1);
    setCell(cellOf(column, selectedRow(place)), F64.isNaN(load<f64>(decimal)) ? ABSENT : text, text + 3);
  }
  keepTo(text);
  return column;
}

/** What follows a subgroup's first value is just the text of its group. */
function groupOf(groups: i32, keyCount: i32, subgroups: i32, subgroup: i32): i32 {
  const start = subgroup + textOffset(subgroups) - INPUT;
  const end = start + word(subgroup, ENTRY_LENGTH);
  return entryOf(groups, keyCount > 0 ? start + 4 + fourBytes(start) : end, end);
}

function countOf(entry: i32): f64 {
  return load<f64>(entry, ENTRY_HEAD_BYTES);
}

/** Returns how far into an entry the total stands. */
function clearTotals(groups: i32, place: i32): i32 {
  const offset = FIRST_TOTAL + place * CELL_BYTES;
  for (let entry = word(groups, TALLY_FIRST); entry; entry = word(entry, ENTRY_NEXT)) {
    store<u64>(entry + offset, 0);
    store<u64>(entry + offset, 0, 8);
  }
  return offset;
}

/** Sets the total at `place` of each group to how many subgroups it has. */
export function settleDistinct(groups: i32, keyCount: i32, place: i32, subgroups: i32): void {
  const offset = clearTotals(groups, place);
  for (let subgroup = word(subgroups, TALLY_FIRST); subgroup; subgroup = word(subgroup, ENTRY_NEXT))
    if (countOf(subgroup) > 0) addWhole(groupOf(groups, keyCount, subgroups, subgroup) + offset, 1);
}

/**
 * Sets it to the largest decimal in the bucket that holds the nearest rank. That is the one total of a subgroup, so a
 * percentile is always a value of the log. Until it is found, the group's total counts the rows still to be passed.
 */
export function settlePercentile(groups: i32, keyCount: i32, place: i32, subgroups: i32, percent: i32): void {
  const offset = clearTotals(groups, place);
  const lists = borrow(4 * BUCKET_COUNT + LINK_BYTES * word(subgroups, TALLY_SIZE));
  zero(lists, 4 * BUCKET_COUNT);
  let link = lists + 4 * BUCKET_COUNT;
  for (
    let subgroup = word(subgroups, TALLY_FIRST);
    subgroup;
    subgroup = word(subgroup, ENTRY_NEXT), link += LINK_BYTES
  ) {
    if (countOf(subgroup) === 0) continue;
    const total = groupOf(groups, keyCount, subgroups, subgroup) + offset;
    const bucket = bucketOf(subgroup + FIRST_TOTAL);
    store<f64>(total, load<f64>(total) + countOf(subgroup));
    setWord(link, LINK_NEXT, word(lists, bucket));
    setWord(link, LINK_SUBGROUP, subgroup);
    setWord(link, LINK_TOTAL, total);
    setWord(lists, bucket, link);
  }
  for (let entry = word(groups, TALLY_FIRST); entry; entry = word(entry, ENTRY_NEXT))
    store<f64>(entry + offset, ceil((load<f64>(entry + offset) * percent) / 100));
  for (let bucket = 0; bucket < BUCKET_COUNT; bucket++) {
    for (link = word(lists, bucket); link; link = word(link, LINK_NEXT)) {
      const total = word(link, LINK_TOTAL);
      const largest = word(link, LINK_SUBGROUP) + FIRST_TOTAL;
      if (word(total, DECIMAL_NOTE)) continue;
      store<f64>(total, load<f64>(total) - countOf(word(link, LINK_SUBGROUP)));
      if (load<f64>(total) <= 0) setTotal(total, load<f64>(largest), word(largest, DECIMAL_BILLIONTHS));
    }
  }
}

// A row whose keys each have several values makes a group for every combination of them, so one request could make millions.
import { word } from '../../bytes/memory';
import { ABSENT, CELL_END, CELL_NEXT, CELL_START, MOST_COMBINATIONS, MOST_COMBINED_BYTES } from '../../shared/columns';
import {
  cellOf,
  foundIf,
  keepIf,
  selectedCount,
  selectedRow,
  setFoundCount,
  setSelectedCount,
} from '../batch/selection';

function hasTooMany(columns: i32, keyCount: i32, row: i32): bool {
  let combinations: f64 = 1;
  // The bytes of one combination, on average.
  let meanBytes: f64 = 0;
  let repeatedKeys = 0;
  for (let key = 0; key < keyCount; key++) {
    let cell = cellOf(word(columns, key), row);
    if (word(cell, CELL_START) === ABSENT) return false;
    let values: f64 = 0;
    let bytes: f64 = 0;
    for (; cell; cell = word(cell, CELL_NEXT), values++) bytes += word(cell, CELL_END) - word(cell, CELL_START);
    combinations *= values;
    meanBytes += bytes / values;
    repeatedKeys += i32(values > 1);
  }
  // The groups of one repeated key are no more than the values in the line.
  return (repeatedKeys > 1 && combinations > MOST_COMBINATIONS) || combinations * meanBytes > MOST_COMBINED_BYTES;
}

/** Drops the rows that are above the limits, and finds them. `columns` is the address of a list of the keys' columns. */
export function dropTooManyCombinations(columns: i32, keyCount: i32): void {
  let kept = 0;
  let found = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const isDropped = hasTooMany(columns, keyCount, row);
    kept = keepIf(!isDropped, row, kept);
    found = foundIf(isDropped, row, found);
  }
  setSelectedCount(kept);
  setFoundCount(found);
}

// A row whose keys each have several values makes a group for every combination of them, so one request could fill the memory.
import { word } from '../../bytes/memory';
import { ABSENT, CELL_END, CELL_NEXT, CELL_START, MOST_COMBINATIONS, TALLY_SIZE } from '../../shared/columns';
import { clearTally, entryOf, textOffset } from '../../tally/table';
import {
  cellOf,
  foundIf,
  keepIf,
  selectedCount,
  selectedRow,
  setFoundCount,
  setSelectedCount,
} from '../batch/selection';

/** All that the engine can have. */
const MEMORY_BYTES: f64 = 2_147_483_648;
/** The least that a group takes of its tally's slots. */
const SLOT_BYTES = 10;

/** How many the last call of `bytesOfGroups` found. */
let combinations: f64 = 0;

function isNew(seen: i32, cell: i32): bool {
  const size = word(seen, TALLY_SIZE);
  entryOf(seen, word(cell, CELL_START), word(cell, CELL_END));
  return word(seen, TALLY_SIZE) > size;
}

/** The least memory that a row's groups take. With `seen`, a tally to work in, a value that is repeated counts once. */
function bytesOfGroups(tally: i32, columns: i32, keyCount: i32, row: i32, seen: i32): f64 {
  combinations = 1;
  // A length stands before each key's text but the last.
  let meanBytes: f64 = textOffset(tally) + SLOT_BYTES + 4 * (keyCount - 1);
  for (let key = 0; key < keyCount; key++) {
    let cell = cellOf(word(columns, key), row);
    if (word(cell, CELL_START) === ABSENT) {
      combinations = 0;
      return 0;
    }
    let values: f64 = 0;
    let bytes: f64 = 0;
    if (seen) clearTally(seen);
    for (; cell; cell = word(cell, CELL_NEXT)) {
      if (seen && !isNew(seen, cell)) continue;
      values++;
      bytes += word(cell, CELL_END) - word(cell, CELL_START);
    }
    combinations *= values;
    meanBytes += bytes / values;
  }
  return combinations * meanBytes;
}

function hasTooMany(tally: i32, columns: i32, keyCount: i32, row: i32, seen: i32): bool {
  // Telling the values apart is slow, and seldom needed.
  if (bytesOfGroups(tally, columns, keyCount, row, 0) <= MEMORY_BYTES) return false;
  return combinations > MOST_COMBINATIONS || bytesOfGroups(tally, columns, keyCount, row, seen) > MEMORY_BYTES;
}

/**
 * Drops the rows that could never be added to `tally`, and finds them. `columns` is the address of a list of the keys'
 * columns, and `seen` is a tally to work in.
 */
export function dropTooManyCombinations(tally: i32, columns: i32, keyCount: i32, seen: i32): void {
  let kept = 0;
  let found = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const isDropped = hasTooMany(tally, columns, keyCount, row, seen);
    kept = keepIf(!isDropped, row, kept);
    found = foundIf(isDropped, row, found);
  }
  setSelectedCount(kept);
  setFoundCount(found);
}

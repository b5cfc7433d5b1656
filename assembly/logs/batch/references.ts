// The rows' references. Each is first only located, and scanned once it is known that its row is still wanted.
import { copy, setByte, setWord, word } from '../../bytes/memory';
import { LF } from '../../shared/ascii';
import { ABSENT, CELL_END, CELL_START } from '../../shared/columns';
import { END, FLAGS, INVALID, LINE, MISSING, NO_REFERENCE, ROW_WORDS, SCHEME_END, START } from '../../shared/layout';
import { OUT_REFERENCES_END, OUT_REFERENCES_START, OUTCOME, PLAN_MODE, ROWS } from '../../shared/plan';
import { scanReference } from '../../uri/reference';
import { firstPathStop, markStops } from '../../uri/stops';
import { planWord } from './plan';
import { keepTo, makeRoom, used } from './scratch';
import {
  cellOf,
  foundIf,
  keepIf,
  newTable,
  rowAddress,
  rowIn,
  selectedCount,
  selectedRow,
  setFoundCount,
  setSelectedCount,
} from './selection';

/**
 * The references are copied side by side, each with an LF as its sentinel, so that one pass marks the stops of all.
 * Until then a row has its reference's span at START and END, and how to scan it at FLAGS. Returns where the
 * copies start.
 */
function scanTable(table: i32): i32 {
  const count = selectedCount();
  let size = count;
  for (let place = 0; place < count; place++) {
    const row = rowIn(table, selectedRow(place));
    size += word(row, END) - word(row, START);
  }
  const first = makeRoom(size);
  let next = first;
  for (let place = 0; place < count; place++) {
    const row = rowIn(table, selectedRow(place));
    const end = inline.always(copy(word(row, START), word(row, END), next));
    setWord(row, START, next);
    setWord(row, END, end);
    setByte(end, LF);
    next = end + 1;
  }
  keepTo(next);
  markStops(first, next);
  for (let place = 0; place < count; place++) {
    const row = rowIn(table, selectedRow(place));
    const start = word(row, START);
    const mode = word(row, FLAGS);
    if (mode & MISSING) for (let field = SCHEME_END; field < END; field++) setWord(row, field, start);
    else inline.always(scanReference(start, word(row, END), inline.always(firstPathStop(start)), mode, row));
  }
  return first;
}

export function scanReferences(): void {
  setWord(OUTCOME, OUT_REFERENCES_START, scanTable(ROWS));
  setWord(OUTCOME, OUT_REFERENCES_END, used);
}

/** Scans the texts of a column as references, and returns their table. */
export function scanColumn(texts: i32): i32 {
  const table = newTable();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = rowIn(table, selectedRow(place));
    const cell = cellOf(texts, selectedRow(place));
    const isThere = word(cell, CELL_START) !== ABSENT;
    setWord(row, START, select(word(cell, CELL_START), 0, isThere));
    setWord(row, END, select(word(cell, CELL_END), 0, isThere));
    setWord(row, FLAGS, select(planWord(PLAN_MODE), MISSING, isThere));
  }
  scanTable(table);
  return table;
}

/** Copies a row, with `shift` added to its offsets. */
export function moveRow(from: i32, to: i32, shift: i32): void {
  if (ASC_FEATURE_SIMD) {
    v128.store(to, i32x4.add(v128.load(from), i32x4.splat(shift)));
    v128.store(to, i32x4.add(v128.load(from, 16), i32x4.splat(shift)), 16);
  } else {
    for (let field = START; field <= END; field++) setWord(to, field, word(from, field) + shift);
  }
  setWord(to, FLAGS, word(from, FLAGS));
  setWord(to, LINE, word(from, LINE));
}

/** For rows that were scanned elsewhere and copied in: their bytes now start at the index `first`. */
export function adoptRows(first: i32): void {
  for (let row = 0, count = selectedCount(); row < count; row++)
    inline.always(moveRow(rowAddress(row), rowAddress(row), first));
}

/** Copies the selected rows to the address `to`, with offsets that count from `first`. Returns how many are valid. */
export function gatherRows(to: i32, first: i32): i32 {
  let valid = 0;
  for (let place = 0, count = selectedCount(); place < count; place++, to += ROW_WORDS * 4) {
    inline.always(moveRow(rowAddress(selectedRow(place)), to, -first));
    valid += i32(!(word(to, FLAGS) & (INVALID | NO_REFERENCE)));
  }
  return valid;
}

/** Finds the selected rows that have one of the flags `any`, and none of `none`. */
export function findFlagged(any: i32, none: i32): void {
  let found = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const flags = word(rowAddress(row), FLAGS);
    found = foundIf(<bool>(i32((flags & any) !== 0) & i32((flags & none) === 0)), row, found);
  }
  setFoundCount(found);
}

export function dropFlagged(any: i32): void {
  let kept = 0;
  for (let place = 0, count = selectedCount(); place < count; place++)
    kept = keepIf(!(word(rowAddress(selectedRow(place)), FLAGS) & any), selectedRow(place), kept);
  setSelectedCount(kept);
}

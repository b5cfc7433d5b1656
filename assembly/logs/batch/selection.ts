// The rows of the batch, which of them are selected, and the cells of its columns.
import { setWord, word } from '../../bytes/memory';
import { ABSENT, CELL_BYTES, CELL_END, CELL_NEXT, CELL_START } from '../../shared/columns';
import { ROW_WORDS } from '../../shared/layout';
import { FOUND, ROWS, SELECTED } from '../../shared/plan';
import { take } from './scratch';

let rowCount = 0;

export function selectAll(count: i32): void {
  rowCount = count;
  for (let row = 0; row < count; row++) setWord(SELECTED, row, row);
  setSelectedCount(count);
}

export function selectedCount(): i32 {
  return load<i32>(SELECTED - 4);
}

export function setSelectedCount(count: i32): void {
  store<i32>(SELECTED - 4, count);
}

export function selectedRow(place: i32): i32 {
  return load<i32>(place << 2, SELECTED);
}

/** Trick: write first and count after. A filter then has no branch on what it finds. Returns the new count. */
export function keepIf(passes: bool, row: i32, kept: i32): i32 {
  store<i32>(kept << 2, row, SELECTED);
  return kept + i32(passes);
}

export function foundIf(isFound: bool, row: i32, found: i32): i32 {
  store<i32>(found << 2, row, FOUND);
  return found + i32(isFound);
}

export function setFoundCount(count: i32): void {
  store<i32>(FOUND - 4, count);
}

/** The address of a row's offsets, as assembly/shared/layout.ts draws them. */
export function rowAddress(row: i32): i32 {
  return ROWS + row * ROW_WORDS * 4;
}

/** The same in any table of offsets: ROWS, or one of other references that the rows hold. */
export function rowIn(table: i32, row: i32): i32 {
  return table + row * ROW_WORDS * 4;
}

export function newTable(): i32 {
  return take(rowCount * ROW_WORDS * 4);
}

/** Only the cells of the selected rows are then written, or read. */
export function newColumn(): i32 {
  return take(rowCount * CELL_BYTES);
}

export function cellOf(column: i32, row: i32): i32 {
  return column + row * CELL_BYTES;
}

export function setCell(cell: i32, start: i32, end: i32): void {
  setWord(cell, CELL_START, start);
  setWord(cell, CELL_END, end);
  setWord(cell, CELL_NEXT, 0);
}

/** Gives a row one more value. `last` is the cell of its last one, and the new last is returned. */
export function addValue(last: i32, start: i32, end: i32): i32 {
  const cell = word(last, CELL_START) === ABSENT ? last : take(CELL_BYTES);
  setWord(last, CELL_NEXT, cell);
  setCell(cell, start, end);
  return cell;
}

/** For each row, the value of `one` unless that is absent or empty. */
export function eitherColumn(one: i32, other: i32): i32 {
  const column = newColumn();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const first = cellOf(one, row);
    const isThere = word(first, CELL_START) !== ABSENT && word(first, CELL_START) < word(first, CELL_END);
    const cell = isThere ? first : cellOf(other, row);
    setCell(cellOf(column, row), word(cell, CELL_START), word(cell, CELL_END));
    setWord(cellOf(column, row), CELL_NEXT, word(cell, CELL_NEXT));
  }
  return column;
}

export function absentColumn(): i32 {
  const column = newColumn();
  for (let row = 0; row < rowCount; row++) setCell(cellOf(column, row), ABSENT, 0);
  return column;
}

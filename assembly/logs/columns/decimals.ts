// Columns of numbers and times.

import { ISO_LENGTH, writeIso } from '../../bytes/calendar';
import { setWord, word } from '../../bytes/memory';
import {
  ABOVE,
  ABSENT,
  AS_TIME,
  AS_WHOLE_NUMBER,
  BELOW,
  CELL_END,
  CELL_NEXT,
  CELL_START,
  DECIMAL_BILLIONTHS,
  DECIMAL_NOTE,
  EQUAL,
} from '../../shared/columns';
import { RESULT } from '../../shared/layout';
import { keepTo, makeRoom } from '../batch/scratch';
import {
  cellOf,
  foundIf,
  keepIf,
  newColumn,
  selectedCount,
  selectedRow,
  setCell,
  setFoundCount,
  setSelectedCount,
} from '../batch/selection';
import { readNumber } from './number';
import { forgetTime, isLocal, readTime } from './time';

function fillDecimal(start: i32, end: i32, kind: i32, decimal: i32): void {
  if (kind === AS_TIME) {
    store<f64>(decimal, readTime(start, end));
    setWord(decimal, DECIMAL_BILLIONTHS, 0);
    setWord(decimal, DECIMAL_NOTE, i32(isLocal));
  } else if (
    !inline.always(readNumber(start, end, decimal)) ||
    (kind === AS_WHOLE_NUMBER && word(decimal, DECIMAL_BILLIONTHS) !== 0)
  ) {
    store<f64>(decimal, f64.NaN);
  }
}

/** Writes a text's decimal to the address `decimal`. The text is not empty. */
export function readDecimal(start: i32, end: i32, kind: i32, decimal: i32): void {
  forgetTime();
  fillDecimal(start, end, kind, decimal);
}

/** It finds the rows whose text cannot be read. An empty text is no value, and no fault. */
export function decimalColumn(texts: i32, kind: i32): i32 {
  const column = newColumn();
  let found = 0;
  forgetTime();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const start = word(cellOf(texts, row), CELL_START);
    const length = word(cellOf(texts, row), CELL_END) - start;
    const decimal = cellOf(column, row);
    if (start === ABSENT || length === 0) {
      store<f64>(decimal, f64.NaN);
      continue;
    }
    inline.always(fillDecimal(start, start + length, kind, decimal));
    found = foundIf(F64.isNaN(load<f64>(decimal)), row, found);
  }
  setFoundCount(found);
  return column;
}

function orderOf(decimal: i32, whole: f64, billionths: i32): i32 {
  let difference = load<f64>(decimal) - whole;
  if (difference === 0) difference = word(decimal, DECIMAL_BILLIONTHS) - billionths;
  return i32(difference < 0) * BELOW + i32(difference === 0) * EQUAL + i32(difference > 0) * ABOVE;
}

/** Keeps the rows whose decimal is BELOW, EQUAL to or ABOVE the given one, as the bits of `wanted` say. */
export function keepCompared(decimals: i32, wanted: i32, whole: f64, billionths: i32): void {
  let kept = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    kept = keepIf((inline.always(orderOf(cellOf(decimals, row), whole, billionths)) & wanted) !== 0, row, kept);
  }
  setSelectedCount(kept);
}

/** Of each row's values, the first that `keepCompared` would keep; or else the first of all. */
export function comparedColumn(texts: i32, wanted: i32, whole: f64, billionths: i32): i32 {
  const column = newColumn();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    let chosen = cellOf(texts, row);
    const hasSeveral = word(chosen, CELL_START) !== ABSENT && word(chosen, CELL_NEXT) !== 0;
    for (let cell = hasSeveral ? chosen : 0; cell; cell = word(cell, CELL_NEXT)) {
      const start = word(cell, CELL_START);
      const end = word(cell, CELL_END);
      if (start === end || !readNumber(start, end, RESULT) || !(orderOf(RESULT, whole, billionths) & wanted)) continue;
      chosen = cell;
      break;
    }
    setCell(cellOf(column, row), word(chosen, CELL_START), word(chosen, CELL_END));
  }
  return column;
}

/**
 * Copies times to the column `to` with `shift` added, from a place in the selection, for as long as they lie from
 * `first` to before `last`. Returns the place where it stopped, so that the caller can look up the zone's next offset.
 */
export function shiftTimes(times: i32, to: i32, place: i32, first: f64, last: f64, shift: f64, onlyLocal: bool): i32 {
  for (const count = selectedCount(); place < count; place++) {
    const decimal = cellOf(times, selectedRow(place));
    const time = load<f64>(decimal);
    const moves = !onlyLocal || word(decimal, DECIMAL_NOTE) !== 0;
    if (moves && (time < first || time >= last)) break;
    const shifted = cellOf(to, selectedRow(place));
    store<f64>(shifted, moves ? time + shift : time);
    setWord(shifted, DECIMAL_BILLIONTHS, 0);
  }
  return place;
}

/** The first `length` characters of each time in ISO 8601, which are the same for `unit` milliseconds. */
export function periodColumn(times: i32, length: i32, unit: f64): i32 {
  const column = newColumn();
  let text = 0;
  let first: f64 = 0;
  let last: f64 = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const time = load<f64>(cellOf(times, row));
    if (time < first || time >= last) {
      first = floor(time / unit) * unit;
      last = first + unit;
      text = makeRoom(ISO_LENGTH);
      writeIso(first, text);
      keepTo(text + length);
    }
    setCell(cellOf(column, row), F64.isNaN(time) ? ABSENT : text, text + length);
  }
  return column;
}

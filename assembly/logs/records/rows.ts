// From slots to the rows' references, and to a column of a field when one is asked for.

import { setWord, word } from '../../bytes/memory';
import { ABSENT, CELL_END, CELL_START } from '../../shared/columns';
import { BROKEN, END, FLAGS, MISSING, NO_RECORD, START } from '../../shared/layout';
import {
  JOINS_TIME,
  MESSAGE_START,
  NAMES_EMPTY,
  NO_SLOT,
  ORIGIN_SECOND,
  ORIGIN_SHAPE,
  ORIGIN_SLOT,
  ORIGIN_WORDS,
  PLAN_FIELDS,
  PLAN_MODE,
  PLAN_REFERENCE,
  POSITION_WORDS,
  POSITIONS,
  PROSE,
  RAW_END,
  RAW_QUERY_END,
  RAW_QUERY_START,
  RAW_START,
  REQUEST_LINE,
  STRINGS_ONLY,
  TARGET,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { cellOf, newColumn, rowAddress, selectedCount, selectedRow } from '../batch/selection';
import { originOf } from './line';
import { CELL_MODE, fillValue } from './values';
import { slotColumn, slotIn } from './workspace';

export function positionsAddress(row: i32): i32 {
  return POSITIONS + row * POSITION_WORDS * 4;
}

/** Fills the cells that are still absent from one origin, and returns how many it filled. */
function fillColumn(column: i32, slots: i32, seconds: i32, shape: i32, isReference: bool): i32 {
  let filled = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const cell = cellOf(column, row);
    if (word(cell, CELL_START) !== ABSENT) continue;
    if (word(rowAddress(row), FLAGS) & (NO_RECORD | BROKEN)) continue;
    const second = seconds ? slotIn(seconds, row) : 0;
    if (inline.always(fillValue(cell, row, slotIn(slots, row), second, shape, isReference ? positionsAddress(row) : 0)))
      filled++;
    else setWord(cell, CELL_START, ABSENT);
  }
  return filled;
}

const REQUEST = REQUEST_LINE | TARGET | STRINGS_ONLY;
/** What a shape may have, and still be no more than its text. */
const PLAIN = JOINS_TIME | PROSE | NAMES_EMPTY;

/** Each row gets the value of the first origin that has one. */
function columnOfOrigins(origin: i32, isReference: bool): i32 {
  const column = newColumn();
  const count = selectedCount();
  for (let place = 0; place < count; place++) setWord(cellOf(column, selectedRow(place)), CELL_START, ABSENT);
  for (let lacking = count; lacking > 0 && planWord(origin + ORIGIN_SLOT) !== NO_SLOT; origin += ORIGIN_WORDS) {
    const slots = slotColumn(planWord(origin + ORIGIN_SLOT));
    const seconds = planWord(origin + ORIGIN_SECOND) === NO_SLOT ? 0 : slotColumn(planWord(origin + ORIGIN_SECOND));
    const shape = planWord(origin + ORIGIN_SHAPE);
    // The two usual shapes get a loop of their own, from which the compiler drops the branches of the others.
    if (!seconds && shape === REQUEST && isReference)
      lacking -= inline.always(fillColumn(column, slots, 0, REQUEST, true));
    else if (!seconds && !(shape & ~PLAIN) && !isReference)
      lacking -= inline.always(fillColumn(column, slots, 0, shape & PLAIN, false));
    else lacking -= fillColumn(column, slots, seconds, shape, isReference);
  }
  return column;
}

/** `field` is its place among the plan's fields. */
export function fieldColumn(field: i32): i32 {
  return columnOfOrigins(planWord(PLAN_FIELDS + field), false);
}

/** Gives each row its reference's span, and how to scan it; or else the flag MISSING. */
export function findReferences(): void {
  const column = columnOfOrigins(planWord(PLAN_REFERENCE), true);
  const mode = planWord(PLAN_MODE);
  for (let index = 0, count = selectedCount(); index < count; index++) {
    const row = rowAddress(index);
    const cell = cellOf(column, index);
    const isThere = word(cell, CELL_START) !== ABSENT;
    setWord(row, START, select(word(cell, CELL_START), 0, isThere));
    setWord(row, END, select(word(cell, CELL_END), 0, isThere));
    setWord(row, FLAGS, select(word(cell, CELL_MODE) | mode, word(row, FLAGS) | MISSING, isThere));
  }
}

/** Turns the indices in the rows' positions into offsets, for a caller that reads them. Call it once for a batch. */
export function finishPositions(rowCount: i32): void {
  for (let positions = POSITIONS; positions < positionsAddress(rowCount); positions += POSITION_WORDS * 4) {
    const origin = originOf(word(positions, MESSAGE_START));
    setWord(positions, RAW_START, word(positions, RAW_START) - origin);
    setWord(positions, RAW_END, word(positions, RAW_END) - origin);
    setWord(positions, RAW_QUERY_START, word(positions, RAW_QUERY_START) - origin);
    setWord(positions, RAW_QUERY_END, max(word(positions, RAW_QUERY_END) - origin, 0));
  }
}

// A duration as a log has it, such as `0.25`, `18ms`, `1m2.5s` or `0.1, 0.2 : -`, becomes a number of milliseconds.

import { byteAt, setByte, word } from '../../bytes/memory';
import { digitsEnd, isSameText, nextByte, pastLast } from '../../bytes/search';
import { COLON, COMMA, DOT, HYPHEN, LOWER_CASE_BIT, PLUS, SLASH, SPACE, ZERO } from '../../shared/ascii';
import { isAlpha, isDigit } from '../../shared/characters';
import { BILLION, CELL_BYTES, CELL_END, CELL_START, DECIMAL_BILLIONTHS } from '../../shared/columns';
import { RESULT } from '../../shared/layout';
import {
  GUESSED,
  LAST_PART,
  PLAN_UNITS,
  POINT_MEANS_SECONDS,
  RUNS_TO_SECOND,
  UNIT_FACTOR,
  UNIT_POWER,
  UNIT_SHIFT,
  UNIT_TEXT,
  UNIT_WORDS,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { keepTo, makeRoom } from '../batch/scratch';
import { setCell } from '../batch/selection';
import { addDecimal, setTotal } from '../columns/folds';
import { readNumber, readScaled } from '../columns/number';

const TOTAL = RESULT;
const ITEM = RESULT + CELL_BYTES;
const LETTER_E = 0x65;
const POWER_OF_SECONDS = 3;
/** Three years. A number above it is a time since 1970, and no length of time. */
const MOST_MILLISECONDS: f64 = 1e11;
const MOST_TEXT_BYTES = 32;

// What a text turns out to be.
const READ = 0;
const NO_VALUE = 1;
const UNREADABLE = 2;

function numberEnd(index: i32, end: i32): i32 {
  index = digitsEnd(index + 1, end);
  if (index < end && byteAt(index) === DOT) index = digitsEnd(index + 1, end);
  return index + 2 < end && (byteAt(index) | LOWER_CASE_BIT) === LETTER_E ? digitsEnd(index + 2, end) : index;
}

function wordEnd(index: i32, end: i32): i32 {
  while (index < end && (isAlpha(byteAt(index)) || byteAt(index) >= 0x80)) index++;
  return index;
}

/** The link to the unit of that name, or 0. */
function unitNamed(start: i32, end: i32): i32 {
  for (let unit = planWord(PLAN_UNITS); planWord(unit + UNIT_TEXT); unit += UNIT_WORDS) {
    const text = planWord(unit + UNIT_TEXT);
    if (planWord(text) === end - start && isSameText(4 * (text + 1), start, end - start)) return unit;
  }
  return 0;
}

function addNumber(start: i32, end: i32, power: i32, factor: f64): bool {
  if (!readScaled(start, end, power, ITEM)) return false;
  const billionths = factor * word(ITEM, DECIMAL_BILLIONTHS);
  const carry = floor(billionths / BILLION);
  setTotal(ITEM, factor * load<f64>(ITEM) + carry, <i32>(billionths - carry * BILLION));
  addDecimal(TOTAL, ITEM);
  return true;
}

/** Past nginx's `, ` or ` : `. The space must be there, or else `0,5` and `00:00:01` would pass for lists. */
function pastSeparator(index: i32, end: i32, takesSpace: bool): i32 {
  const mark = index + i32(byteAt(index) === SPACE);
  if (mark + 1 < end && (byteAt(mark) === COMMA || byteAt(mark) === COLON) && byteAt(mark + 1) === SPACE)
    return mark + 2;
  return takesSpace ? mark : -1;
}

function addAll(index: i32, end: i32, shape: i32): i32 {
  let outcome = NO_VALUE;
  while (index < end) {
    let next = index + 1;
    let takesSpace = (shape & RUNS_TO_SECOND) !== 0;
    if (byteAt(index) === HYPHEN) {
      // A dash is an upstream that gave no time, and -1 is a request that never ended.
      if (next < end && isDigit(byteAt(next))) return NO_VALUE;
    } else {
      const last = numberEnd(index, end);
      const name = last + i32(last < end && byteAt(last) === SPACE);
      const isNamed = wordEnd(name, end) > name;
      next = isNamed ? wordEnd(name, end) : last;
      takesSpace = takesSpace || isNamed;
      const given = shape >> UNIT_SHIFT;
      const unit = isNamed ? unitNamed(name, next) : given ? planWord(PLAN_UNITS) + (given - 1) * UNIT_WORDS : 0;
      if (!unit) return UNREADABLE;
      const isSeconds = !isNamed && (shape & POINT_MEANS_SECONDS) !== 0 && nextByte(index, last, DOT) < last;
      const power = isSeconds ? POWER_OF_SECONDS : planWord(unit + UNIT_POWER);
      if (!addNumber(index, last, power, planWord(unit + UNIT_FACTOR))) return UNREADABLE;
      outcome = READ;
    }
    index = next < end ? pastSeparator(next, end, takesSpace) : end;
    if (index < 0) return UNREADABLE;
  }
  return load<f64>(TOTAL) > MOST_MILLISECONDS ? NO_VALUE : outcome;
}

function endsInUnit(start: i32, end: i32): bool {
  let name = end;
  while (name > start && wordEnd(name - 1, name) === name) name--;
  return name > start && isDigit(byteAt(start)) && unitNamed(name, end) !== 0;
}

/** Writes the total in decimal, outwards from its point. */
function writeTotal(cell: i32): void {
  const point = makeRoom(MOST_TEXT_BYTES) + MOST_TEXT_BYTES / 2;
  let start = point;
  for (let whole = load<f64>(TOTAL); whole > 0 || start === point; whole = floor(whole / 10))
    setByte(--start, ZERO + <i32>(whole - 10 * floor(whole / 10)));
  let end = point;
  for (let rest = word(TOTAL, DECIMAL_BILLIONTHS), unit = BILLION / 10; rest > 0; rest %= unit, unit /= 10) {
    if (end === point) setByte(end++, DOT);
    setByte(end++, ZERO + rest / unit);
  }
  keepTo(end);
  setCell(cell, start, end);
}

/** A text that cannot be read stays as it is, to be reported; unless it would then pass for milliseconds. */
export function keepDuration(cell: i32, shape: i32): void {
  const start = word(cell, CELL_START);
  const end = word(cell, CELL_END);
  const first = shape & LAST_PART ? pastLast(start, end, SLASH) : start;
  setTotal(TOTAL, 0, 0);
  // With `option logasap`, HAProxy puts a plus before the time so far.
  const outcome = addAll(first + i32(byteAt(first) === PLUS), end, shape);
  if (outcome === READ) writeTotal(cell);
  else if (outcome === NO_VALUE || (shape & GUESSED && !endsInUnit(start, end)) || readNumber(start, end, ITEM))
    setCell(cell, 0, 0);
}

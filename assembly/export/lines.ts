// Rows as CSV or JSON lines. A cell that needs an escape, may be a formula, or is an unusual number is left to the
// caller, so that those rules are stated once.

import { ISO_LENGTH, writeIso } from '../bytes/calendar';
import { byteAt, copy, setByte, setWord, word } from '../bytes/memory';
import { nextEither } from '../bytes/search';
import {
  AT,
  BACKSLASH,
  CLOSE_BRACE,
  COMMA,
  EQUALS,
  HYPHEN,
  LF,
  PLUS,
  QUOTE,
  SEMICOLON,
  SPACE,
  TILDE,
} from '../shared/ascii';
import {
  COLUMN_ESCAPE,
  COLUMN_LEAD,
  COLUMN_LEAD_END,
  COLUMN_NUMBERS,
  COLUMN_SEPARATOR,
  COLUMN_TEXT,
  COLUMN_TEXT_END,
  COLUMN_TYPE,
  COLUMN_WORDS,
  TYPE_BOOLEAN,
  TYPE_TEXT,
  TYPE_TIME,
} from '../shared/export';
import { INPUT } from '../shared/layout';
import { numberAt } from './cells';
import { isShortDecimal, putNumber } from './decimal';

const APOSTROPHE = 0x27;
const LETTER_E = 0x65;
// Four letters as one little-endian number.
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const FALS = 0x736c6166;
/** The starts of the years 1 and 10000. */
const FIRST_TIME: f64 = -62_135_596_800_000;
const TIMES_END: f64 = 253_402_300_800_000;
/** In place of the end of a cell. */
const LEFT = -1;

// The cell at which writing has stopped.
let stopRow = 0;
let stopColumn = 0;
let stopText = 0;
// Neighbours often have the same time.
let lastTime: f64 = 0;
let lastTimeText = 0;

export function resetLines(): void {
  stopRow = 0;
  stopColumn = -1;
  lastTime = f64.NaN;
}

/** The row of the cell that was left to the caller; or the number of rows, once all are written. */
export function leftRow(): i32 {
  return stopRow;
}

export function leftColumn(): i32 {
  return stopColumn;
}

/** The index of its text, if it has one. */
export function leftText(): i32 {
  return stopText;
}

/** The first byte from `index` that is a quote, `other` or not printable ASCII; or else `end`. */
function nextEscape(index: i32, end: i32, other: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const others = i8x16.splat(<i8>other);
    for (; index < end; index += 16) {
      const bytes = v128.load(index, INPUT);
      // Trick: with 1 added, DEL and all above it are negative as signed bytes, or zero.
      const unprintable = i8x16.le_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(<i8>SPACE));
      const named = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>QUOTE)), i8x16.eq(bytes, others));
      const hits = i8x16.bitmask(v128.or(unprintable, named));
      if (hits) return min(index + ctz(hits), end);
    }
    return end;
  }
  for (; index < end; index++) {
    const byte = byteAt(index);
    if (byte < SPACE || byte > TILDE || byte === QUOTE || byte === other) break;
  }
  return index;
}

function mayStartFormula(byte: i32): bool {
  return byte === SPACE || byte === APOSTROPHE || byte === EQUALS || byte === PLUS || byte === HYPHEN || byte === AT;
}

/** Trick: a search runs on through the column's later texts, so a cell before its find needs no look of its own. */
function putText(column: i32, length: i32, isJson: bool, to: i32): i32 {
  const start = word(column, COLUMN_TEXT);
  const end = start + length;
  const last = word(column, COLUMN_TEXT_END);
  setWord(column, COLUMN_TEXT, end);
  if (word(column, COLUMN_ESCAPE) < start)
    setWord(column, COLUMN_ESCAPE, nextEscape(start, last, isJson ? BACKSLASH : QUOTE));
  if (word(column, COLUMN_ESCAPE) < end || (!isJson && length > 0 && inline.always(mayStartFormula(byteAt(start))))) {
    stopText = start;
    return LEFT;
  }
  if (!isJson && word(column, COLUMN_SEPARATOR) < start)
    setWord(column, COLUMN_SEPARATOR, nextEither(start, last, COMMA, SEMICOLON));
  // In CSV, two quotes tell an empty text from null.
  const quotes = i32(isJson) | i32(length === 0) | i32(word(column, COLUMN_SEPARATOR) < end);
  setByte(to, QUOTE);
  to = inline.always(copy(start, end, to + quotes));
  setByte(to, QUOTE);
  return to + quotes;
}

function putTime(time: f64, quotes: i32, to: i32): i32 {
  if (time < FIRST_TIME || time >= TIMES_END) return LEFT;
  setByte(to, QUOTE);
  to += quotes;
  if (time === lastTime) inline.always(copy(lastTimeText, lastTimeText + ISO_LENGTH, to));
  else writeIso(time, to);
  lastTime = time;
  lastTimeText = to;
  setByte(to + ISO_LENGTH, QUOTE);
  return to + ISO_LENGTH + quotes;
}

function putCell(column: i32, number: f64, isJson: bool, to: i32): i32 {
  if (F64.isNaN(number)) {
    store<i32>(to, NULL, INPUT, 1);
    return isJson ? to + 4 : to;
  }
  const type = word(column, COLUMN_TYPE);
  if (type === TYPE_TEXT) return inline.always(putText(column, <i32>number, isJson, to));
  if (type === TYPE_TIME) return putTime(number, i32(isJson), to);
  if (type !== TYPE_BOOLEAN) return inline.always(isShortDecimal(number)) ? putNumber(number, to) : LEFT;
  store<i32>(to, number === 0 ? FALS : TRUE, INPUT, 1);
  setByte(to + 4, LETTER_E);
  return to + 4 + i32(number === 0);
}

/**
 * Writes up to the next cell that is left to the caller, and returns the index at which its bytes end. The next call goes
 * on after that cell. `columns` is the index of their words.
 */
export function writeLines(columns: i32, columnCount: i32, rowCount: i32, isJson: bool, to: i32): i32 {
  for (let row = stopRow, place = stopColumn + 1; row < rowCount; row++, place = 0) {
    for (; place < columnCount; place++) {
      const column = INPUT + columns + place * COLUMN_WORDS * 4;
      to = inline.always(copy(word(column, COLUMN_LEAD), word(column, COLUMN_LEAD_END), to));
      const end = inline.always(putCell(column, numberAt(word(column, COLUMN_NUMBERS), row), isJson, to));
      if (end === LEFT) {
        stopRow = row;
        stopColumn = place;
        return to;
      }
      to = end;
    }
    if (isJson) setByte(to++, CLOSE_BRACE);
    setByte(to++, LF);
  }
  stopRow = rowCount;
  return to;
}

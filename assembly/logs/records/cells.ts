// Locates the cells of delimited text: CSV (RFC 4180), TSV, and the logs that are tables.
//
// A quote opens a cell only at the cell's start, and closes it only before a delimiter or a line end. Any other quote
// is text, as in `12" pot`. So quotes cannot be paired by a prefix XOR, and each cell's end is searched for instead.

import { byteAt } from '../../bytes/memory';
import { isBlank } from '../../bytes/padding';
import { countLineEnds, maskOf, nextByte, nextEither, nextFar } from '../../bytes/search';
import { CR, LF, QUOTE, SPACE, TAB } from '../../shared/ascii';
import {
  CELLS_SPAN_LINES,
  ESCAPES_DOUBLED_QUOTE,
  IS_TEXT,
  MOST_RECORD_LINES,
  NO_SLOT,
  PLAN_CELL_ESCAPES,
  PLAN_CELLS,
  PLAN_COLUMNS,
  PLAN_DELIMITER,
  PLAN_TRAITS,
  PLAN_WIDTH,
  PREFERS_TABS,
  QUOTES_CELLS,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { notePair, pairs } from './pairs';
import { setSlot } from './workspace';

/** What `locateCells` gives in place of the record's end. */
export const QUOTE_STILL_OPEN = -1;
export const QUOTE_NEVER_CLOSED = -2;
/** What `closingQuote` gives if the opening quote is only text. */
const STRAY = -3;

/** How many cells the last record had, up to the last one that is not empty. It is exact only where that matters: at 0,
 * and above the header's width. */
export let filledCells = 0;

function skipCellPadding(index: i32, end: i32, delimiter: i32): i32 {
  while (index < end && isBlank(byteAt(index)) && (byteAt(index) !== delimiter || delimiter === SPACE)) index++;
  return index;
}

function endsCell(index: i32, end: i32, delimiter: i32): bool {
  if (byteAt(index) === delimiter) return true;
  index = skipCellPadding(index, end, delimiter);
  return index >= end || byteAt(index) === delimiter || byteAt(index) === LF || byteAt(index) === CR;
}

function countTabs(index: i32, end: i32): i32 {
  let count = 0;
  for (index = nextByte(index, end, TAB); index < end; index = nextByte(index + 1, end, TAB)) count++;
  return count;
}

/**
 * Many writers of TSV quote nothing. A quote is text if the rest of its line has just the tabs that the row lacks.
 * In the last column that shows nothing, so there the next line must look like a whole row.
 */
function isStrayAmongTabs(open: i32, lineEnd: i32, limit: i32, column: i32): bool {
  const tabs = planWord(PLAN_WIDTH) - 1;
  if (column < tabs) return countTabs(open, lineEnd) === tabs - column;
  const next = min(lineEnd + 1 + i32(byteAt(lineEnd + 1) === LF), limit);
  return tabs > 0 && countTabs(next, nextEither(next, limit, LF, CR)) === tabs;
}

/** The first quote after `open` that is not doubled, or `end`. */
function loneQuote(open: i32, end: i32): i32 {
  let quote = inline.always(nextFar(open + 1, end, QUOTE));
  while (quote + 1 < end && byteAt(quote + 1) === QUOTE) quote = nextByte(quote + 2, end, QUOTE);
  return quote;
}

/** For a quote that its own line does not close. */
function closingQuote(open: i32, lineEnd: i32, limit: i32, isLast: bool, column: i32): i32 {
  const delimiter = planWord(PLAN_DELIMITER);
  if (!(planWord(PLAN_TRAITS) & CELLS_SPAN_LINES)) return STRAY;
  if (delimiter === TAB && isStrayAmongTabs(open, lineEnd, limit, column)) return STRAY;
  const close = loneQuote(open, limit);
  if (countLineEnds(open, close) >= MOST_RECORD_LINES) return QUOTE_NEVER_CLOSED;
  if (close < limit) return endsCell(close + 1, limit, delimiter) ? close : STRAY;
  if (!isLast) return QUOTE_STILL_OPEN;
  return delimiter === TAB && column === planWord(PLAN_WIDTH) - 1 && column > 0 ? STRAY : QUOTE_NEVER_CLOSED;
}

/** How many cells the last of the next two functions went past. */
let passed = 0;

/**
 * Reads a line's first cells, for as long as they start with no quote and no padding. Returns where the next starts.
 * Trick: one mask of delimiters serves all the cells that it reaches.
 */
function locateBareCells(index: i32, lineEnd: i32, delimiter: i32): i32 {
  const width = planWord(PLAN_WIDTH);
  const columns = width > 0 ? min(planWord(PLAN_COLUMNS), width) : planWord(PLAN_COLUMNS);
  const slotOfColumn = planWord(PLAN_CELLS);
  const escapes = planWord(PLAN_CELL_ESCAPES);
  let block = index - 64;
  let delimiters: u64 = 0;
  let column = 0;
  for (; column < columns; column++) {
    if (index >= lineEnd) break;
    if (byteAt(index) <= QUOTE) break;
    while (delimiters === 0) {
      block += 64;
      delimiters = inline.always(maskOf(block, delimiter)) | (lineEnd - block < 64 ? (<u64>1) << (lineEnd - block) : 0);
    }
    const end = block + <i32>ctz(delimiters);
    delimiters &= delimiters - 1;
    if (planWord(slotOfColumn + column) !== NO_SLOT) setSlot(planWord(slotOfColumn + column), index, end, escapes);
    index = end + 1;
  }
  passed = column;
  return index;
}

/** Goes to the start of the first cell from `index` that holds a quote, or else of the line's last. */
function passCells(index: i32, lineEnd: i32, delimiter: i32): i32 {
  let start = index;
  let count = 0;
  for (let stops: u64 = 0; stops === 0; index += 64) {
    stops = inline.always(maskOf(index, QUOTE)) | (lineEnd - index < 64 ? (<u64>1) << (lineEnd - index) : 0);
    const delimiters = inline.always(maskOf(index, delimiter)) & (stops - 1) & ~stops;
    count += <i32>popcnt(delimiters);
    start = select(index + 64 - <i32>clz(delimiters), start, delimiters !== 0);
  }
  passed = count;
  return start;
}

/** Reads the record whose first line is from `index` to `lineEnd`. Returns where its last line ends. */
export function locateCells(index: i32, lineEnd: i32, limit: i32, isLast: bool): i32 {
  const traits = planWord(PLAN_TRAITS);
  const columns = planWord(PLAN_COLUMNS);
  const slotOfColumn = planWord(PLAN_CELLS);
  const hasTabs = (traits & PREFERS_TABS) !== 0 && inline.always(nextFar(index, lineEnd, TAB)) < lineEnd;
  const delimiter = hasTabs ? TAB : planWord(PLAN_DELIMITER);
  const width = planWord(PLAN_WIDTH);
  passed = 0;
  if (ASC_FEATURE_SIMD) if (byteAt(index) !== delimiter) index = locateBareCells(index, lineEnd, delimiter);
  let filled = i32(passed > 0);
  for (let column = passed; index <= lineEnd; column++) {
    // Past the last column that is wanted, it matters only where a table's record ends, and whether it is too wide.
    if (column >= columns)
      if (filled > 0 && !pairs) {
        if (!(traits & CELLS_SPAN_LINES)) break;
        if (ASC_FEATURE_SIMD && delimiter !== SPACE) {
          const start = inline.always(passCells(index, lineEnd, delimiter));
          if (column + passed < width) {
            index = start;
            column += passed;
          }
        }
      }
    if (byteAt(index) <= SPACE) index = skipCellPadding(index, lineEnd, delimiter);
    let start = index;
    let end = -1;
    let escapes = planWord(PLAN_CELL_ESCAPES);
    if (byteAt(index) === QUOTE && index < lineEnd && traits & QUOTES_CELLS) {
      let close = inline.always(loneQuote(index, lineEnd));
      if (close === lineEnd) {
        close = closingQuote(index, lineEnd, limit, isLast, column);
        if (close >= 0) lineEnd = nextEither(close, limit, LF, CR);
        else if (close !== STRAY) return close;
      }
      if (close >= 0 && inline.always(endsCell(close + 1, lineEnd, delimiter))) {
        start++;
        end = close;
        escapes = ESCAPES_DOUBLED_QUOTE;
      }
      // In `"big, bad" news` the quotes are text, but they still hide the comma. Nothing hides a tab.
      if (close >= 0 && (end >= 0 || delimiter !== TAB)) index = close + 1;
    }
    index = inline.always(nextByte(index, lineEnd, delimiter));
    if (end < 0) end = index;
    if (end > start) filled = column + 1;
    if (pairs) notePair(IS_TEXT, 0, start, start, start, end, escapes);
    if (column < columns) {
      const slot = planWord(slotOfColumn + column);
      if (slot !== NO_SLOT) setSlot(slot, start, end, escapes);
    }
    index++;
  }
  filledCells = filled;
  return lineEnd;
}

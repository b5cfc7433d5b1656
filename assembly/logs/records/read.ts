// Reads a batch of a log's records by a plan, which assembly/shared/plan.ts describes.

import { byteAt, setByte, setWord, twoBytes } from '../../bytes/memory';
import { countLineEnds, listLineEnds, nextEither } from '../../bytes/search';
import { COMMA, CR, CRLF, LESS_THAN, LF, OPEN_BRACE, QUOTE, SLASH, SPACE } from '../../shared/ascii';
import { BROKEN, FLAGS, LINE } from '../../shared/layout';
import {
  DOCUMENT,
  LOCATE_PATTERN,
  LOCATE_XML,
  MESSAGE_START,
  OUT_BYTES,
  OUT_DIRECTIVE_END,
  OUT_DIRECTIVE_START,
  OUT_LINES,
  OUT_PAIRS,
  OUT_STOP,
  OUT_WIDE_LINE,
  OUTCOME,
  PLAN_BODY,
  PLAN_ENVELOPE,
  PLAN_ESCAPES,
  PLAN_LOCATOR,
  PLAN_TRAITS,
  PLAN_WIDTH,
  RECORD_END,
  RECORD_START,
  STOP_DIRECTIVE,
  STOP_END,
  STOP_FULL,
  STOP_HEADER,
  STOP_MARKUP,
  STOP_UNFINISHED,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { rewind } from '../batch/scratch';
import { rowAddress, selectAll } from '../batch/selection';
import { filledCells } from './cells';
import { locateJson, MISMATCHED } from './json';
import {
  bodyEnd,
  bodyStart,
  DIRECTIVE,
  GOES_ON,
  HEADER,
  LOCATED,
  locateLine,
  locateMessage,
  messageStart,
  NO_ROW,
  prepareLines,
  recordEnd,
} from './line';
import { dropPairs, noteSlots, pairs, preparePairs } from './pairs';
import { locatePatterns } from './pattern';
import { findReferences, positionsAddress } from './rows';
import { clearSlots, LINE_ENDS, placeSlots, STRETCH_BYTES, source, useSlotsOf } from './workspace';
import { isAside, locateXml, markupEnd } from './xml';

/** How far the reading has come. Lines count from 0. */
let next = 0;
let line = 0;
let wideLine = -1;
let rowCount = 0;

function addRow(start: i32, end: i32, message: i32, trouble: i32): void {
  const row = rowAddress(rowCount);
  const positions = positionsAddress(rowCount++);
  setWord(row, LINE, line);
  setWord(row, FLAGS, trouble);
  setWord(positions, RECORD_START, start - source);
  setWord(positions, RECORD_END, end - source);
  setWord(positions, MESSAGE_START, message < 0 ? -1 : message - source);
}

/** Reads the lines that end at the indices in a list. STOP_END if it got through them. */
function readListed(list: i32, last: i32, limit: i32, isLast: bool): i32 {
  for (; list < last; list += 4) {
    const lineEnd = load<i32>(list);
    // It was the LF of a CRLF, or inside a record.
    if (lineEnd < next) continue;
    useSlotsOf(rowCount);
    const outcome = inline.always(locateLine(rowCount, next, lineEnd, limit, isLast));
    if (outcome === GOES_ON) return STOP_UNFINISHED;
    if (outcome === HEADER) return STOP_HEADER;
    if (outcome === NO_ROW) {
      clearSlots(rowCount, 1);
      if (pairs) dropPairs();
    } else if (outcome !== DIRECTIVE) {
      inline.always(addRow(next, recordEnd, messageStart, outcome));
      if (filledCells > planWord(PLAN_WIDTH))
        if (planWord(PLAN_WIDTH) > 0 && outcome === LOCATED && wideLine < 0) wideLine = line;
    }
    line += recordEnd > lineEnd ? 1 + countLineEnds(lineEnd, recordEnd) : 1;
    next = min(recordEnd + 1 + i32(twoBytes(recordEnd) === CRLF), limit);
    if (outcome === DIRECTIVE) return STOP_DIRECTIVE;
    if (next === limit) break;
  }
  return STOP_END;
}

function readLines(limit: i32, isLast: bool, most: i32): i32 {
  while (next < limit) {
    if (rowCount === most) return STOP_FULL;
    const stretchEnd = min(next + STRETCH_BYTES, limit);
    let last = listLineEnds(next, stretchEnd, LINE_ENDS);
    if (last === LINE_ENDS) {
      store<i32>(last, nextEither(stretchEnd, limit, LF, CR));
      last += 4;
    }
    const count = min((last - LINE_ENDS) >> 2, most - rowCount);
    clearSlots(rowCount, count);
    const stop = readListed(LINE_ENDS, LINE_ENDS + 4 * count, limit, isLast);
    if (stop !== STOP_END) return stop;
  }
  return STOP_END;
}

function moveTo(index: i32): void {
  line += countLineEnds(next, index);
  next = index;
}

function readDocument(limit: i32, isLast: bool, most: i32): i32 {
  const isXml = planWord(PLAN_LOCATOR) === LOCATE_XML;
  while (true) {
    let start = next;
    while (start < limit && (byteAt(start) <= SPACE || byteAt(start) === COMMA)) start++;
    moveTo(start);
    if (start === limit) return STOP_END;
    const first = byteAt(start);
    if (isXml ? first !== LESS_THAN || byteAt(start + 1) === SLASH : first !== OPEN_BRACE && first !== QUOTE)
      return STOP_MARKUP;
    if (isXml && isAside(start) && markupEnd(start, limit) < limit) {
      moveTo(markupEnd(start, limit) + 1);
      continue;
    }
    if (rowCount === most) return STOP_FULL;
    useSlotsOf(rowCount);
    clearSlots(rowCount, 1);
    const body = planWord(PLAN_ENVELOPE) || planWord(PLAN_BODY);
    const end = isXml ? locateXml(start, limit, body) : locateJson(start, limit, body);
    if (end === MISMATCHED) return STOP_MARKUP;
    if (end < 0 && !isLast) return STOP_UNFINISHED;
    if (end < 0 || !planWord(PLAN_ENVELOPE)) {
      addRow(start, end < 0 ? limit : end, -1, end < 0 ? BROKEN : 0);
    } else {
      const outcome = locateMessage(rowCount);
      addRow(start, end, messageStart, outcome);
    }
    moveTo(end < 0 ? limit : end);
  }
}

/**
 * Reads the source from the offset `from` to `length`, which for a log of lines must end with a whole one. It selects
 * all the rows, and leaves the rest of its answer at OUTCOME.
 */
export function read(from: i32, length: i32, isLast: bool, firstIs: i32): void {
  const limit = source + length;
  setByte(limit, 0);
  next = source + from;
  line = 0;
  wideLine = -1;
  rowCount = 0;
  rewind(0);
  prepareLines(length, firstIs);
  preparePairs();
  const most = placeSlots();
  const stop = planWord(PLAN_TRAITS) & DOCUMENT ? readDocument(limit, isLast, most) : readLines(limit, isLast, most);
  if (planWord(PLAN_LOCATOR) === LOCATE_PATTERN) {
    locatePatterns(planWord(PLAN_BODY), rowCount, planWord(PLAN_ESCAPES));
    if (pairs) noteSlots(rowCount);
  }
  selectAll(rowCount);
  findReferences();
  setWord(OUTCOME, OUT_STOP, stop);
  setWord(OUTCOME, OUT_BYTES, next - source);
  setWord(OUTCOME, OUT_LINES, line);
  setWord(OUTCOME, OUT_WIDE_LINE, wideLine);
  setWord(OUTCOME, OUT_DIRECTIVE_START, bodyStart);
  setWord(OUTCOME, OUT_DIRECTIVE_END, stop === STOP_HEADER ? recordEnd : bodyEnd);
  setWord(OUTCOME, OUT_PAIRS, pairs);
}

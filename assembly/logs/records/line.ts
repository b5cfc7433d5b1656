// One line of a log: takes its wrappers off, and hands the rest to the layout's locator.

import { byteAt, byteBefore, setWord } from '../../bytes/memory';
import { isBlank, isByteOrderMark, trimEnd } from '../../bytes/padding';
import { nextEither, nextNear } from '../../bytes/search';
import {
  COLON,
  COMMA,
  CR,
  HASH,
  LF,
  LOWER_CASE_BIT,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  SPACE,
  TAB,
} from '../../shared/ascii';
import { isAlpha } from '../../shared/characters';
import { BROKEN, END, INPUT, NO_RECORD, START } from '../../shared/layout';
import {
  FIRST_IS_HEADER,
  HAS_DIRECTIVES,
  LOCATE_CELLS,
  LOCATE_JSON,
  LOCATE_LTSV,
  LOCATE_PATTERN,
  PLAN_BODY,
  PLAN_DELIMITER,
  PLAN_ENVELOPE,
  PLAN_ENVELOPE_LOCATOR,
  PLAN_HEADER,
  PLAN_HEADING,
  PLAN_HEADING_SLOT,
  PLAN_INNER_PREFIX,
  PLAN_LOCATOR,
  PLAN_PREFIX,
  PLAN_TRAITS,
  SKIPS_COMMENTS,
  SLOT_MESSAGE,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { take } from '../batch/scratch';
import { rowAddress } from '../batch/selection';
import { filledCells, locateCells, QUOTE_NEVER_CLOSED, QUOTE_STILL_OPEN } from './cells';
import { locateJson, skipSpace } from './json';
import { locateLogfmt } from './logfmt';
import { BARE_START, locatePrefix } from './pattern';
import { NO_MATCH } from './steps';
import { copyUnescaped } from './unescape';
import {
  FORM_ESCAPES,
  hasText,
  hasTextInAnyCase,
  NOT_STRING,
  slotEnd,
  slotForm,
  slotStart,
  source,
  textStart,
} from './workspace';

/** What `locateLine` gives: one of these, or the flag NO_RECORD or BROKEN. */
export const LOCATED = 0;
export const NO_ROW = 1;
export const DIRECTIVE = 2;
export const GOES_ON = 3;
export const HEADER = 4;

// What the last line left: where its record ends, its text without wrappers, and where an envelope held that, or -1.
export let recordEnd = 0;
export let bodyStart = 0;
export let bodyEnd = 0;
export let messageStart = -1;

/** The text inside each envelope is unescaped to here, at the offset that it has in the input. */
let unwrapped = 0;

/** What the caller has said of the first record of a table. */
let firstIs = 0;

export function prepareLines(length: i32, first: i32): void {
  firstIs = first;
  if (planWord(PLAN_ENVELOPE)) unwrapped = take(length + 64) - INPUT;
}

/** The index that a row's slots count from. `message` is its MESSAGE_START. */
export function originOf(message: i32): i32 {
  return message < 0 ? source : unwrapped + message;
}

/** Zeros count as padding here. A log that is truncated while a server holds it open starts with a run of them. */
function skipLinePadding(index: i32, end: i32): i32 {
  while (index < end) {
    const byte = byteAt(index);
    if (isByteOrderMark(index)) index += 3;
    else if (byte === 0 || (isBlank(byte) && (byte !== TAB || planWord(PLAN_DELIMITER) !== TAB))) index++;
    else break;
  }
  return index;
}

function afterPrefix(prefix: i32, row: i32, start: i32, end: i32): i32 {
  const after = locatePrefix(prefix, row, start, end);
  return after === NO_MATCH ? start : skipLinePadding(after, end);
}

/** A comma may follow the record, as where an array has one a line. */
function locateJsonLine(start: i32, end: i32, root: i32): i32 {
  const first = byteAt(start);
  if (first !== OPEN_BRACE && first !== OPEN_BRACKET && first !== QUOTE) return NO_RECORD;
  const after = locateJson(start, end, root);
  if (after === end) return LOCATED;
  if (after >= 0 && skipSpace(after + i32(byteAt(after) === COMMA), end) >= end) return LOCATED;
  return first === OPEN_BRACE ? BROKEN : NO_RECORD;
}

/** Whether the wanted cell is no URI, and the record has the name of that cell's column. */
function mayBeHeader(end: i32): bool {
  const name = planWord(PLAN_HEADING);
  const start = slotStart(planWord(PLAN_HEADING_SLOT));
  const stop = slotEnd(planWord(PLAN_HEADING_SLOT));
  if (start < stop && (byteAt(start) === SLASH || inline.always(nextNear(start, stop, COLON, SLASH)) < stop))
    return false;
  const first = byteAt(textStart(name));
  const length = planWord(name);
  for (let index = bodyStart; index < end; index++) {
    index = nextEither(index, end, first, isAlpha(first) ? first ^ LOWER_CASE_BIT : first);
    if (index + length > end) return false;
    const isFirst = index === bodyStart || byteBefore(index) <= QUOTE || byteBefore(index) === planWord(PLAN_DELIMITER);
    const after = byteAt(index + length);
    if (isFirst && (after <= QUOTE || after === planWord(PLAN_DELIMITER)) && hasTextInAnyCase(index, name)) return true;
  }
  return false;
}

function locateRow(limit: i32, isLast: bool): i32 {
  const known = firstIs;
  firstIs = 0;
  // The header comes again where files were joined.
  const header = planWord(PLAN_HEADER);
  if (
    header &&
    hasText(bodyStart, bodyEnd, header) &&
    trimEnd(bodyStart + planWord(header), bodyEnd) === bodyStart + planWord(header)
  )
    return NO_ROW;
  const end = locateCells(bodyStart, bodyEnd, messageStart < 0 ? limit : bodyEnd, isLast || messageStart >= 0);
  if (end === QUOTE_STILL_OPEN) return GOES_ON;
  if (end === QUOTE_NEVER_CLOSED) return BROKEN;
  if (messageStart < 0) recordEnd = end;
  if (filledCells === 0 || known === FIRST_IS_HEADER) return NO_ROW;
  return planWord(PLAN_HEADING) && !known && inline.always(mayBeHeader(end)) ? HEADER : LOCATED;
}

/** For any locator but that of patterns. */
function locateRecord(locator: i32, root: i32, limit: i32, isLast: bool): i32 {
  if (locator === LOCATE_CELLS) return locateRow(limit, isLast);
  bodyEnd = inline.always(trimEnd(bodyStart, bodyEnd));
  if (locator === LOCATE_JSON) return locateJsonLine(bodyStart, bodyEnd, root);
  return locateLogfmt(bodyStart, bodyEnd, root, locator === LOCATE_LTSV) ? LOCATED : NO_RECORD;
}

/** For a pattern it only notes the text, since all the lines of a batch go through that together. */
function locateBody(row: i32, bareStart: i32, limit: i32, isLast: bool): i32 {
  if (bodyStart >= bodyEnd) return NO_RECORD;
  if (byteAt(bodyStart) === HASH && planWord(PLAN_TRAITS) & (SKIPS_COMMENTS | HAS_DIRECTIVES))
    return planWord(PLAN_TRAITS) & HAS_DIRECTIVES ? DIRECTIVE : NO_ROW;
  if (planWord(PLAN_LOCATOR) !== LOCATE_PATTERN)
    return inline.always(locateRecord(planWord(PLAN_LOCATOR), planWord(PLAN_BODY), limit, isLast));
  const address = rowAddress(row);
  setWord(address, START, bodyStart);
  setWord(address, END, inline.always(trimEnd(bodyStart, bodyEnd)));
  setWord(address, BARE_START, bareStart);
  return LOCATED;
}

/** Reads the line that an envelope holds, once that has been located. */
export function locateMessage(row: i32): i32 {
  messageStart = -1;
  if (slotStart(SLOT_MESSAGE) >= slotEnd(SLOT_MESSAGE) || slotForm(SLOT_MESSAGE) & NOT_STRING) return NO_RECORD;
  messageStart = slotStart(SLOT_MESSAGE);
  const start = originOf(messageStart - source);
  bodyEnd = copyUnescaped(messageStart, slotEnd(SLOT_MESSAGE), start, slotForm(SLOT_MESSAGE) & FORM_ESCAPES);
  while (bodyEnd > start && (byteBefore(bodyEnd) === LF || byteBefore(bodyEnd) === CR)) bodyEnd--;
  bodyStart = skipLinePadding(start, bodyEnd);
  if (planWord(PLAN_INNER_PREFIX)) bodyStart = afterPrefix(planWord(PLAN_INNER_PREFIX), row, bodyStart, bodyEnd);
  return locateBody(row, bodyStart, bodyEnd, true);
}

/** Reads the line from `start` to `end`. A table's record may go on to `limit`, and past it unless `isLast`. */
export function locateLine(row: i32, start: i32, end: i32, limit: i32, isLast: bool): i32 {
  recordEnd = end;
  messageStart = -1;
  // Trick: as a signed byte, each kind of padding starts with one that is at most SPACE.
  if (<i8>byteAt(start) <= SPACE) start = skipLinePadding(start, end);
  if (start >= end) return NO_ROW;
  bodyStart = planWord(PLAN_PREFIX) ? afterPrefix(planWord(PLAN_PREFIX), row, start, end) : start;
  bodyEnd = end;
  if (!planWord(PLAN_ENVELOPE)) return inline.always(locateBody(row, start, limit, isLast));
  const outcome = locateRecord(planWord(PLAN_ENVELOPE_LOCATOR), planWord(PLAN_ENVELOPE), limit, isLast);
  return outcome === LOCATED ? locateMessage(row) : outcome;
}

// Locates the variables of lines that follow a format string, such as nginx's `log_format`. It goes from left to
// right, and never back.
//
// Trick: a step at a time, and not a line at a time. The loop over a batch's lines then has the step's kind and its
// literal in registers, and the lines do not wait for each other, so the processor works on several at once.

import { byteAt, byteBefore, copy, eightBytes, setWord, twoBytes, word } from '../../bytes/memory';
import { isProtocol, methodEnd } from '../../bytes/request-line';
import { nextEither, nextFar, nextNear } from '../../bytes/search';
import { BACKSLASH, COLON, COMMA, QUOTE, SPACE } from '../../shared/ascii';
import { within } from '../../shared/characters';
import { END, FLAGS, INPUT, NO_RECORD, SCHEME_END, START } from '../../shared/layout';
import {
  ESCAPES_NONE,
  NO_SLOT,
  PATTERN_NEXT,
  PATTERN_REQUIRED,
  PATTERN_STEPS,
  PATTERN_WORDS,
  SLOT_NAME,
  STEP_BARE_REQUEST,
  STEP_BEFORE_PROTOCOL,
  STEP_EITHER,
  STEP_INNER,
  STEP_KIND,
  STEP_LITERAL,
  STEP_METHOD,
  STEP_NEAR_STATUS,
  STEP_NOTHING,
  STEP_NUMBER,
  STEP_PADDED_WORD,
  STEP_QUOTED,
  STEP_SLOT,
  STEP_SPACES,
  STEP_TEXT,
  STEP_WORD,
  STEP_WORDS,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { take } from '../batch/scratch';
import { rowAddress } from '../batch/selection';
import {
  firstByte,
  NO_MATCH,
  numberEnd,
  quotedEnd,
  rareVariableEnd,
  textEnd,
  upperCaseEnd,
  variableStart,
  wordEnd,
} from './steps';
import { CUT_OFF, fillSlotAt, hasText, slotColumn, slotIn, textStart } from './workspace';

/** Until a row has its reference, this word says where its text would start if it had no prefix. */
export const BARE_START = SCHEME_END;

// A line that is on its way through a pattern.
const ROW = 0;
const CURSOR = 1;
const LINE_END = 2;
const LINE_BYTES = 12;

/** How ` HTTP/` starts, which may follow a quote inside a request. */
const SPACE_H = 0x4820;

/** The slots of a step that nobody asked for go to a column that patterns do not use. */
function columnOf(step: i32): i32 {
  return slotColumn(planWord(step + STEP_SLOT) === NO_SLOT ? SLOT_NAME : planWord(step + STEP_SLOT));
}

/** Whether the last step's literal followed its variable. */
let goesOn = false;

/** Reads a variable into the slot at an address. Returns where its literal ends, or else it does; or NO_MATCH. */
function takeStep(step: i32, index: i32, end: i32, escapes: i32, slot: i32): i32 {
  const kind = planWord(step + STEP_KIND);
  const literal = planWord(step + STEP_LITERAL);
  if (kind === STEP_EITHER && index < end && byteAt(index) === QUOTE) {
    const close = quotedEnd(index + 1, end, literal, escapes);
    fillSlotAt(slot, index + 1, close, escapes);
    goesOn = close < end && hasText(close + 1, end, literal);
    return goesOn ? close + 1 + planWord(literal) : close;
  }
  let stop = index;
  if (kind === STEP_WORD) stop = inline.always(wordEnd(index, end, literal));
  else if (kind === STEP_TEXT) stop = inline.always(textEnd(index, end, literal, planWord(step + STEP_INNER)));
  else if (kind === STEP_QUOTED) stop = inline.always(quotedEnd(index, end, literal, escapes));
  else if (kind === STEP_NUMBER) {
    stop = inline.always(numberEnd(index, end));
    // A number is whole only if the literal, a space or a colour's escape follows it.
    if (stop === index || (stop < end && byteAt(stop) > SPACE && byteAt(stop) !== firstByte(literal))) return NO_MATCH;
  } else if (kind !== STEP_NOTHING) {
    if (kind >= STEP_NEAR_STATUS) index = variableStart(kind, index, end);
    stop = rareVariableEnd(kind, index, end, literal);
    if (stop === NO_MATCH) return NO_MATCH;
  }
  goesOn = inline.always(hasText(stop, end, literal));
  if (!goesOn && (kind === STEP_NOTHING || kind === STEP_METHOD || (kind === STEP_TEXT && stop === end)))
    return NO_MATCH;
  inline.always(fillSlotAt(slot, index, stop, stop === end ? escapes | CUT_OFF : escapes));
  return goesOn ? stop + planWord(literal) : stop;
}

function firstStep(pattern: i32): i32 {
  return pattern + PATTERN_WORDS;
}

function stepAfter(pattern: i32, count: i32): i32 {
  return firstStep(pattern) + planWord(pattern + count) * STEP_WORDS;
}

function undo(pattern: i32, next: i32, row: i32): void {
  for (let step = firstStep(pattern); step < next; step += STEP_WORDS) store<u64>(slotIn(columnOf(step), row), 0);
}

/** For a line's prefix, which is one pattern that must fit whole. Returns where it ends, or NO_MATCH. */
export function locatePrefix(pattern: i32, row: i32, index: i32, end: i32): i32 {
  const last = stepAfter(pattern, PATTERN_STEPS);
  for (let step = firstStep(pattern); step < last; step += STEP_WORDS) {
    index = takeStep(step, index, end, ESCAPES_NONE, slotIn(columnOf(step), row));
    if (index === NO_MATCH || (!goesOn && step + STEP_WORDS < last)) {
      undo(pattern, index === NO_MATCH ? step : step + STEP_WORDS, row);
      return NO_MATCH;
    }
  }
  return index;
}

/**
 * Where a variable of this kind ends if nothing is odd about it, which the literal must then confirm. It is the first
 * place that the functions of steps.ts look at. Where they might look further, it is `end`, which confirms nothing.
 */
function usualEnd(kind: i32, index: i32, end: i32, first: i32, inner: i32): i32 {
  if (kind === STEP_NOTHING) return index;
  if (kind === STEP_NUMBER) {
    const stop = inline.always(numberEnd(index, end));
    return stop > index ? stop : end;
  }
  if (kind === STEP_WORD) {
    const stop = inline.always(nextNear(index, end, first, SPACE));
    return byteBefore(stop) === COMMA || byteBefore(stop) === COLON || byteAt(stop + 1) === COLON ? end : stop;
  }
  if (kind === STEP_METHOD) {
    const stop = inline.always(upperCaseEnd(index));
    return stop > index ? stop : end;
  }
  if (kind === STEP_SPACES) return inline.always(variableStart(STEP_PADDED_WORD, index, end));
  if (kind === STEP_BEFORE_PROTOCOL) {
    const space = inline.always(nextFar(index, end, SPACE));
    return inline.always(isProtocol(space + 1)) ? space : end;
  }
  if (kind === STEP_BARE_REQUEST) {
    const method = inline.always(methodEnd(index, end));
    const space = method < 0 ? end : inline.always(nextFar(method + 1, end, SPACE));
    return space < end && inline.always(isProtocol(space + 1))
      ? inline.always(nextNear(space + 1, end, first, first))
      : end;
  }
  if (kind === STEP_QUOTED) {
    const stop = inline.always(nextEither(index, end, QUOTE, BACKSLASH));
    return twoBytes(stop + 1) === SPACE_H ? end : stop;
  }
  let stop = inline.always(nextFar(index, end, first));
  for (; inner > 0; inner--) stop = inline.always(nextNear(stop + 1, end, first, first));
  return stop;
}

/** The address past the lines that did not take a step in the usual way. */
let oddEnd = 0;

/** Takes the lines from `lines` to `last` through a step. The usual ones stay; it returns where those end. */
function stepAll(kind: i32, step: i32, lines: i32, last: i32, odd: i32, escapes: i32): i32 {
  const literal = planWord(step + STEP_LITERAL);
  const length = planWord(literal);
  const bytes = eightBytes(textStart(literal));
  const mask = length ? <u64>-1 >> (64 - 8 * length) : 0;
  const inner = planWord(step + STEP_INNER);
  const column = columnOf(step);
  let kept = lines;
  for (let line = lines; line < last; line += LINE_BYTES) {
    const row = word(line, ROW);
    const index = word(line, CURSOR);
    const end = word(line, LINE_END);
    const stop = inline.always(usualEnd(kind, index, end, <i32>bytes & 0xff, inner));
    if (stop + length <= end)
      if (((eightBytes(stop) ^ bytes) & mask) === 0) {
        inline.always(fillSlotAt(slotIn(column, row), index, stop, escapes));
        kept = inline.always(putLine(kept, row, stop + length, end));
        continue;
      }
    odd = inline.always(putLine(odd, row, index, end));
  }
  oddEnd = odd;
  return kept;
}

function putLine(line: i32, row: i32, cursor: i32, end: i32): i32 {
  setWord(line, ROW, row);
  setWord(line, CURSOR, cursor);
  setWord(line, LINE_END, end);
  return line + LINE_BYTES;
}

/** The same, for a step of any kind. If it has no usual way, all the lines are odd. */
function stepAllOfKind(step: i32, lines: i32, last: i32, odd: i32, escapes: i32): i32 {
  const kind = planWord(step + STEP_KIND);
  if (within(planWord(planWord(step + STEP_LITERAL)), 1, 8)) {
    if (kind === STEP_WORD) return inline.always(stepAll(STEP_WORD, step, lines, last, odd, escapes));
    if (kind === STEP_TEXT) return inline.always(stepAll(STEP_TEXT, step, lines, last, odd, escapes));
    if (kind === STEP_QUOTED) return inline.always(stepAll(STEP_QUOTED, step, lines, last, odd, escapes));
    if (kind === STEP_NUMBER) return inline.always(stepAll(STEP_NUMBER, step, lines, last, odd, escapes));
    if (kind === STEP_METHOD || kind === STEP_BARE_REQUEST || kind === STEP_BEFORE_PROTOCOL)
      return stepAll(kind, step, lines, last, odd, escapes);
  }
  if (kind === STEP_NOTHING || kind === STEP_SPACES)
    if (planWord(planWord(step + STEP_LITERAL)) <= 8) return stepAll(kind, step, lines, last, odd, escapes);
  oddEnd = odd + last - lines;
  copy(lines - INPUT, last - INPUT, odd - INPUT);
  return lines;
}

/**
 * Takes lines through a pattern. Past the required variables, what does not fit is only left out.
 * Those that do not match go to the address `failed`; it returns where those end.
 */
function matchAll(pattern: i32, lines: i32, last: i32, odd: i32, failed: i32, escapes: i32): i32 {
  for (let step = firstStep(pattern); step < stepAfter(pattern, PATTERN_STEPS) && last > lines; step += STEP_WORDS) {
    last = stepAllOfKind(step, lines, last, odd, escapes);
    for (let line = odd; line < oddEnd; line += LINE_BYTES) {
      const row = word(line, ROW);
      const end = word(line, LINE_END);
      const next = takeStep(step, word(line, CURSOR), end, escapes, slotIn(columnOf(step), row));
      const taken = next === NO_MATCH ? step : step + STEP_WORDS;
      if (next !== NO_MATCH && goesOn) {
        last = putLine(last, row, next, end);
      } else if (taken < stepAfter(pattern, PATTERN_REQUIRED)) {
        undo(pattern, taken, row);
        failed = putLine(failed, row, word(rowAddress(row), START), end);
      }
    }
  }
  return failed;
}

/** For the rows without flags, whose text is at START and END. Those that fit none of the patterns get NO_RECORD. */
export function locatePatterns(pattern: i32, rowCount: i32, escapes: i32): void {
  const room = rowCount * LINE_BYTES + 32;
  const odd = take(room);
  const lines = take(room);
  const failed = take(room);
  let last = lines;
  for (let row = 0; row < rowCount; row++) {
    const address = rowAddress(row);
    if (!word(address, FLAGS)) last = inline.always(putLine(last, row, word(address, START), word(address, END)));
  }
  for (let next = pattern; last > lines; next = planWord(next + PATTERN_NEXT) || pattern) {
    const failedEnd = matchAll(next, lines, last, odd, failed, escapes);
    last = lines;
    for (let line = failed; line < failedEnd; line += LINE_BYTES) {
      const row = rowAddress(word(line, ROW));
      // A line that has no prefix may have seemed to have one, so it goes round again with that put back.
      const start = word(row, planWord(next + PATTERN_NEXT) ? START : BARE_START);
      if (planWord(next + PATTERN_NEXT) || start < word(row, START))
        last = putLine(last, word(line, ROW), start, word(row, END));
      else setWord(row, FLAGS, NO_RECORD);
      setWord(row, START, start);
    }
  }
}

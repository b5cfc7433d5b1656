// From the slots that a locator filled to the values of fields. A value is a span of its line, unless it has to be
// unescaped, joined or changed: it is then written to the scratch memory. The input itself is never changed.

import { byteAt, byteBefore, fourBytes, setByte, setWord, word } from '../../bytes/memory';
import { isBlank, trimEnd } from '../../bytes/padding';
import { isConnect, methodEnd, targetEnd } from '../../bytes/request-line';
import { nextByte, nextFar, pastLast } from '../../bytes/search';
import {
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  HYPHEN,
  LF,
  LOWER_CASE_BIT,
  OPEN_BRACKET,
  QUESTION,
  SLASH,
  SPACE,
} from '../../shared/ascii';
import { isAlpha, isDigit, isUpperCase } from '../../shared/characters';
import { CELL_END, CELL_START } from '../../shared/columns';
import { AS_AUTHORITY, AS_PATH, BAD_AUTHORITY, HOST_END, HOST_START, IRI, RESULT } from '../../shared/layout';
import {
  ADDRESS,
  DURATION,
  ENDS_IN_PORT,
  ESCAPES_JSON,
  ESCAPES_NONE,
  ESCAPES_PERCENT,
  ESCAPES_PERCENT_SIGN,
  HOST_NAME,
  HOST_OF,
  JOINS_TIME,
  KEEPS_DASH,
  MAYBE_REQUEST_LINE,
  METHOD_OF,
  NAMES_EMPTY,
  NAMES_NULL,
  NO_SLOT,
  ORIGIN_WORDS,
  PLAN_METHOD,
  PROSE,
  RAW_END,
  RAW_ESCAPES,
  RAW_IS_JOINED,
  RAW_QUERY_END,
  RAW_QUERY_START,
  RAW_START,
  REQUEST_LINE,
  RUNS_TO_SECOND,
  STRINGS_ONLY,
  TARGET,
} from '../../shared/plan';
import { scanReference } from '../../uri/reference';
import { firstPathStop, markStops } from '../../uri/stops';
import { planWord } from '../batch/plan';
import { keepTo, makeRoom } from '../batch/scratch';
import { setCell } from '../batch/selection';
import { keepDuration } from './duration';
import { beforeColour, ESC, MENDED, mend, pastColours } from './mending';
import { copyUnescaped, hasEscapes } from './unescape';
import { CUT_OFF, FORM_ESCAPES, NOT_STRING, SLOT_END, SLOT_FORM, SLOT_START, slotColumn, slotIn } from './workspace';

// `NULL`, `(nul`, `ull)`, `(emp` and `pty)` as little-endian words.
const WORD_NULL = 0x4c4c554e;
const WORD_NUL = 0x6c756e28;
const WORD_ULL = 0x296c6c75;
const WORD_EMP = 0x706d6528;
const WORD_PTY = 0x29797470;

// Beside its start and its end, a value's cell has how it is to be scanned, if it is a reference.
export const CELL_MODE = 3;

function isNull(start: i32, end: i32): bool {
  if (end - start === 4) return fourBytes(start) === WORD_NULL;
  return end - start === 6 && fourBytes(start) === WORD_NUL && fourBytes(start + 2) === WORD_ULL;
}

function isAbsent(start: i32, end: i32, shape: i32): bool {
  if (end - start === 1) return byteAt(start) === HYPHEN && !(shape & KEEPS_DASH);
  if (shape & NAMES_NULL && end - start <= 6 && isNull(start, end)) return true;
  if (shape & NAMES_EMPTY && end - start === 7)
    return fourBytes(start) === WORD_EMP && fourBytes(start + 3) === WORD_PTY;
  return start >= end;
}

/** A value that may be anything is a request line if it has a method in capitals, and a protocol or a path. */
function looksLikeRequest(start: i32, space: i32, end: i32): bool {
  if (space < start + 3 || !isUpperCase(byteAt(start)) || !isUpperCase(byteBefore(space))) return false;
  return targetEnd(space, end, false) < end || (byteAt(space + 1) === SLASH && nextByte(space + 1, end, SPACE) === end);
}

/** A program may quote a message where its requests stand. */
function isSentence(space: i32, end: i32): bool {
  return byteAt(space + 1) !== SLASH && !isUpperCase(byteBefore(space)) && targetEnd(space, end, false) === end;
}

function escapesOf(slot: i32, shape: i32): i32 {
  const escapes = word(slot, SLOT_FORM) & FORM_ESCAPES;
  return shape & PROSE && escapes === ESCAPES_PERCENT_SIGN ? ESCAPES_PERCENT : escapes;
}

/** Writes a value to the scratch memory, with room for `more` bytes after it. */
function copyValue(cell: i32, start: i32, end: i32, escapes: i32, more: i32): void {
  const first = makeRoom(end - start + more);
  let last = copyUnescaped(start, end, first, escapes);
  // A program that writes a line into JSON often leaves its line end on.
  if (escapes === ESCAPES_JSON) while (last > first && byteBefore(last) === LF) last--;
  keepTo(last);
  setCell(cell, first, last);
}

/** False if the value has a query of its own. Some logs give it twice, and some give it with its question mark. */
function join(cell: i32, second: i32, shape: i32): bool {
  let start = word(second, SLOT_START);
  const end = inline.always(trimEnd(start, word(second, SLOT_END)));
  const valueEnd = word(cell, CELL_END);
  if (!(shape & JOINS_TIME)) {
    if (inline.always(nextFar(word(cell, CELL_START), valueEnd, QUESTION)) < valueEnd) return false;
    if (start < end && byteAt(start) === QUESTION) start++;
  }
  if (inline.always(isAbsent(start, end, shape))) return true;
  copyValue(cell, word(cell, CELL_START), valueEnd, ESCAPES_NONE, end - start + 1);
  setByte(word(cell, CELL_END), shape & JOINS_TIME ? SPACE : QUESTION);
  setWord(cell, CELL_END, copyUnescaped(start, end, word(cell, CELL_END) + 1, escapesOf(second, shape)));
  keepTo(word(cell, CELL_END));
  return true;
}

/** Whether the record's method, which is a field of its own, is CONNECT. */
function methodIsConnect(row: i32): bool {
  for (let origin = planWord(PLAN_METHOD); planWord(origin) !== NO_SLOT; origin += ORIGIN_WORDS) {
    const slot = slotIn(slotColumn(planWord(origin)), row);
    if (isConnect(word(slot, SLOT_START), word(slot, SLOT_END))) return true;
  }
  return false;
}

/** RFC 9112 §3.2: a target that is no path is the authority of a CONNECT, or else a whole URI. */
function rareTargetMode(cell: i32, row: i32, isOfConnect: bool): i32 {
  if (!isOfConnect && !methodIsConnect(row)) return 0;
  return nextByte(word(cell, CELL_START), word(cell, CELL_END), SLASH) === word(cell, CELL_END) ? AS_AUTHORITY : 0;
}

/** The value is the last that was written to the scratch memory. */
function keepHost(cell: i32): void {
  const start = word(cell, CELL_START);
  const end = word(cell, CELL_END);
  setByte(end, LF);
  markStops(start, end);
  const flags = scanReference(start, end, firstPathStop(start), word(cell, CELL_MODE) | IRI, RESULT);
  setCell(cell, word(RESULT, HOST_START), word(RESULT, flags & BAD_AUTHORITY ? HOST_START : HOST_END));
}

function withoutPort(start: i32, end: i32, shape: i32): i32 {
  const port = inline.always(pastLast(start, end, COLON));
  if (port === start) return end;
  for (let index = port; index < end; index++) if (!isDigit(byteAt(index))) return end;
  // The last group of a bare IPv6 address is no port.
  const colon = port - 1;
  const isOnlyColon = nextByte(start, colon, COLON) === colon;
  const followsAddress = byteBefore(colon) === CLOSE_BRACKET || nextByte(start, colon, DOT) < colon;
  return isOnlyColon || followsAddress || shape & ENDS_IN_PORT ? colon : end;
}

function keepAddress(cell: i32, shape: i32): void {
  const start = word(cell, CELL_START);
  const listed = inline.always(trimEnd(start, inline.always(nextByte(start, word(cell, CELL_END), COMMA))));
  const end = inline.always(withoutPort(start, listed, shape));
  const brackets = i32(byteAt(start) === OPEN_BRACKET && byteBefore(end) === CLOSE_BRACKET);
  setCell(cell, start + brackets, end - brackets);
}

function keepHostName(cell: i32, shape: i32): void {
  if (shape & HOST_OF && word(cell, CELL_MODE) & AS_PATH) {
    setCell(cell, 0, 0);
    return;
  }
  copyValue(cell, word(cell, CELL_START), word(cell, CELL_END), ESCAPES_NONE, 0);
  if (shape & HOST_OF) keepHost(cell);
  else setWord(cell, CELL_END, withoutPort(word(cell, CELL_START), word(cell, CELL_END), shape));
  for (let index = word(cell, CELL_START); index < word(cell, CELL_END); index++) {
    if (isUpperCase(byteAt(index))) setByte(index, byteAt(index) | LOWER_CASE_BIT);
  }
}

/**
 * Fills a cell from one origin of a row, and says whether that has a value. `slot` and `second` are addresses, the
 * latter 0 if nothing is joined on. If `positions` is not 0, it gets where the value stands in the log.
 */
export function fillValue(cell: i32, row: i32, slot: i32, second: i32, shape: i32, positions: i32): bool {
  let start = word(slot, SLOT_START);
  let end = word(slot, SLOT_END);
  const form = word(slot, SLOT_FORM);
  if (start >= end) return false;
  if (shape & STRINGS_ONLY) if (form & NOT_STRING) return false;
  if (shape & RUNS_TO_SECOND) {
    if (word(second, SLOT_START) >= word(second, SLOT_END)) return false;
    end = word(second, SLOT_END);
    second = 0;
  }
  let mode = shape & TARGET ? AS_PATH : 0;
  if (shape & (REQUEST_LINE | MAYBE_REQUEST_LINE)) {
    if (byteAt(start) === ESC) {
      start = pastColours(start, end);
      end = beforeColour(start, end);
    }
    const space = isAlpha(byteAt(start)) ? inline.always(methodEnd(start, end)) : -1;
    if (
      space >= 0 &&
      (shape & REQUEST_LINE ? !inline.always(isSentence(space, end)) : looksLikeRequest(start, space, end))
    ) {
      mode = inline.always(isConnect(start, space)) ? AS_AUTHORITY : AS_PATH;
      end = shape & METHOD_OF ? space : inline.always(targetEnd(space, end, (form & CUT_OFF) !== 0));
      if (!(shape & METHOD_OF)) start = space + 1;
    } else if (shape & (REQUEST_LINE | METHOD_OF)) {
      return false;
    }
  }
  if (byteAt(start) <= SPACE) while (start < end && isBlank(byteAt(start))) start++;
  if (byteBefore(end) <= SPACE) end = trimEnd(start, end);
  if (inline.always(isAbsent(start, end, shape))) return false;

  if (inline.always(hasEscapes(start, end, form & FORM_ESCAPES, positions !== 0 || end - start > 16)))
    copyValue(cell, start, end, escapesOf(slot, shape), 0);
  else setCell(cell, start, end);
  const isJoined = second !== 0 && join(cell, second, shape);
  if (mode)
    mode = byteAt(word(cell, CELL_START)) === SLASH ? AS_PATH : rareTargetMode(cell, row, mode === AS_AUTHORITY);
  setWord(cell, CELL_MODE, mode);
  if (shape & MENDED) mend(cell, shape);
  if (shape & ADDRESS) keepAddress(cell, shape);
  if (shape & HOST_NAME) keepHostName(cell, shape);
  if (shape & DURATION) keepDuration(cell, shape);
  if (positions) {
    setWord(positions, RAW_START, start);
    setWord(positions, RAW_END, end);
    setWord(positions, RAW_ESCAPES, form & FORM_ESCAPES);
    setWord(positions, RAW_QUERY_END, second ? word(second, SLOT_END) : 0);
    if (second) {
      setWord(positions, RAW_QUERY_START, word(second, SLOT_START));
      setWord(positions, RAW_IS_JOINED, i32(isJoined));
    }
  }
  return word(cell, CELL_START) < word(cell, CELL_END);
}

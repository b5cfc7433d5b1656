// What some logs do to a value, beyond their escapes, and how it is undone.

import { byteAt, byteBefore, fourBytes, setByte, word } from '../../bytes/memory';
import { digitsEnd, nextByte, pastLast } from '../../bytes/search';
import { HYPHEN, PERCENT, PLUS, QUOTE, SPACE, ZERO } from '../../shared/ascii';
import { isAlpha } from '../../shared/characters';
import { CELL_END, CELL_START } from '../../shared/columns';
import { DAY_FIRST, ESCAPES_NONE, ESCAPES_PERCENT, IN_QUOTES, MONTH_FIRST, SPACES_ESCAPED } from '../../shared/plan';
import { keepTo, makeRoom } from '../batch/scratch';
import { setCell } from '../batch/selection';
import { copyUnescaped } from './unescape';

export const ESC = 0x1b;
const LETTER_M = 0x6d;
const WORD_HTTP = 0x70747468;
const DATE_BYTES = 10;

/** Past the terminal's codes for colours that a text starts with. */
export function pastColours(index: i32, end: i32): i32 {
  while (index < end && byteAt(index) === ESC) index = min(nextByte(index, end, LETTER_M) + 1, end);
  return index;
}

export function beforeColour(start: i32, end: i32): i32 {
  const code = pastLast(start, end, ESC);
  return code > start && byteBefore(end) === LETTER_M ? code - 1 : end;
}

function copyCell(cell: i32, escapes: i32): i32 {
  const first = makeRoom(word(cell, CELL_END) - word(cell, CELL_START));
  setCell(cell, first, copyUnescaped(word(cell, CELL_START), word(cell, CELL_END), first, escapes));
  keepTo(word(cell, CELL_END));
  return first;
}

/** CloudFront writes a space as `%20`. IIS writes a plus, and leaves the plus that a crawler puts before its URL. */
function restoreSpaces(cell: i32, start: i32, end: i32): void {
  if (nextByte(start, end, SPACE) < end) return;
  if (nextByte(start, end, PERCENT) < end) copyCell(cell, ESCAPES_PERCENT);
  if (word(cell, CELL_END) - word(cell, CELL_START) < end - start || nextByte(start, end, PLUS) === end) return;
  for (let index = copyCell(cell, ESCAPES_NONE); index < word(cell, CELL_END); index++) {
    const isCrawlers = fourBytes(index + 1) === WORD_HTTP && !isAlpha(byteBefore(index));
    if (byteAt(index) === PLUS && !isCrawlers) setByte(index, SPACE);
  }
}

/** Writes one digit or two as a hyphen and two. */
function putPart(to: i32, start: i32, end: i32): void {
  setByte(to, HYPHEN);
  setByte(to + 1, end - start === 2 ? byteAt(start) : ZERO);
  setByte(to + 2, byteBefore(end));
}

/** `4/05/2026` becomes `2026-05-04`, or `2026-04-05`. */
function putYearFirst(cell: i32, start: i32, end: i32, isDayFirst: bool): void {
  const second = digitsEnd(start, end) + 1;
  const year = digitsEnd(min(second, end), end) + 1;
  const rest = digitsEnd(min(year, end), end);
  if (<u32>(second - start - 2) > 1 || <u32>(year - second - 2) > 1 || rest !== year + 4) return;
  const first = makeRoom(DATE_BYTES + end - rest);
  copyUnescaped(year, rest, first, ESCAPES_NONE);
  putPart(first + (isDayFirst ? 7 : 4), start, second - 1);
  putPart(first + (isDayFirst ? 4 : 7), second, year - 1);
  setCell(cell, first, copyUnescaped(rest, end, first + DATE_BYTES, ESCAPES_NONE));
  keepTo(word(cell, CELL_END));
}

export const MENDED = IN_QUOTES | SPACES_ESCAPED | DAY_FIRST | MONTH_FIRST;

export function mend(cell: i32, shape: i32): void {
  const start = word(cell, CELL_START);
  const end = word(cell, CELL_END);
  if (shape & SPACES_ESCAPED) restoreSpaces(cell, start, end);
  else if (!(shape & IN_QUOTES)) putYearFirst(cell, start, end, (shape & DAY_FIRST) !== 0);
  else if (end - start > 1 && byteAt(start) === QUOTE && byteBefore(end) === QUOTE)
    setCell(cell, start + 1, end - start === 3 && byteAt(start + 1) === HYPHEN ? start + 1 : end - 1);
}

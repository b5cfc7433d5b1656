// What some logs do to a value, beyond their escapes, and how it is undone.
import { keepTo, makeRoom } from '../batch/scratch';
import { setCell } from '../batch/selection';
import { byteAt, byteBefore, fourBytes, setByte, word } from '../bytes/memory';
import { digitsEnd, nextByte, pastLast } from '../bytes/search';
import { HYPHEN, PERCENT, PLUS, QUOTE, SPACE } from '../shared/ascii';
import { isAlpha } from '../shared/characters';
import { CELL_END, CELL_START } from '../shared/columns';
import { DAY_FIRST, ESCAPES_NONE, ESCAPES_PERCENT, IN_QUOTES, MONTH_FIRST, SPACES_ESCAPED } from '../shared/plan';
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

/** `04/05/2026` becomes `2026-05-04`, or `2026-04-05`. */
function putYearFirst(cell: i32, start: i32, end: i32, isDayFirst: bool): void {
  if (end - start < DATE_BYTES || digitsEnd(start, end) !== start + 2 || digitsEnd(start + 6, end) !== start + 10)
    return;
  const first = copyCell(cell, ESCAPES_NONE);
  for (let offset = 0; offset < 4; offset++) setByte(first + offset, byteAt(start + 6 + offset));
  for (let offset = 0; offset < 2; offset++) {
    setByte(first + 5 + offset, byteAt(start + offset + (isDayFirst ? 3 : 0)));
    setByte(first + 8 + offset, byteAt(start + offset + (isDayFirst ? 0 : 3)));
  }
  setByte(first + 4, HYPHEN);
  setByte(first + 7, HYPHEN);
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

// What stands round a line or a value, and is no part of it.
import { SPACE, TAB } from '../shared/ascii';
import { byteAt, byteBefore } from './memory';

export function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

/** Files that were concatenated have a byte-order mark in the middle. */
export function isByteOrderMark(index: i32): bool {
  return byteAt(index) === 0xef && byteAt(index + 1) === 0xbb && byteAt(index + 2) === 0xbf;
}

/** Skips blanks and byte-order marks. */
export function skipPadding(index: i32): i32 {
  while (true) {
    if (isBlank(byteAt(index))) index++;
    else if (isByteOrderMark(index)) index += 3;
    else return index;
  }
}

export function trimEnd(start: i32, end: i32): i32 {
  while (end > start && isBlank(byteBefore(end))) end--;
  return end;
}

// The module that scans a buffer of lines in one call. A line ends at LF, CRLF or CR.
import { scanLogLine } from './access-log';
import { CR, HASH, LF, SPACE, TAB } from './characters';
import {
  FORMAT_LOG_REFERER,
  FORMAT_LOG_REQUEST,
  FORMAT_URI_LIST,
  INPUT,
  INVALID,
  LINE,
  LINES_READ,
  MISSING,
  RESULT,
  ROW_WORDS,
  START,
  VALID_ROWS,
  WINDOW_BYTES,
} from './layout';
import { byteAt, byteBefore, growTo, setByte, setWord, twoBytes, word } from './memory';
import { scanReference } from './reference';
import { mapBytes, markStops, nextBit, placeStops } from './stops';

const CRLF = (LF << 8) | CR;
const ROW_BYTES = ROW_WORDS * 4;
/** A row takes at least two bytes of a window, and a longer input is one line. */
const MOST_ROWS = WINDOW_BYTES / 2 + 1;

let lineEnds = 0;
let rows = 0;

/** Makes room for `capacity` bytes at INPUT. Call it once, first. Returns the address of the rows, or 0. */
export function reserve(capacity: i32): i32 {
  lineEnds = placeStops(capacity);
  rows = ASC_FEATURE_SIMD ? lineEnds + mapBytes(capacity) : lineEnds;
  return growTo(rows + MOST_ROWS * ROW_BYTES) ? rows : 0;
}

function lineEndBits(index: i32, feeds: v128, returns: v128): i32 {
  const bytes = v128.load(index, INPUT);
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, feeds), i8x16.eq(bytes, returns)));
}

/**
 * Trick: line ends have a map of their own. The next line's start then does not wait for this line's scan, and the
 * processor can overlap the two.
 */
function markLineEnds(length: i32): void {
  const feeds = i8x16.splat(<i8>LF);
  const returns = i8x16.splat(<i8>CR);
  let map = lineEnds;
  for (let index = 0; index <= length; index += 64) {
    store<u16>(map, inline.always(lineEndBits(index, feeds, returns)));
    store<u16>(map, inline.always(lineEndBits(index + 16, feeds, returns)), 2);
    store<u16>(map, inline.always(lineEndBits(index + 32, feeds, returns)), 4);
    store<u16>(map, inline.always(lineEndBits(index + 48, feeds, returns)), 6);
    map += 8;
  }
}

function nextLineEnd(index: i32): i32 {
  if (ASC_FEATURE_SIMD) return inline.always(nextBit(lineEnds, index));
  while (byteAt(index) !== LF && byteAt(index) !== CR) index++;
  return index;
}

function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

/** Skips blanks and byte-order marks. Files that were concatenated have a mark in the middle. */
function skipPadding(index: i32): i32 {
  while (true) {
    if (isBlank(byteAt(index))) index++;
    else if (byteAt(index) === 0xef && byteAt(index + 1) === 0xbb && byteAt(index + 2) === 0xbf) index += 3;
    else return index;
  }
}

/**
 * Scans the whole lines in the first `length` bytes at INPUT, and returns the number of rows. A row's START counts
 * from `firstByte` and its LINE from `firstLine`, so the rows of several windows can be laid end to end.
 */
export function scan(length: i32, format: i32, options: i32, firstByte: i32, firstLine: i32): i32 {
  const isLog = format >= FORMAT_LOG_REQUEST;
  setByte(length, LF);
  if (ASC_FEATURE_SIMD) markLineEnds(length);
  // Most of a log line is not the reference, so there only the field is classified.
  if (!isLog) markStops(0, length);

  let row = rows;
  let line = firstLine;
  let valid = 0;
  for (let next = 0; next < length; line++) {
    let start = next;
    let end = inline.always(nextLineEnd(start));
    next = end + 1 + i32(twoBytes(end) === CRLF);
    // Trick: as a signed byte, both a blank and the first byte of a mark are at most SPACE.
    if (load<i8>(start, INPUT) <= SPACE) start = skipPadding(start);
    if (start === end) continue;
    if (byteBefore(end) <= SPACE) while (isBlank(byteBefore(end))) end--;

    let flags: i32;
    if (isLog) {
      flags = scanLogLine(start, end, format === FORMAT_LOG_REFERER, options, row);
      start = word(row, START);
    } else {
      if (format === FORMAT_URI_LIST) if (byteAt(start) === HASH) continue;
      flags = inline.always(scanReference(start, end, options, row));
    }
    setWord(row, START, firstByte + start);
    setWord(row, LINE, line);
    valid += i32(!(flags & (INVALID | MISSING)));
    row += ROW_BYTES;
  }
  setWord(RESULT, LINES_READ, line - firstLine);
  setWord(RESULT, VALID_ROWS, valid);
  return (row - rows) / ROW_BYTES;
}

// The module that scans a buffer of lines in one call. A line ends at LF, CRLF or CR.

import { byteAt, byteBefore, growTo, setByte, setWord, twoBytes, word } from '../bytes/memory';
import { skipPadding, trimEnd } from '../bytes/padding';
import { nextEither } from '../bytes/search';
import { scanLogLine } from '../lines/access-log';
import { CR, CRLF, HASH, LF, SPACE } from '../shared/ascii';
import {
  BAD_ROWS,
  FORMAT_LOG_REFERER,
  FORMAT_LOG_REQUEST,
  FORMAT_URI_LIST,
  INPUT,
  INVALID,
  IRI,
  LINE,
  LINES_READ,
  MISSING,
  RESULT,
  REWRITTEN,
  ROW_WORDS,
  WINDOW_BYTES,
} from '../shared/layout';
import { scanReference } from '../uri/reference';
import { firstPathStop, markStops, placeStops } from '../uri/stops';

const ROW_BYTES = ROW_WORDS * 4;
/** A row takes at least two bytes of a window, and a longer input is one line. */
const MOST_ROWS = WINDOW_BYTES / 2 + 1;

let rows = 0;

/** Makes room for `capacity` bytes at INPUT. Call it once, first. Returns the address of the rows, or 0. */
export function reserve(capacity: i32): i32 {
  rows = placeStops(capacity);
  return growTo(rows + MOST_ROWS * ROW_BYTES) ? rows : 0;
}

/** Inlined once for logs and once for lists, so that neither loop tests `isLog`. */
function scanEachLine(length: i32, isLog: bool, format: i32, options: i32): i32 {
  let row = rows;
  let line = 0;
  for (let next = 0; next < length; line++) {
    let start = next;
    // Trick: a line end is a path stop, and so is each byte of padding. If the first stop ends the line, one look-up
    // has found the line, shown that there is nothing to trim, and validated its path.
    const firstStop = isLog ? start : inline.always(firstPathStop(start));
    let end = firstStop;
    next = end + 1;
    if (byteAt(end) !== LF) {
      if (byteAt(end) !== CR) {
        end = inline.always(nextEither(end, length, LF, CR));
        // Trick: as a signed byte, both a blank and the first byte of a mark are at most SPACE.
        if (load<i8>(start, INPUT) <= SPACE) start = skipPadding(start);
      }
      next = end + 1 + i32(twoBytes(end) === CRLF);
      if (byteBefore(end) <= SPACE) end = trimEnd(start, end);
      if (format === FORMAT_URI_LIST) if (byteAt(start) === HASH) continue;
    }
    if (start === end) continue;

    setWord(row, LINE, line);
    // With the other options masked off, the compiler drops their branches.
    const flags = isLog
      ? scanLogLine(start, end, format === FORMAT_LOG_REFERER, options, row)
      : inline.always(scanReference(start, end, firstStop, options & IRI, row));
    if (flags & (INVALID | MISSING)) setWord(RESULT, BAD_ROWS, word(RESULT, BAD_ROWS) + 1);
    row += ROW_BYTES;
  }
  setWord(RESULT, LINES_READ, line);
  return (row - rows) / ROW_BYTES;
}

/** Scans the whole lines in the first `length` bytes at INPUT, and returns the number of rows. LINE counts from 0. */
export function scan(length: i32, format: i32, options: i32): i32 {
  setByte(length, LF);
  setWord(RESULT, BAD_ROWS, 0);
  setWord(RESULT, REWRITTEN, 0);
  // Most of a log line is not the reference, so there only the field is classified.
  if (format >= FORMAT_LOG_REQUEST) return inline.always(scanEachLine(length, true, format, options));
  markStops(0, length);
  return inline.always(scanEachLine(length, false, format, options));
}

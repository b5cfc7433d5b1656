// Finds the request target or the referer in a line of the common or combined log format:
//
//   [vhost] client ident user [time] "METHOD target HTTP/1.1" status size "referer" "agent"

import { byteAt, setByte, setWord } from '../bytes/memory';
import { isConnect, methodEnd, targetEnd } from '../bytes/request-line';
import { nextEither } from '../bytes/search';
import { BACKSLASH, CLOSE_BRACKET, HYPHEN, QUOTE, SLASH, SPACE } from '../shared/ascii';
import { hexValue, isHexDigit } from '../shared/characters';
import { AS_AUTHORITY, AS_PATH, END, FLAGS, MISSING, RESULT, REWRITTEN, START } from '../shared/layout';
import { scanReference } from '../uri/reference';
import { firstPathStop, markStops } from '../uri/stops';

const LOWER_CASE_X = 0x78;

/** Whether the field that was last delimited holds a backslash. */
let escaped = false;

/** The first quote from `index` that is not escaped, or `end`. */
function nextQuote(index: i32, end: i32): i32 {
  escaped = false;
  index = inline.always(nextEither(index, end, QUOTE, BACKSLASH));
  while (byteAt(index) === BACKSLASH) {
    escaped = true;
    index = nextEither(index + 2, end, QUOTE, BACKSLASH);
  }
  return index;
}

/** The request's opening quote follows the time. An earlier quote belongs to the user: Apache logs `""` for none. */
function requestQuote(start: i32, end: i32): i32 {
  let quote = nextQuote(start, end);
  while (quote < end && (quote < start + 2 || byteAt(quote - 2) !== CLOSE_BRACKET)) quote = nextQuote(quote + 1, end);
  return quote;
}

/** Undoes `\"`, `\\` and `\xHH` in place, and returns the new end. */
function unescapeField(start: i32, end: i32): i32 {
  setWord(RESULT, REWRITTEN, 1);
  let written = start;
  for (let index = start; index < end; index++) {
    let byte = byteAt(index);
    if (byte === BACKSLASH) {
      const next = byteAt(index + 1);
      if (index + 1 < end && (next === QUOTE || next === BACKSLASH)) {
        byte = next;
        index++;
      } else if (next === LOWER_CASE_X && isHexDigit(byteAt(index + 2)) && isHexDigit(byteAt(index + 3))) {
        byte = (hexValue(byteAt(index + 2)) << 4) | hexValue(byteAt(index + 3));
        index += 3;
      }
    }
    setByte(written++, byte);
  }
  for (let index = written; index < end; index++) setByte(index, SPACE);
  return written;
}

function missing(start: i32, row: i32): i32 {
  for (let field = START; field <= END; field++) setWord(row, field, start);
  setWord(row, FLAGS, MISSING);
  return MISSING;
}

/** Scans the field of the line from `lineStart` to `lineEnd` into `row`, and returns its flags. */
export function scanLogLine(lineStart: i32, lineEnd: i32, referer: bool, options: i32, row: i32): i32 {
  let quote = requestQuote(lineStart, lineEnd);
  if (referer) quote = nextQuote(nextQuote(quote + 1, lineEnd) + 1, lineEnd);
  if (quote === lineEnd) return missing(lineStart, row);
  let start = quote + 1;
  let end = nextQuote(start, lineEnd);

  if (!referer) {
    const method = start;
    start = inline.always(methodEnd(method, end));
    if (start < 0) return missing(lineStart, row);
    if (isConnect(method, start)) options |= AS_AUTHORITY;
    end = targetEnd(start, end, end === lineEnd);
  }
  while (start < end && byteAt(start) === SPACE) start++;
  while (start < end && byteAt(end - 1) === SPACE) end--;
  if (start === end || (referer && end === start + 1 && byteAt(start) === HYPHEN)) return missing(lineStart, row);

  if (escaped) end = unescapeField(start, end);
  // RFC 9112 §3.2.1: a target in origin form is a path, even when it starts with two slashes.
  if (!referer && byteAt(start) === SLASH) options = (options & ~AS_AUTHORITY) | AS_PATH;
  markStops(start, end);
  return scanReference(start, end, inline.always(firstPathStop(start)), options, row);
}

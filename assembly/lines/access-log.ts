// Finds the request target or the referer in a line of the common or combined log format:
//
//   [vhost] client ident user [time] "METHOD target HTTP/1.1" status size "referer" "agent"

import { byteAt, setByte, setWord } from '../bytes/memory';
import { nextEither } from '../bytes/search';
import { BACKSLASH, CLOSE_BRACKET, HYPHEN, QUOTE, SLASH, SPACE, UNDERSCORE } from '../shared/ascii';
import { hexValue, isAlpha, isHexDigit } from '../shared/characters';
import { AS_AUTHORITY, AS_PATH, END, FLAGS, INPUT, MISSING, RESULT, REWRITTEN, START } from '../shared/layout';
import { scanReference } from '../uri/reference';
import { firstPathStop, markStops } from '../uri/stops';

// Four bytes as one little-endian word. That of GET ends in a space.
const WORD_GET = 0x20544547;
const WORD_HTTP = 0x50545448;
const WORD_CONN = 0x4e4e4f43;
const WORD_NECT = 0x5443454e;
const LOWER_CASE_X = 0x78;

/** Whether the field that was last delimited holds a backslash. */
let escaped = false;

function fourBytes(index: i32): i32 {
  return load<i32>(index, INPUT, 1);
}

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

/** Where the target ends, once the protocol is taken off. A line that was cut off may hold only its first letters. */
function targetEnd(methodEnd: i32, end: i32, cutOff: bool): i32 {
  // Trick: nearly every request ends in the 8 bytes of `HTTP/1.1`, so look there before searching.
  let space = end - 9;
  if (space < methodEnd || byteAt(space) !== SPACE || fourBytes(space + 1) !== WORD_HTTP) {
    space = end - 1;
    while (byteAt(space) !== SPACE) space--;
  }
  const length = end - space - 1;
  if (length > 4) return fourBytes(space + 1) === WORD_HTTP && byteAt(space + 5) === SLASH ? space : end;
  if (!cutOff || space === methodEnd) return end;
  for (let index = 0; index < length; index++) {
    if (byteAt(space + 1 + index) !== ((WORD_HTTP >> (index * 8)) & 0xff)) return end;
  }
  return space;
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
    // Trick: most methods are GET, which one comparison steps over.
    if (fourBytes(start) === WORD_GET) start += 3;
    else while (isAlpha(byteAt(start)) || byteAt(start) === HYPHEN || byteAt(start) === UNDERSCORE) start++;
    if (start === method || start === end || byteAt(start) !== SPACE) return missing(lineStart, row);
    if (start - method === 7 && fourBytes(method) === WORD_CONN && fourBytes(method + 3) === WORD_NECT) {
      options |= AS_AUTHORITY;
    }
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

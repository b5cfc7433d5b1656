// Where one variable of a format string ends: at the first place where the literal text after it is found.
import { byteAt, byteBefore, fourBytes, twoBytes } from '../../bytes/memory';
import { isProtocol, methodEnd, targetEnd } from '../../bytes/request-line';
import { digitsEnd, nextByte, nextEither, nextFar, nextNear } from '../../bytes/search';
import { BACKSLASH, COLON, COMMA, HYPHEN, OPEN_BRACE, PLUS, QUOTE, SLASH, SPACE, UNDERSCORE } from '../../shared/ascii';
import { isAlpha, isDigit, isUpperCase } from '../../shared/characters';
import {
  ESCAPES_BACKSLASH,
  ESCAPES_JSON,
  STEP_BARE_REQUEST,
  STEP_BEFORE_BRACE,
  STEP_BEFORE_PATH,
  STEP_BEFORE_PROTOCOL,
  STEP_EITHER,
  STEP_METHOD,
  STEP_PADDED_WORD,
  STEP_SEEK_REQUEST,
  STEP_SPACES,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { hasText, textStart } from './workspace';

export const NO_MATCH = -1;

const COLON_SPACE = (SPACE << 8) | COLON;
/** The `est:` of nginx's error log, whose lines quote a request too: `request: "GET / HTTP/1.1"`. */
const WORD_EST = 0x3a747365;

export function firstByte(literal: i32): i32 {
  return byteAt(textStart(literal));
}

/** Whether the space at `index` is inside a list: `a, b` of X-Forwarded-For, or `a : b` of nginx's upstreams. */
function isInList(index: i32): bool {
  if (byteBefore(index) === COMMA || twoBytes(index + 1) === COLON_SPACE) return true;
  return byteBefore(index) === COLON && byteBefore(index - 1) === SPACE;
}

export function wordEnd(index: i32, end: i32, literal: i32): i32 {
  const first = planWord(literal) ? firstByte(literal) : SPACE;
  while (true) {
    index = inline.always(nextNear(index, end, first, SPACE));
    if (index === end) return end;
    if (byteAt(index) === SPACE ? !inline.always(isInList(index)) : inline.always(hasText(index, end, literal)))
      return index;
    index++;
  }
}

export function textEnd(index: i32, end: i32, literal: i32, inner: i32): i32 {
  if (planWord(literal) === 0) return end;
  const first = firstByte(literal);
  while (true) {
    index = inline.always(nextFar(index, end, first));
    if (index === end) return end;
    if (inner-- <= 0 && inline.always(hasText(index, end, literal))) return index;
    index++;
  }
}

/** Whether a protocol stands at `index`, with the closing quote after it. */
function endsRequest(index: i32, end: i32): bool {
  return inline.always(isProtocol(index)) && byteAt(nextEither(index, end, QUOTE, SPACE)) !== SPACE;
}

/** A log that escapes nothing can have a quote in a value. It ends the value only before a space or the literal. */
export function quotedEnd(index: i32, end: i32, literal: i32, escapes: i32): i32 {
  const escaper = escapes === ESCAPES_BACKSLASH || escapes === ESCAPES_JSON ? BACKSLASH : QUOTE;
  while (true) {
    index = inline.always(nextEither(index, end, QUOTE, escaper));
    if (index === end) return end;
    if (byteAt(index) !== QUOTE) index++;
    else if (index + 1 === end) return index;
    else if (byteAt(index + 1) === SPACE ? !endsRequest(index + 2, end) : inline.always(hasText(index, end, literal)))
      return index;
    index++;
  }
}

export function numberEnd(index: i32, end: i32): i32 {
  return inline.always(digitsEnd(index + i32(byteAt(index) === HYPHEN || byteAt(index) === PLUS), end));
}

export function upperCaseEnd(index: i32): i32 {
  while (isUpperCase(byteAt(index)) || byteAt(index) === HYPHEN || byteAt(index) === UNDERSCORE) index++;
  return index;
}

/** The space before the next protocol, or `end`. */
function beforeProtocol(index: i32, end: i32): i32 {
  index = nextByte(index, end, SPACE);
  while (index < end && !isProtocol(index + 1)) index = nextByte(index + 1, end, SPACE);
  return index;
}

/** The quote that opens a request, or NO_MATCH. A request has a method, and then a path or else a protocol. */
function requestQuote(index: i32, end: i32): i32 {
  for (index = nextByte(index, end, QUOTE); index < end; index = nextByte(index + 1, end, QUOTE)) {
    const space = upperCaseEnd(index + 1);
    if (space < index + 4 || space >= end || byteAt(space) !== SPACE || fourBytes(index - 5) === WORD_EST) continue;
    const close = nextByte(space, end, QUOTE);
    if (byteAt(space + 1) === SLASH || targetEnd(space, close, false) < close) return index;
  }
  return NO_MATCH;
}

/** Where a variable of one of the rarer kinds starts. */
export function variableStart(kind: i32, index: i32, end: i32): i32 {
  if (kind === STEP_PADDED_WORD) while (index < end && byteAt(index) === SPACE) index++;
  else while (index < end && !isDigit(byteAt(index)) && !isAlpha(byteAt(index)) && byteAt(index) !== HYPHEN) index++;
  return index;
}

export function rareVariableEnd(kind: i32, start: i32, end: i32, literal: i32): i32 {
  if (kind === STEP_PADDED_WORD || kind === STEP_EITHER) return wordEnd(start, end, literal);
  if (kind === STEP_BARE_REQUEST || kind === STEP_BEFORE_PROTOCOL) {
    const space = kind === STEP_BARE_REQUEST && methodEnd(start, end) < 0 ? end : beforeProtocol(start, end);
    if (space < end && !planWord(literal)) return nextByte(space + 1, end, SPACE);
    return textEnd(space < end ? space + i32(kind === STEP_BARE_REQUEST) : start, end, literal, 0);
  }
  if (kind === STEP_SPACES) return variableStart(STEP_PADDED_WORD, start, end);
  if (kind === STEP_BEFORE_BRACE) return nextByte(start, end, OPEN_BRACE);
  if (kind === STEP_BEFORE_PATH) return nextByte(start, end, SLASH);
  if (kind === STEP_SEEK_REQUEST) return requestQuote(start, end);
  if (kind === STEP_METHOD) return upperCaseEnd(start) > start ? min(upperCaseEnd(start), end) : NO_MATCH;
  return isDigit(byteAt(start)) && numberEnd(start, end) === start + 3 ? start + 3 : NO_MATCH;
}

// Locates the children of an XML element by their names, as in a sitemap's <url><loc>…</loc></url>.
import { byteAt, byteBefore, fourBytes, twoBytes } from '../../bytes/memory';
import { nextByte } from '../../bytes/search';
import {
  CLOSE_BRACKET,
  EXCLAMATION,
  GREATER_THAN,
  HYPHEN,
  LESS_THAN,
  QUESTION,
  SLASH,
  SPACE,
} from '../../shared/ascii';
import { EDGE_SLOT, ESCAPES_NONE, ESCAPES_XML } from '../../shared/plan';
import { planWord } from '../batch/plan';
import { skipSpace, UNFINISHED } from './json';
import { edgeOf } from './keys';
import { setSlot } from './workspace';

// `<!--` and `<![C` as little-endian words.
const WORD_COMMENT = 0x2d2d213c;
const WORD_CDATA = 0x435b213c;
const CDATA_OPENING = 9;

/** The `>` that ends the tag, comment or CDATA section at `open`, or `end`. */
export function markupEnd(open: i32, end: i32): i32 {
  const doubled = fourBytes(open) === WORD_COMMENT ? HYPHEN : fourBytes(open) === WORD_CDATA ? CLOSE_BRACKET : 0;
  let close = nextByte(open, end, GREATER_THAN);
  while (doubled && close < end && twoBytes(close - 2) !== ((doubled << 8) | doubled)) {
    close = nextByte(close + 1, end, GREATER_THAN);
  }
  return close;
}

/** A comment, a CDATA section or a processing instruction. */
export function isAside(open: i32): bool {
  return byteAt(open + 1) === EXCLAMATION || byteAt(open + 1) === QUESTION;
}

function takeChild(node: i32, open: i32, close: i32, end: i32): void {
  let nameEnd = open + 1;
  while (nameEnd < close && byteAt(nameEnd) > SPACE) nameEnd++;
  const edge = edgeOf(node, open + 1, nameEnd);
  if (!edge) return;
  let start = skipSpace(close + 1, end);
  while (start < end && fourBytes(start) === WORD_COMMENT) start = skipSpace(markupEnd(start, end) + 1, end);
  if (start >= end) return;
  const isLiteral = fourBytes(start) === WORD_CDATA;
  let stop = isLiteral ? markupEnd(start, end) - 2 : nextByte(start, end, LESS_THAN);
  if (isLiteral) start = skipSpace(start + CDATA_OPENING, stop);
  while (stop > start && byteBefore(stop) <= SPACE) stop--;
  setSlot(planWord(edge + EDGE_SLOT), start, max(start, stop), isLiteral ? ESCAPES_NONE : ESCAPES_XML);
}

/** Reads the element that opens at `open`. Returns where it ends, or UNFINISHED. */
export function locateXml(open: i32, end: i32, node: i32): i32 {
  for (let depth = 0; open < end; ) {
    const close = markupEnd(open, end);
    if (close === end) break;
    if (byteAt(open + 1) === SLASH) depth--;
    else if (!isAside(open) && byteBefore(close) !== SLASH && depth++ === 1) takeChild(node, open, close, end);
    if (depth === 0) return close + 1;
    open = nextByte(close, end, LESS_THAN);
  }
  return UNFINISHED;
}

// Locates keys in a JSON record. It walks the colons and brackets that are outside strings, and looks at a value only
// if its key is wanted. So it checks that quotes and brackets balance, and no more: a NaN elsewhere does no harm.

import { byteAt, byteBefore, fourBytes, setWord, word } from '../../bytes/memory';
import { nextUnescapedQuote } from '../../bytes/search';
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LOWER_CASE_BIT,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from '../../shared/ascii';
import {
  EDGE_CHILD,
  EDGE_ELEMENT,
  EDGE_KEY,
  EDGE_SLOT,
  EDGE_WORDS,
  ESCAPES_JSON,
  IS_ARRAY,
  IS_OBJECT,
  IS_TEXT,
  NAMED_ELEMENT,
  NO_SLOT,
  NODE_WORDS,
  SLOT_NAME,
  SLOT_VALUE,
  SLOT_WHOLE,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { backslashMask, escapers, insideQuotes, maskBlock, quoteMask, structureMask } from './json-masks';
import { edgeOf, edgesEnd, mayHaveKey } from './keys';
import { notePair, pairs } from './pairs';
import { copyUnescaped } from './unescape';
import {
  clearSlot,
  hasTextInAnyCase,
  KEY_ROOM,
  KEY_SCRATCH,
  NOT_STRING,
  STACK,
  setSlot,
  slotEnd,
  slotForm,
  slotStart,
} from './workspace';

/** What a walk gives in place of the record's end. */
export const UNFINISHED = -1;
export const MISMATCHED = -2;

const WORD_NULL = 0x6c6c756e;
/** No more of a number than this is listed. */
const LONGEST_SCALAR = 64;

/** How many nodes are on the stack. They are those of the objects round the one that is being read. */
let height = 0;

export function skipSpace(index: i32, end: i32): i32 {
  while (index < end && byteAt(index) <= SPACE) index++;
  return index;
}

function scalarEnd(index: i32, end: i32): i32 {
  while (index < end && byteAt(index) > SPACE) {
    if (byteAt(index) === COMMA || (byteAt(index) | LOWER_CASE_BIT) === CLOSE_BRACE) break;
    index++;
  }
  return index;
}

/** Past the value at `index`, or negative. */
function valueEnd(index: i32, end: i32): i32 {
  if ((byteAt(index) | LOWER_CASE_BIT) === OPEN_BRACE) return walk(index, end, 0);
  if (byteAt(index) !== QUOTE) return scalarEnd(index, end);
  const close = nextUnescapedQuote(index + 1, end);
  return close < end ? close + 1 : UNFINISHED;
}

/** A string gives its inside, and an array of one string gives that. An object or a null is no value. */
function fillSlot(slot: i32, start: i32, end: i32): void {
  const first = byteAt(start);
  if (first === QUOTE) {
    setSlot(slot, start + 1, inline.always(nextUnescapedQuote(start + 1, end)), ESCAPES_JSON);
    return;
  }
  clearSlot(slot);
  if (first === OPEN_BRACE || fourBytes(start) === WORD_NULL) return;
  if (first === OPEN_BRACKET) {
    const element = skipSpace(start + 1, end);
    if (byteAt(element) === CLOSE_BRACKET) return;
    if (byteAt(element) === QUOTE) {
      fillSlot(slot, element, end);
      if (byteAt(skipSpace(slotEnd(slot) + 1, end)) === CLOSE_BRACKET) return;
    }
  }
  setSlot(slot, start, max(valueEnd(start, end), start), NOT_STRING);
}

function isNamed(key: i32): bool {
  return slotEnd(SLOT_NAME) - slotStart(SLOT_NAME) === planWord(key) && hasTextInAnyCase(slotStart(SLOT_NAME), key);
}

function takeElement(edge: i32, position: i32, start: i32, end: i32): void {
  const wanted = planWord(edge + EDGE_ELEMENT);
  if (wanted === position) {
    const child = takeValue(edge, start, end);
    if (child) walk(start, end, child);
  } else if (wanted === NAMED_ELEMENT && byteAt(start) === OPEN_BRACE) {
    clearSlot(SLOT_NAME);
    clearSlot(SLOT_VALUE);
    walk(start, end, planWord(edge + EDGE_CHILD));
    if (isNamed(planWord(edge + EDGE_KEY)))
      setSlot(planWord(edge + EDGE_SLOT), slotStart(SLOT_VALUE), slotEnd(SLOT_VALUE), slotForm(SLOT_VALUE));
  }
}

function takeElements(node: i32, open: i32, end: i32): void {
  let start = skipSpace(open + 1, end);
  for (let position = 0; start < end && byteAt(start) !== CLOSE_BRACKET; position++) {
    const after = valueEnd(start, end);
    if (after < 0) return;
    for (let edge = node + NODE_WORDS; edge < edgesEnd(node); edge += EDGE_WORDS) {
      takeElement(edge, position, start, after);
    }
    start = skipSpace(after, end);
    if (byteAt(start) !== COMMA) return;
    start = skipSpace(start + 1, end);
  }
}

/** Reads the value of a wanted key. Returns the node to go on with, if the value is an object that holds more. */
function takeValue(edge: i32, start: i32, end: i32): i32 {
  if (start >= end) return 0;
  if (planWord(edge + EDGE_SLOT) !== NO_SLOT) fillSlot(planWord(edge + EDGE_SLOT), start, end);
  const child = planWord(edge + EDGE_CHILD);
  if (child && byteAt(start) === OPEN_BRACKET) takeElements(child, start, end);
  return byteAt(start) === OPEN_BRACE ? child : 0;
}

function edgeOfEscaped(node: i32, start: i32, end: i32): i32 {
  if (end - start > KEY_ROOM) return 0;
  return edgeOf(node, KEY_SCRATCH, copyUnescaped(start, end, KEY_SCRATCH, ESCAPES_JSON));
}

function listValue(depth: i32, key: i32, keyEnd: i32, start: i32, end: i32): void {
  if (byteAt(keyEnd) !== QUOTE || keyEnd - key > KEY_ROOM) return;
  const kind = byteAt(start) === OPEN_BRACE ? IS_OBJECT : byteAt(start) === OPEN_BRACKET ? IS_ARRAY : IS_TEXT;
  if (kind === IS_ARRAY) start = skipSpace(start + 1, end);
  const isString = start < end && byteAt(start) === QUOTE;
  const isScalar = kind === IS_TEXT && fourBytes(start) !== WORD_NULL;
  const stop = isString
    ? nextUnescapedQuote(start + 1, end)
    : isScalar
      ? scalarEnd(start, min(start + LONGEST_SCALAR, end))
      : start;
  notePair(kind, depth, key, keyEnd, start + i32(isString), stop, ESCAPES_JSON);
}

/** Walks the object or array that opens at `start`, and looks for the keys of `root`. Returns where it ends. */
function walk(start: i32, end: i32, root: i32): i32 {
  const floor = height;
  let depth = 0;
  /** A bit for each open bracket: 1 for a brace. */
  let braces: u64 = 0;
  /** The keys wanted at `nodeDepth`, and those wanted of the object that is about to open. */
  let node = 0;
  let nodeDepth = 0;
  let entering = root;
  // What one block hands to the next.
  let escapedFirst: u64 = 0;
  let stringOpen: u64 = 0;
  let lastOpening = 0;
  let lastBackslash = 0;

  for (let block = start; block < end; block += 64) {
    inline.always(maskBlock(block));
    const backslashes = backslashMask;
    let quotes = quoteMask & ~escapedFirst;
    const escaping: u64 = backslashes === 0 ? 0 : escapers(backslashes & ~escapedFirst);
    quotes &= ~(escaping << 1);
    escapedFirst = escaping >> 63;
    const inside = inline.always(insideQuotes(quotes)) ^ stringOpen;
    stringOpen = <u64>(<i64>inside >> 63);
    const openings = quotes & inside;

    for (let marks = structureMask & ~inside; marks !== 0; marks &= marks - 1) {
      const index = block + <i32>ctz(marks);
      if (index >= end) break;
      const byte = byteAt(index);
      if (byte === COLON) {
        if (depth !== nodeDepth) if (!pairs) continue;
        const before = (marks - 1) & ~marks;
        const keyStart = (openings & before) !== 0 ? block + 64 - <i32>clz(openings & before) : lastOpening;
        let keyEnd = index;
        while (byteBefore(keyEnd) <= SPACE) keyEnd--;
        keyEnd--;
        if (pairs) {
          listValue(depth, keyStart, max(keyEnd, keyStart), skipSpace(index + 1, end), end);
          continue;
        }
        const backslash = (backslashes & before) !== 0 ? block + 64 - <i32>clz(backslashes & before) : lastBackslash;
        let edge = 0;
        if (backslash > keyStart) edge = edgeOfEscaped(node, keyStart, max(keyEnd, keyStart));
        else if (inline.always(mayHaveKey(node, keyEnd - keyStart))) edge = edgeOf(node, keyStart, keyEnd);
        if (edge) entering = takeValue(edge, skipSpace(index + 1, end), end);
      } else if ((byte | LOWER_CASE_BIT) === OPEN_BRACE) {
        depth++;
        braces = (braces << 1) | u64(byte === OPEN_BRACE);
        if (entering) {
          setWord(STACK, height++, node);
          node = entering;
          nodeDepth = depth;
          entering = 0;
        }
      } else {
        // Past 64 levels the bits have been shifted out, and only the depth is checked.
        if (braces !== 0 && (braces & 1) !== u64(byte === CLOSE_BRACE)) depth = -1;
        braces >>= 1;
        if (depth === nodeDepth) {
          node = word(STACK, --height);
          nodeDepth--;
        }
        if (--depth <= 0) {
          height = floor;
          return depth < 0 ? MISMATCHED : index + 1;
        }
      }
    }
    if (openings !== 0) lastOpening = block + 64 - <i32>clz(openings);
    if (backslashes !== 0) lastBackslash = block + 64 - <i32>clz(backslashes);
  }
  height = floor;
  return UNFINISHED;
}

/** Locates the keys of `root` in the object, array or string at `start`. Returns where it ends, or one of the above. */
export function locateJson(start: i32, end: i32, root: i32): i32 {
  if (byteAt(start) === OPEN_BRACE) return walk(start, end, root);
  if (byteAt(start) === QUOTE) fillSlot(SLOT_WHOLE, start, end);
  else takeElements(root, start, end);
  return valueEnd(start, end);
}

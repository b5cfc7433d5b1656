// By the RFC, `example.com/a` is a path, and `example.com:8080` has the scheme `example.com`. People mean hosts.
import { byteAt, copy, fourBytes, setByte, setWord, word } from '../../bytes/memory';
import { digitsEnd, nextByte } from '../../bytes/search';
import { ASTERISK, DOT, HASH, LF, LOWER_CASE_BIT, OPEN_BRACKET, QUESTION, SLASH } from '../../shared/ascii';
import {
  AS_AUTHORITY,
  AS_PATH,
  END,
  FLAGS,
  NO_REFERENCE,
  OPTIONS,
  PATH_START,
  SCHEME_END,
  START,
} from '../../shared/layout';
import { OUT_REFERENCES_END, OUT_REFERENCES_START, OUTCOME } from '../../shared/plan';
import { endsSegment } from '../../uri/authority';
import { scanReference } from '../../uri/reference';
import { firstPathStop, markStops } from '../../uri/stops';
import { moveRow } from './references';
import { keepTo, makeRoom } from './scratch';
import { foundIf, rowAddress, selectedCount, selectedRow, setFoundCount } from './selection';

// `loca` and `host` as little-endian words.
const WORD_LOCA = 0x61636f6c;
const WORD_HOST = 0x74736f68;
const LETTER_L = 0x6c;

function isLocalhost(start: i32, end: i32): bool {
  if (end - start !== 9 || (byteAt(start + 4) | LOWER_CASE_BIT) !== LETTER_L) return false;
  return (fourBytes(start) | 0x20202020) === WORD_LOCA && (fourBytes(start + 5) | 0x20202020) === WORD_HOST;
}

/** Whether what the scanner took for a scheme is a host, with a port after it. */
function hasPortForScheme(row: i32): bool {
  const colon = word(row, SCHEME_END) - 1;
  const portEnd = digitsEnd(colon + 1, word(row, END));
  if (portEnd === colon + 1 || !endsSegment(portEnd, word(row, END))) return false;
  return nextByte(word(row, START), colon, DOT) < colon || isLocalhost(word(row, START), colon);
}

function mayStartWithHost(row: i32): bool {
  if (word(row, FLAGS) & (AS_PATH | AS_AUTHORITY | NO_REFERENCE)) return false;
  const start = word(row, START);
  if (word(row, PATH_START) > word(row, SCHEME_END) || start === word(row, END)) return false;
  const first = byteAt(start);
  if (first === SLASH || first === DOT || first === QUESTION || first === HASH || first === ASTERISK) return false;
  return word(row, SCHEME_END) === start || first === OPEN_BRACKET || hasPortForScheme(row);
}

/** Finds the rows that may start with a host, and have a dot or a colon to suggest it. */
export function findHostLike(): void {
  let found = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = rowAddress(selectedRow(place));
    if (!inline.always(mayStartWithHost(row))) continue;
    const start = word(row, START);
    const segmentEnd = nextByte(start, word(row, END), SLASH);
    found = foundIf(
      word(row, SCHEME_END) > start || nextByte(start, segmentEnd, DOT) < segmentEnd,
      selectedRow(place),
      found,
    );
  }
  setFoundCount(found);
}

/** How much a row lacks of a prefix such as `https://`, which has `length` bytes. */
function lackedOf(row: i32, length: i32): i32 {
  if (inline.always(mayStartWithHost(row))) return length;
  const startsWithSlashes = word(row, SCHEME_END) === word(row, START) && word(row, PATH_START) > word(row, START);
  return startsWithSlashes && !(word(row, FLAGS) & (AS_AUTHORITY | NO_REFERENCE)) ? length - 2 : 0;
}

/**
 * Puts the prefix before each reference that starts with a host, and scans those again. The references lie from `first`
 * to `end`. They are copied with the new ones after them, and OUTCOME says where to.
 */
export function addScheme(prefix: i32, length: i32, first: i32, end: i32): void {
  const count = selectedCount();
  let size = end - first + 1;
  for (let place = 0; place < count; place++) {
    const row = rowAddress(selectedRow(place));
    if (lackedOf(row, length)) size += length + word(row, END) - word(row, START) + 1;
  }
  const start = makeRoom(size);
  let next = copy(first, end, start);
  setByte(next++, LF);
  for (let place = 0; place < count; place++) {
    const row = rowAddress(selectedRow(place));
    const lacked = lackedOf(row, length);
    if (!lacked) {
      moveRow(row, row, start - first);
      continue;
    }
    const last = copy(word(row, START), word(row, END), copy(prefix, prefix + lacked, next));
    setByte(last, LF);
    markStops(next, last);
    scanReference(next, last, firstPathStop(next), word(row, FLAGS) & OPTIONS, row);
    next = last + 1;
  }
  keepTo(next);
  setWord(OUTCOME, OUT_REFERENCES_START, start);
  setWord(OUTCOME, OUT_REFERENCES_END, next);
}

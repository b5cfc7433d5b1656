// The module that scans one reference. It is apart from the other two so that a bundle pays only for what it uses.

import { byteAt, growTo, setByte, setWord, word } from '../bytes/memory';
import { pastLast } from '../bytes/search';
import { SLASH } from '../shared/ascii';
import { isContinuation } from '../shared/characters';
import { END, FAULT, FAULT_INDEX, INVALID, PATH_END, PATH_START, RESULT, SCHEME_END } from '../shared/layout';
import { flags } from '../uri/findings';
import { scanReference } from '../uri/reference';
import { firstPathStop, markStops, placeStops } from '../uri/stops';

/** Makes room for `capacity` bytes at INPUT. Call it once, first. */
export function reserve(capacity: i32): bool {
  return growTo(placeStops(capacity));
}

/** Scans the first `length` bytes at INPUT into the row at RESULT, and returns its flags. */
export function scan(length: i32, options: i32): i32 {
  setByte(length, 0);
  inline.always(markStops(0, length));
  // With the maps, this look-up need not wait for those of the scheme and the host.
  const firstStop = ASC_FEATURE_SIMD ? inline.always(firstPathStop(0)) : 0;
  return inline.always(scanReference(0, length, firstStop, options, RESULT));
}

/** Where the last segment of the last scan's path starts. */
export function lastSegment(): i32 {
  return pastLast(word(RESULT, PATH_START), word(RESULT, PATH_END), SLASH);
}

function utf16Length(start: i32, end: i32): i32 {
  let units = 0;
  for (let index = start; index < end; index++) {
    const byte = byteAt(index);
    // One unit for each lead byte, and a second for a surrogate pair.
    units += i32(!isContinuation(byte)) + i32(byte >= 0xf0);
  }
  return units;
}

/** Rewrites the last scan's byte offsets as UTF-16 indices. The input must be well-formed UTF-8. */
export function toUtf16(): void {
  let bytes = 0;
  let units = 0;
  for (let field = SCHEME_END; field < END; field++) {
    const offset = word(RESULT, field);
    units += utf16Length(bytes, offset);
    bytes = offset;
    setWord(RESULT, field, units);
  }
  if (flags & INVALID) setWord(FAULT, FAULT_INDEX, utf16Length(0, word(FAULT, FAULT_INDEX)));
}

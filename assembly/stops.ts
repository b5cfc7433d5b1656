// Finds the next byte that needs a decision, so that the grammar never looks at an ordinary one.
//
// Trick: classify first, walk after. With SIMD, `markStops` turns the input into maps of one bit a byte, with no
// branch that depends on the data. One 64-bit load and a count of trailing zeros then jumps up to 57 bytes, which
// covers most components without a loop whose length the processor would have to guess.
// Without SIMD, making the maps costs more than it saves, so the same questions are answered byte by byte.
//
// Trick: a sentinel. The byte just past a reference is always a stop and never a delimiter, a digit or a UTF-8
// continuation, so neither the search nor a look-ahead needs a bounds check, and stale bytes are never reached.
import { allowsAscii, DOT, isSchemeCharacter, isUpperCase, SLASH } from './characters';
import { CLASS_TABLE, INPUT, NIBBLE_TABLES, PATH } from './layout';
import { byteAt } from './memory';

/** Lower-case letters, digits and `+-.`: all that most schemes and hosts hold. */
const NAME_CLASS = 1;
/** What a path, a query and a fragment all take as it is. */
const PATH_CLASS = 2;

const NAME_ROWS = NIBBLE_TABLES;
const PATH_ROWS = NIBBLE_TABLES + 16;
const ROW_BITS = NIBBLE_TABLES + 32;

/** Room past the input and past each map for the widest load. */
const SLACK = 128;

let nameStops = 0;
let pathStops = 0;

export function mapBytes(capacity: i32): i32 {
  return ((capacity >> 3) + SLACK) & ~15;
}

/** Builds the tables and places the maps after `capacity` bytes of input. Returns the first free address. */
export function placeStops(capacity: i32): i32 {
  for (let code = 0; code < 128; code++) {
    const inName = i32(isSchemeCharacter(code) && !isUpperCase(code));
    const inPath = i32(allowsAscii(PATH, code));
    if (ASC_FEATURE_SIMD) {
      const low = code & 15;
      const high = code >> 4;
      store<u8>(low, load<u8>(low, NAME_ROWS) | (inName << high), NAME_ROWS);
      store<u8>(low, load<u8>(low, PATH_ROWS) | (inPath << high), PATH_ROWS);
      store<u8>(high, i32(1) << high, ROW_BITS);
    } else {
      // With no view of the byte before it, every dot is a stop.
      store<u8>(code, inName * NAME_CLASS + (code === DOT ? 0 : inPath * PATH_CLASS), CLASS_TABLE);
    }
  }
  const inputEnd = (INPUT + capacity + SLACK) & ~15;
  if (!ASC_FEATURE_SIMD) return inputEnd;
  nameStops = inputEnd;
  pathStops = nameStops + mapBytes(capacity);
  return pathStops + mapBytes(capacity);
}

/**
 * Classifies the bytes from `start` through the sentinel at `end`.
 *
 * Trick: nibble tables. ASCII is 8 rows of 16 columns. A byte's low nibble picks its column, whose 8 bits tell which
 * rows are in the class; its high nibble picks the row's bit, and no bit above ASCII. A swizzle makes 16 such look-ups.
 */
export function markStops(start: i32, end: i32): void {
  if (ASC_FEATURE_SIMD) {
    const nameRows = v128.load(NAME_ROWS);
    const pathRows = v128.load(PATH_ROWS);
    const rowBits = v128.load(ROW_BITS);
    const nibble = i8x16.splat(15);
    const zero = i8x16.splat(0);
    const dots = i8x16.splat(<i8>DOT);
    const slashes = i8x16.splat(<i8>SLASH);
    const nameMap = nameStops;
    const pathMap = pathStops;
    let index = start & ~15;
    do {
      const bytes = v128.load(index, INPUT);
      const column = v128.and(bytes, nibble);
      const row = i8x16.swizzle(rowBits, v128.and(i16x8.shr_u(bytes, 4), nibble));
      const notName = i8x16.eq(v128.and(i8x16.swizzle(nameRows, column), row), zero);
      const notPath = i8x16.eq(v128.and(i8x16.swizzle(pathRows, column), row), zero);
      // A load one byte earlier lines each byte up with the one before it. Only `/.` can start a dot segment.
      const slashDot = v128.and(i8x16.eq(bytes, dots), i8x16.eq(v128.load(index, INPUT - 1), slashes));
      store<u16>(nameMap + (index >> 3), i8x16.bitmask(notName));
      store<u16>(pathMap + (index >> 3), i8x16.bitmask(v128.or(notPath, slashDot)));
      index += 16;
    } while (index <= end);
  }
}

/** The first set bit of `map` at or after `index`. */
export function nextBit(map: i32, index: i32): i32 {
  let bits = load<u64>(map + (index >> 3), 0, 1) >> (index & 7);
  while (bits === 0) {
    index += 56;
    bits = load<u64>(map + (index >> 3), 0, 1) >> (index & 7);
  }
  return index + <i32>ctz(bits);
}

function skipClass(index: i32, byteClass: i32): i32 {
  while (load<u8>(byteAt(index), CLASS_TABLE) & byteClass) index++;
  return index;
}

export function nextNameStop(index: i32): i32 {
  if (ASC_FEATURE_SIMD) return inline.always(nextBit(nameStops, index));
  return skipClass(index, NAME_CLASS);
}

export function nextPathStop(index: i32): i32 {
  if (ASC_FEATURE_SIMD) return inline.always(nextBit(pathStops, index));
  return skipClass(index, PATH_CLASS);
}

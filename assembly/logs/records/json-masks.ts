// The first of the JSON locator's two stages: 64 bytes become masks of one bit a byte, with no branch on the data.
import { byteAt } from '../../bytes/memory';
import { BACKSLASH, CLOSE_BRACE, COLON, LOWER_CASE_BIT, OPEN_BRACE, QUOTE } from '../../shared/ascii';
import { INPUT } from '../../shared/layout';

export let quoteMask: u64 = 0;
export let backslashMask: u64 = 0;
/** Colons, and brackets of both kinds. */
export let structureMask: u64 = 0;

function joined(first: v128, second: v128, third: v128, fourth: v128): u64 {
  const low = <u32>(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
  const high = <u32>(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16));
  return <u64>low | ((<u64>high) << 32);
}

function equalTo(byte: i32, first: v128, second: v128, third: v128, fourth: v128): u64 {
  const wanted = i8x16.splat(<i8>byte);
  return inline.always(
    joined(i8x16.eq(first, wanted), i8x16.eq(second, wanted), i8x16.eq(third, wanted), i8x16.eq(fourth, wanted)),
  );
}

/** Trick: `[` and `]` differ from `{` and `}` only in the bit of letter case, so two comparisons find all four. */
function structureIn(bytes: v128): v128 {
  const folded = v128.or(bytes, i8x16.splat(<i8>LOWER_CASE_BIT));
  return v128.or(
    v128.or(i8x16.eq(folded, i8x16.splat(<i8>OPEN_BRACE)), i8x16.eq(folded, i8x16.splat(<i8>CLOSE_BRACE))),
    i8x16.eq(bytes, i8x16.splat(<i8>COLON)),
  );
}

/** Sets the three masks for the 64 bytes from `index`. */
export function maskBlock(index: i32): void {
  if (ASC_FEATURE_SIMD) {
    const first = v128.load(index, INPUT);
    const second = v128.load(index, INPUT + 16);
    const third = v128.load(index, INPUT + 32);
    const fourth = v128.load(index, INPUT + 48);
    quoteMask = inline.always(equalTo(QUOTE, first, second, third, fourth));
    backslashMask = inline.always(equalTo(BACKSLASH, first, second, third, fourth));
    structureMask = inline.always(
      joined(
        inline.always(structureIn(first)),
        inline.always(structureIn(second)),
        inline.always(structureIn(third)),
        inline.always(structureIn(fourth)),
      ),
    );
  } else {
    quoteMask = backslashMask = structureMask = 0;
    for (let offset = 0; offset < 64; offset++) {
      const byte = byteAt(index + offset);
      const folded = byte | LOWER_CASE_BIT;
      if (byte === QUOTE) quoteMask |= (<u64>1) << offset;
      else if (byte === BACKSLASH) backslashMask |= (<u64>1) << offset;
      else if (byte === COLON || folded === OPEN_BRACE || folded === CLOSE_BRACE) structureMask |= (<u64>1) << offset;
    }
  }
}

/** The backslashes that escape the next byte: every other one of a run. */
export function escapers(backslashes: u64): u64 {
  let found: u64 = 0;
  while (backslashes !== 0) {
    const lowest = backslashes & (0 - backslashes);
    found |= lowest;
    backslashes &= ~(lowest | (lowest << 1));
  }
  return found;
}

/** Trick: prefix XOR. Each bit becomes the parity of the quotes up to it, which is 1 inside a string. */
export function insideQuotes(quotes: u64): u64 {
  quotes ^= quotes << 1;
  quotes ^= quotes << 2;
  quotes ^= quotes << 4;
  quotes ^= quotes << 8;
  quotes ^= quotes << 16;
  return quotes ^ (quotes << 32);
}

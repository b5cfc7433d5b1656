// A decimal number as a decimal: `12`, `-0.25`, `.5` or `2e-1`.
import { byteAt, eightBytes, setWord } from '../../bytes/memory';
import { digitsEnd } from '../../bytes/search';
import { DOT, HYPHEN, LOWER_CASE_BIT, PLUS, ZERO } from '../../shared/ascii';
import { BILLION, DECIMAL_BILLIONTHS } from '../../shared/columns';

const LETTER_E = 0x65;
const PLACES = 9;
const NO_EXPONENT = 1000;

function signEnd(index: i32): i32 {
  return index + i32(byteAt(index) === HYPHEN || byteAt(index) === PLUS);
}

/** An `e` and one or two digits, which must end the text. */
function exponentAt(index: i32, end: i32): i32 {
  const first = signEnd(index + 1);
  const length = end - first;
  if ((byteAt(index) | LOWER_CASE_BIT) !== LETTER_E || length < 1 || length > 2 || digitsEnd(first, end) < end)
    return NO_EXPONENT;
  const size = (length === 2 ? 10 * (byteAt(first) - ZERO) : 0) + byteAt(end - 1) - ZERO;
  return byteAt(index + 1) === HYPHEN ? -size : size;
}

/**
 * Reads a number times ten to the power of `power`. Digits past the ninth after the point are dropped. With an exponent,
 * the text is that of a float, and is rounded.
 */
export function readScaled(start: i32, end: i32, power: i32, decimal: i32): bool {
  const first = signEnd(start);
  const point = digitsEnd(first, end);
  const last = point + 1 < end && byteAt(point) === DOT ? digitsEnd(point + 1, end) : point;
  const exponent = last < end ? exponentAt(last, end) : 0;
  if (last === first || last === point + 1 || exponent === NO_EXPONENT || (last < end && point === first)) return false;

  let whole: f64 = 0;
  let fraction = 0;
  let index = first;
  // `place` is 1 for the units, 0 for the tenths, and so on. Zeros stand in before and after the digits.
  const top = point - first + exponent + power;
  for (let place = max(top, 0); place >= -PLACES; place--) {
    index += i32(index === point);
    const digit = place > top || index >= last ? 0 : byteAt(index++) - ZERO;
    if (place > 0) whole = whole * 10 + digit;
    else if (place > -PLACES) fraction = fraction * 10 + digit;
    else fraction += i32(last < end && digit >= 5);
  }
  whole += fraction / BILLION;
  fraction %= BILLION;
  if (whole > f64.MAX_SAFE_INTEGER) return false;
  const isNegative = byteAt(start) === HYPHEN;
  store<f64>(decimal, isNegative ? 0 - whole - i32(fraction > 0) : whole);
  setWord(decimal, DECIMAL_BILLIONTHS, isNegative && fraction > 0 ? BILLION - fraction : fraction);
  return true;
}

/** Four digits as a little-endian word. Each is joined to its neighbour, and then one pair to the other. */
function valueOfFour(digits: i32): i32 {
  digits &= 0x0f0f_0f0f;
  const pairs = digits * 10 + (digits >>> 8);
  return (pairs & 0xff) * 100 + ((pairs >>> 16) & 0xff);
}

/** Trick: one to eight digits with no loop, whose length the processor would have to guess. A shift puts zeros first. */
function valueOfDigits(start: i32, length: i32): i32 {
  const digits = eightBytes(start) << (64 - 8 * length);
  return inline.always(valueOfFour(<i32>digits)) * 10_000 + inline.always(valueOfFour(<i32>(digits >> 32)));
}

/** Writes the number to the address `decimal`. False if the text, which is not empty, is none. */
export function readNumber(start: i32, end: i32, decimal: i32): bool {
  if (end - start > 8 || inline.always(digitsEnd(start, end)) < end) return readScaled(start, end, 0, decimal);
  store<f64>(decimal, <f64>inline.always(valueOfDigits(start, end - start)));
  setWord(decimal, DECIMAL_BILLIONTHS, 0);
  return true;
}

// A number as JavaScript prints it.
import { byteBefore, setByte } from '../bytes/memory';
import { DOT, HYPHEN, ZERO } from '../shared/ascii';
import { BILLION } from '../shared/columns';

const PLACES = 9;
/** From here, nine places make more than 15 digits, and a shorter text may stand for the same float. */
const LARGEST_FRACTION: f64 = 1e6;
/** Below this, JavaScript writes an exponent. */
const LEAST_FRACTION: f64 = 1e-6;

function putDigits(value: u32, count: i32, to: i32): i32 {
  for (let index = to + count - 1; index >= to; index--, value /= 10) setByte(index, ZERO + (value % 10));
  return to + count;
}

function putSmall(value: u32, to: i32): i32 {
  let count = 1;
  for (let power: u32 = 10; power <= value; power *= 10) count++;
  return inline.always(putDigits(value, count, to));
}

/** Whether `putNumber` can write it. A whole number is a safe integer. */
export function isShortDecimal(number: f64): bool {
  const size = abs(number);
  if (floor(size) === size) return true;
  return size >= LEAST_FRACTION && size < LARGEST_FRACTION && floor(size * BILLION + 0.5) / BILLION === size;
}

export function putNumber(number: f64, to: i32): i32 {
  setByte(to, HYPHEN);
  to += i32(number < 0);
  const size = abs(number);
  const whole = floor(size);
  if (whole >= BILLION) {
    const billions = <u64>whole / BILLION;
    return putDigits(<u32>(<u64>whole - billions * BILLION), PLACES, putSmall(<u32>billions, to));
  }
  to = inline.always(putSmall(<i32>whole, to));
  if (whole === size) return to;
  setByte(to, DOT);
  to = putDigits(<i32>(floor(size * BILLION + 0.5) - whole * BILLION), PLACES, to + 1);
  while (byteBefore(to) === ZERO) to--;
  return to;
}

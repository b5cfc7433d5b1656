// How a total takes in one more decimal. No fold depends on the order in which the decimals come.
import { setWord, word } from '../../bytes/memory';
import { BILLION, CARRY, DECIMAL_BILLIONTHS, DECIMAL_NOTE, FOLD_MAX, FOLD_MIN } from '../../shared/columns';

export function setTotal(total: i32, whole: f64, billionths: i32): void {
  store<f64>(total, whole);
  setWord(total, DECIMAL_BILLIONTHS, billionths);
  setWord(total, DECIMAL_NOTE, 1);
}

export function addWhole(total: i32, whole: f64): void {
  store<f64>(total, load<f64>(total) + whole);
  setWord(total, DECIMAL_NOTE, 1);
}

export function addDecimal(total: i32, decimal: i32): void {
  const billionths = word(total, DECIMAL_BILLIONTHS) + word(decimal, DECIMAL_BILLIONTHS);
  const carry = i32(billionths >= BILLION);
  inline.always(setTotal(total, load<f64>(total) + (load<f64>(decimal) + carry), billionths - carry * BILLION));
}

function addWithCarries(total: i32, whole: f64, carry: i32): void {
  const high = trunc(whole / CARRY);
  const low = load<f64>(total) + (whole - high * CARRY) + carry;
  const higher = trunc(low / CARRY);
  store<f64>(total, low - higher * CARRY);
  setWord(total, DECIMAL_NOTE, word(total, DECIMAL_NOTE) + ((<i32>(high + higher)) << 1));
}

/** As `addDecimal`, for a total that may grow past the whole numbers that a float holds exactly. */
function addToSum(total: i32, decimal: i32): void {
  const billionths = word(total, DECIMAL_BILLIONTHS) + word(decimal, DECIMAL_BILLIONTHS);
  const carry = i32(billionths >= BILLION);
  const whole = load<f64>(total) + (load<f64>(decimal) + carry);
  if (abs(whole) < CARRY) store<f64>(total, whole);
  else addWithCarries(total, load<f64>(decimal), carry);
  setWord(total, DECIMAL_BILLIONTHS, billionths - carry * BILLION);
  setWord(total, DECIMAL_NOTE, word(total, DECIMAL_NOTE) | 1);
}

/** A total's whole number with its carries. It is rounded once, so it does not depend on the order of the rows. */
export function wholeOf(total: i32): f64 {
  return load<f64>(total) + (word(total, DECIMAL_NOTE) >> 1) * CARRY;
}

/** Takes in another total of the same kind. */
export function foldTotal(kind: i32, total: i32, other: i32): void {
  fold(kind, total, other);
  setWord(total, DECIMAL_NOTE, word(total, DECIMAL_NOTE) + (word(other, DECIMAL_NOTE) & ~1));
}

/** Its sign says whether one decimal is below the other, or above it. */
function differenceOf(one: i32, other: i32): f64 {
  const wholes = load<f64>(one) - load<f64>(other);
  return wholes === 0 ? word(one, DECIMAL_BILLIONTHS) - word(other, DECIMAL_BILLIONTHS) : wholes;
}

export function fold(kind: i32, total: i32, decimal: i32): void {
  if (kind !== FOLD_MIN && kind !== FOLD_MAX) {
    inline.always(addToSum(total, decimal));
    return;
  }
  const difference = inline.always(differenceOf(decimal, total));
  if (!word(total, DECIMAL_NOTE) || (kind === FOLD_MIN ? difference < 0 : difference > 0))
    setTotal(total, load<f64>(decimal), word(decimal, DECIMAL_BILLIONTHS));
}

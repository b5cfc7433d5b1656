// How a total takes in one more decimal. No fold depends on the order in which the decimals come.
import { setWord, word } from '../../bytes/memory';
import { BILLION, DECIMAL_BILLIONTHS, DECIMAL_NOTE, FOLD_MAX, FOLD_MIN } from '../../shared/columns';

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

/** Its sign says whether one decimal is below the other, or above it. */
export function differenceOf(one: i32, other: i32): f64 {
  const wholes = load<f64>(one) - load<f64>(other);
  return wholes === 0 ? word(one, DECIMAL_BILLIONTHS) - word(other, DECIMAL_BILLIONTHS) : wholes;
}

/** Takes in a decimal, or another total of the same kind. */
export function fold(kind: i32, total: i32, decimal: i32): void {
  if (kind !== FOLD_MIN && kind !== FOLD_MAX) {
    inline.always(addDecimal(total, decimal));
    return;
  }
  const difference = inline.always(differenceOf(decimal, total));
  if (!word(total, DECIMAL_NOTE) || (kind === FOLD_MIN ? difference < 0 : difference > 0))
    setTotal(total, load<f64>(decimal), word(decimal, DECIMAL_BILLIONTHS));
}

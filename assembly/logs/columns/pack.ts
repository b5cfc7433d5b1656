// A column as its caller keeps it, once the batch is gone.

import { copy, setWord, word } from '../../bytes/memory';
import { ABSENT, BILLION, CELL_END, CELL_START, DECIMAL_BILLIONTHS } from '../../shared/columns';
import { keepTo, makeRoom } from '../batch/scratch';
import { cellOf, foundIf, selectedCount, selectedRow, setFoundCount } from '../batch/selection';

/**
 * Copies the selected values side by side, and returns the index of the first. The address `ends` gets a word for each,
 * with the offset at which it ends. An absent value is empty.
 */
export function packTexts(texts: i32, ends: i32): i32 {
  const count = selectedCount();
  let size = 0;
  for (let place = 0; place < count; place++) {
    const cell = cellOf(texts, selectedRow(place));
    if (word(cell, CELL_START) !== ABSENT) size += word(cell, CELL_END) - word(cell, CELL_START);
    setWord(ends, place, size);
  }
  const first = makeRoom(size);
  let to = first;
  for (let place = 0; place < count; place++) {
    const cell = cellOf(texts, selectedRow(place));
    if (word(cell, CELL_START) !== ABSENT) to = inline.always(copy(word(cell, CELL_START), word(cell, CELL_END), to));
  }
  keepTo(to);
  return first;
}

/** The address `to` gets a float for each selected row: the length of its value, or NaN if that is absent. */
export function packLengths(texts: i32, to: i32): void {
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const cell = cellOf(texts, selectedRow(place));
    const start = word(cell, CELL_START);
    store<f64>(to + (place << 3), start === ABSENT ? f64.NaN : <f64>(word(cell, CELL_END) - start));
  }
}

/** Likewise, the float that is nearest to each decimal. */
export function packFloats(decimals: i32, to: i32): void {
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const decimal = cellOf(decimals, selectedRow(place));
    const billionths = <f64>word(decimal, DECIMAL_BILLIONTHS);
    const scaled = load<f64>(decimal) * BILLION + billionths;
    const isExact = abs(scaled) <= f64.MAX_SAFE_INTEGER;
    store<f64>(to + (place << 3), isExact ? scaled / BILLION : load<f64>(decimal) + billionths / BILLION);
  }
}

/** Likewise, each decimal that is a whole number from `-limit` to before `limit`. It finds the rows that have another. */
export function packWholes(decimals: i32, to: i32, limit: f64): void {
  let found = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const decimal = cellOf(decimals, selectedRow(place));
    const whole = load<f64>(decimal);
    const fits = word(decimal, DECIMAL_BILLIONTHS) === 0 && whole >= -limit && whole < limit;
    store<f64>(to + (place << 3), fits ? whole : f64.NaN);
    found = foundIf(!fits && !F64.isNaN(whole), selectedRow(place), found);
  }
  setFoundCount(found);
}

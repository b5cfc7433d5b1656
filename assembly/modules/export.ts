// The module that turns columns into the bytes of a file. Only the command's `export` has it.

import { claim, resetHeap } from '../bytes/allocator';
import { resetLines } from '../export/lines';
import { INPUT } from '../shared/layout';
import { setSeed } from '../tally/hash';

export { claim, isExhausted } from '../bytes/allocator';
export { leftColumn, leftRow, leftText, writeLines } from '../export/lines';
export { writeBooleans, writeLevels, writeRuns } from '../export/parquet-runs';
export { dictionarySize, writeDictionary, writePlain } from '../export/parquet-values';
export { newTally } from '../tally/table';

/** A copy writes past its end. */
const SLACK = 32;

/** Forgets everything. */
export function reset(seedLow: u32, seedHigh: u32): void {
  resetHeap(INPUT);
  setSeed(seedLow, seedHigh);
  resetLines();
}

/** The index of `size` bytes. */
export function reserve(size: i32): i32 {
  return claim(size + SLACK) - INPUT;
}

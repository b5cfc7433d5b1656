// The module that turns columns into the bytes of a file. Only the command's `export` has it.
import { INPUT } from '../shared/layout';
import { setSeed } from '../tally/hash';
import { claim, resetHeap } from '../tally/heap';
import { resetLines } from './lines';

export { claim, isExhausted } from '../tally/heap';
export { newTally } from '../tally/table';
export { leftColumn, leftRow, leftText, writeLines } from './lines';
export { writeBooleans, writeLevels, writeRuns } from './parquet-runs';
export { dictionarySize, writeDictionary, writePlain } from './parquet-values';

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

// The module that reads logs and answers questions about them, a batch and a column at a time.
import { resetScratch } from './batch/scratch';
import { HEAP, resetSource } from './records/workspace';
import { setSeed } from './tally/hash';
import { claim, resetHeap } from './tally/heap';
import { buildTables } from './uri/tables';

export { addScheme, findHostLike } from './batch/bare-hosts';
export { adoptRows, dropFlagged, findFlagged, gatherRows, scanColumn, scanReferences } from './batch/references';
export { rewind, take } from './batch/scratch';
export { absentColumn, eitherColumn, newColumn, selectAll } from './batch/selection';
export { amountColumn, keepCompared, periodColumn, readAmount, shiftTimes } from './columns/amounts';
export { readAddress } from './columns/blocks';
export { bucketColumn, settleDistinct, settlePercentile } from './columns/details';
export { keepMatching } from './columns/globs';
export { addGroups, addPacked, moveGroup, packGroups } from './columns/groups';
export { answerColumn } from './columns/memo';
export { packFloats, packLengths, packTexts, packWholes } from './columns/pack';
export { paramColumn } from './columns/params';
export { partColumn } from './columns/parts';
export { nextOddGroup, rankGroups } from './columns/rank';
export { routeColumn } from './columns/routes';
export { countLines, lineEnd, lineStart } from './records/bare-lines';
export { read } from './records/read';
export { fieldColumn, finishDetails } from './records/rows';
export { forgetHarmless, nextSign, noteHarmless, signName } from './records/signs';
export { reserveSource } from './records/workspace';
export { claim, isExhausted } from './tally/heap';
export { clearTally, newTally, roomIn } from './tally/table';

/** Forgets everything. Call it first. */
export function reset(seedLow: u32, seedHigh: u32): void {
  resetHeap(HEAP);
  claim(0);
  resetSource();
  resetScratch();
  setSeed(seedLow, seedHigh);
  buildTables();
}

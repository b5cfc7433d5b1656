// The module that reads logs and answers questions about them, a batch and a column at a time.

import { claim, resetHeap } from '../bytes/allocator';
import { resetScratch } from '../logs/batch/scratch';
import { HEAP, resetSource } from '../logs/records/workspace';
import { setSeed } from '../tally/hash';
import { buildTables } from '../uri/tables';

export { claim, isExhausted } from '../bytes/allocator';
export { addScheme, findHostLike } from '../logs/batch/bare-hosts';
export { adoptRows, dropFlagged, findFlagged, gatherRows, scanColumn, scanReferences } from '../logs/batch/references';
export { rewind, take } from '../logs/batch/scratch';
export { absentColumn, eitherColumn, newColumn, selectAll } from '../logs/batch/selection';
export { readAddress } from '../logs/columns/blocks';
export { dropTooManyCombinations } from '../logs/columns/combinations';
export {
  comparedColumn,
  decimalColumn,
  keepCompared,
  periodColumn,
  readDecimal,
  shiftTimes,
} from '../logs/columns/decimals';
export { keepMatching } from '../logs/columns/globs';
export { addGroups, addPacked, moveGroup, packGroups } from '../logs/columns/groups';
export { answerColumn } from '../logs/columns/memo';
export { packFloats, packLengths, packTexts, packWholes } from '../logs/columns/pack';
export { paramColumn } from '../logs/columns/params';
export { partColumn } from '../logs/columns/parts';
export { nextOddGroup, rankGroups } from '../logs/columns/rank';
export { routeColumn } from '../logs/columns/routes';
export { bucketColumn, settleDistinct, settlePercentile } from '../logs/columns/subgroups';
export { countLines, lineEnd, lineStart } from '../logs/records/bare-lines';
export { read } from '../logs/records/read';
export { fieldColumn, finishPositions } from '../logs/records/rows';
export { forgetHarmless, markerName, nextMarker, noteHarmless } from '../logs/records/secret-markers';
export { reserveSource } from '../logs/records/workspace';
export { clearTally, newTally, roomIn } from '../tally/table';

/** Forgets everything. Call it first. */
export function reset(seedLow: u32, seedHigh: u32): void {
  resetHeap(HEAP);
  claim(0);
  resetSource();
  resetScratch();
  setSeed(seedLow, seedHigh);
  buildTables();
}

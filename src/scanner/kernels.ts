// The exports of the modules in assembly/, which are the same on every engine.
import type { ScanMode } from './flags.js';

export type EngineName = 'wasm-simd' | 'js';

interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
}

export interface ReferenceKernel extends Kernel {
  reserve(capacity: number): number;
  scan(length: number, mode: ScanMode): number;
  lastSegment(): number;
  toUtf16(): void;
}

export interface LinesKernel extends Kernel {
  reserve(capacity: number): number;
  scan(length: number, format: number, mode: ScanMode): number;
}

/** A module whose memory grows. Its functions are explained where assembly/ defines them. */
export interface HeapKernel extends Kernel {
  reset(seedLow: number, seedHigh: number): void;
  claim(size: number): number;
  isExhausted(): number;
  newTally(payloadBytes: number): number;
}

export interface TallyKernel extends HeapKernel {
  addSpans(tally: number, bytes: number, spans: number, count: number): void;
}

/** The address of a column in the engine. It is good until the next batch. */
export type Column = number;

export interface LogsKernel extends HeapKernel {
  reserveSource(length: number): number;
  read(from: number, length: number, isLast: boolean, firstIs: number): void;
  finishPositions(rowCount: number): void;
  nextMarker(from: number, to: number): number;
  markerName(): number;
  noteHarmless(end: number): void;
  forgetHarmless(): void;
  countLines(length: number): number;
  lineStart(offset: number): number;
  lineEnd(offset: number, length: number): number;
  rewind(mark: number): void;
  take(size: number): number;
  selectAll(count: number): void;

  scanReferences(): void;
  scanColumn(texts: Column): number;
  adoptRows(first: number): void;
  gatherRows(to: number, first: number): number;
  findFlagged(any: number, none: number): void;
  dropFlagged(any: number): void;
  findHostLike(): void;
  addScheme(prefix: number, length: number, first: number, end: number): void;

  newColumn(): Column;
  absentColumn(): Column;
  fieldColumn(field: number): Column;
  partColumn(table: number, part: number): Column;
  routeColumn(paths: Column): Column;
  paramColumn(table: number, name: number, length: number): Column;
  eitherColumn(one: Column, other: Column): Column;
  answerColumn(texts: Column, memo: number): Column;
  decimalColumn(texts: Column, kind: number): Column;
  comparedColumn(texts: Column, wanted: number, whole: number, billionths: number): Column;
  bucketColumn(decimals: Column): Column;
  periodColumn(times: Column, length: number, unit: number): Column;
  shiftTimes(
    times: Column,
    to: Column,
    place: number,
    first: number,
    last: number,
    shift: number,
    onlyLocal: boolean,
  ): number;
  readDecimal(start: number, end: number, kind: number, decimal: number): void;
  readAddress(start: number, end: number, to: number): number;
  packTexts(texts: Column, ends: number): number;
  packLengths(texts: Column, to: number): void;
  packFloats(decimals: Column, to: number): void;
  packWholes(decimals: Column, to: number, limit: number): void;

  keepMatching(texts: Column, alternatives: number, isWanted: boolean, memo: number): void;
  keepCompared(decimals: Column, wanted: number, whole: number, billionths: number): void;
  dropTooManyCombinations(tally: number, columns: number, keyCount: number, seen: number): void;

  clearTally(tally: number): void;
  roomIn(tally: number, size: number): number;
  addGroups(tally: number, folds: number, columns: number, keyCount: number): void;
  moveGroup(tally: number, folds: number, entry: number, start: number, end: number): void;
  packGroups(tally: number, to: number): void;
  addPacked(tally: number, folds: number, packed: number, end: number): void;
  settleDistinct(groups: number, keyCount: number, place: number, subgroups: number): void;
  settlePercentile(groups: number, keyCount: number, place: number, subgroups: number, percent: number): void;
  nextOddGroup(tally: number, keyCount: number, entry: number): number;
  rankGroups(tally: number, keyCount: number, by: number, place: number, top: number): number;
}

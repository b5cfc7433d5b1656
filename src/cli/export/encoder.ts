// One instance of assembly/modules/export.ts. Its functions are explained in assembly/export/.
import * as shared from '../../../assembly/shared/export.js';
import hex from '../../../build/scanner/export.hex.js';
import plain from '../../../build/scanner/export.plain.js';
import { Heap } from '../../bytes/heap.js';
import { withFallback } from '../../scanner/engines/automatic/fallback.js';
import { kernelFactory } from '../../scanner/engines/webassembly/instantiate.js';
import type { HeapKernel } from '../../scanner/kernels.js';
import { bytesOf, type ColumnType } from './cells.js';

interface ExportKernel extends HeapKernel {
  reserve(size: number): number;

  writeLines(columns: number, columnCount: number, rowCount: number, isJson: boolean, to: number): number;
  leftRow(): number;
  leftColumn(): number;
  leftText(): number;

  writeLevels(numbers: number, count: number, words: number, to: number): number;
  writeBooleans(numbers: number, count: number, words: number, to: number): number;
  writeRuns(words: number, count: number, width: number, to: number): number;
  writePlain(type: number, numbers: number, text: number, count: number, to: number): number;
  writeDictionary(type: number, numbers: number, text: number, count: number, places: number, to: number): number;
  dictionarySize(): number;
}

export const TYPE_CODES: Record<ColumnType, number> = {
  text: shared.TYPE_TEXT,
  int32: shared.TYPE_INT32,
  int64: shared.TYPE_INT64,
  double: shared.TYPE_DOUBLE,
  time: shared.TYPE_TIME,
  boolean: shared.TYPE_BOOLEAN,
};

const createKernel = withFallback(kernelFactory<ExportKernel>(hex), () => plain() as ExportKernel);

export class Encoder extends Heap<ExportKernel> {
  constructor() {
    super(createKernel());
  }

  /** Copies an array in until the next reset, and returns its index. */
  stage(array: ArrayBufferView): number {
    const index = this.kernel.reserve(array.byteLength);
    this.bytes.set(bytesOf(array), index);
    return index;
  }
}

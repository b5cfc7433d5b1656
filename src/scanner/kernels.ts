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

export interface RecordsKernel extends Kernel {
  reserve(sourceBytes: number, valueBytes: number, detailWords: number): number;
  read(from: number, length: number, isLast: boolean): number;
}

export interface TallyKernel extends Kernel {
  reset(seedLow: number, seedHigh: number): void;
  claim(size: number): number;
  add(address: number, length: number, count: number, billionths: number): number;
  addSpans(bytes: number, spans: number, count: number): number;
  addEntries(copy: number): number;
  first(): number;
  end(): number;
  size(): number;
}

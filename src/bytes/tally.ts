// Distinct texts inside the engine, each with a payload. assembly/shared/columns.ts has the layout.
import { ENTRY_HEAD_BYTES, ENTRY_LENGTH, ENTRY_NEXT, TALLY_SIZE } from '../../assembly/shared/columns.js';
import { INPUT } from '../../assembly/shared/layout.js';
import type { HeapKernel } from '../scanner/kernels.js';
import type { Heap } from './heap.js';
import { decodeSpan } from './short-text.js';

/** An entry is known by its address. */
export class Tally<Kernel extends HeapKernel> {
  readonly address: number;

  constructor(
    readonly heap: Heap<Kernel>,
    readonly payloadBytes: number,
  ) {
    this.address = heap.kernel.newTally(payloadBytes);
  }

  get size(): number {
    return this.heap.word(this.address, TALLY_SIZE);
  }

  /** The entry that came after another, or 0. With none, it is the first. */
  next(entry = this.address): number {
    return this.heap.word(entry, ENTRY_NEXT);
  }

  /** For a payload that starts with a count. */
  countOf(entry: number): number {
    return this.heap.floats[(entry + ENTRY_HEAD_BYTES) >> 3];
  }

  startOf(entry: number): number {
    return entry + ENTRY_HEAD_BYTES + this.payloadBytes - INPUT;
  }

  endOf(entry: number): number {
    return this.startOf(entry) + this.heap.word(entry, ENTRY_LENGTH);
  }

  textOf(entry: number): string {
    return decodeSpan(this.heap.bytes, this.startOf(entry), this.endOf(entry));
  }
}

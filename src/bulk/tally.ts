// Counting values inside the engine. See assembly/tally/.

import { createTallyKernel } from '#engine/bulk';
import { ENTRY_BILLIONTHS, ENTRY_LENGTH, ENTRY_NEXT, ENTRY_VALUE, WINDOW_BYTES } from '../../assembly/shared/layout.js';
import { UriLimitError } from '../errors.js';
import { platformEncoder } from '../scanner/utf8.js';
import type { Column } from './column.js';

/** How many spans cross into the engine at once. */
const BATCH = 4096;

const randomWord = (): number => Math.random() * 2 ** 32;

/**
 * A number for each row, as a whole number and the billionths above it. Sums of such pairs are exact, so they do not
 * depend on the order in which threads or machines add them. A whole of NaN is no number.
 */
export interface Amounts {
  wholes: Float64Array;
  billionths: Int32Array;
}

/** Counts of distinct byte strings. An entry is known by its address. */
export class Tally {
  readonly #kernel = createTallyKernel();
  readonly #encoder = platformEncoder();
  #bytes = new Uint8Array(0);
  #words = new Int32Array(0);
  #view = new DataView(new ArrayBuffer(0));
  #spansAddress = 0;
  /** Where values are copied to be counted. */
  #stage = 0;
  #stageSize = 0;
  #scratchBytes = 0;
  #numbered = 0;

  constructor() {
    this.clear();
  }

  clear(): void {
    this.#kernel.reset(randomWord(), randomWord());
    this.#spansAddress = this.#checked(this.#kernel.claim(8 * BATCH));
    this.#stageSize = this.#scratchBytes = this.#numbered = 0;
  }

  /** The number of distinct values. */
  get size(): number {
    return this.#kernel.size();
  }

  get memoryBytes(): number {
    return this.#bytes.length;
  }

  /** The memory that its values take. */
  get entryBytes(): number {
    return this.#kernel.end() - this.#scratchBytes;
  }

  /** Counts each value of a column. */
  add(column: Column): void {
    this.#addSpans(column, () => {});
  }

  /** Adds each row's amount in place of 1. */
  addAmounts({ bytes, spans }: Column, { wholes, billionths }: Amounts): void {
    this.#copyIn(bytes);
    for (let row = 0; 2 * row < spans.length; row++) {
      const start = spans[2 * row];
      if (start < 0 || Number.isNaN(wholes[row])) continue;
      if (!this.#kernel.add(this.#stage + start, spans[2 * row + 1] - start, wholes[row], billionths[row]))
        this.#checked(0);
    }
    this.#checked(1);
  }

  addText(value: string, count: number, billionths = 0): void {
    this.#reserve(3 * value.length);
    const { written } = this.#encoder.encodeInto(value, this.#bytes.subarray(this.#stage));
    this.#checked(this.#kernel.add(this.#stage, written, count, billionths));
  }

  /** Gives each row the ordinal of its value, counted in the order in which values first came; or -1. */
  number(column: Column, visit: (row: number, ordinal: number) => void): void {
    this.#addSpans(column, (firstRow, count) => {
      const words = this.#words;
      for (let offset = 0; offset < count; offset++) {
        // A tally that numbers its values has no use for billionths, so their word holds the ordinal, plus one.
        const entry = words[(this.#spansAddress >> 2) + 2 * offset];
        if (entry > 0) words[(entry + ENTRY_BILLIONTHS) >> 2] ||= ++this.#numbered;
        visit(firstRow + offset, entry > 0 ? words[(entry + ENTRY_BILLIONTHS) >> 2] - 1 : -1);
      }
    });
  }

  /** Moves an entry's count to another value, and leaves the entry out from then on. */
  rename(entry: number, value: string): void {
    this.addText(value, this.countOf(entry), this.billionthsOf(entry));
    this.#view.setFloat64(entry, Number.NaN, true);
  }

  /** The engine's memory as it is, to hand to another thread. */
  pack(): ArrayBuffer {
    return this.#bytes.slice(0, this.#kernel.end()).buffer;
  }

  addPacked(packed: ArrayBuffer): void {
    this.#copyIn(new Uint8Array(packed));
    this.#checked(this.#kernel.addEntries(this.#stage));
  }

  /** In the order in which the values first came. */
  *entries(): Generator<number> {
    for (let entry = this.#kernel.first(); entry; entry = this.#view.getInt32(entry + ENTRY_NEXT, true))
      if (!Number.isNaN(this.countOf(entry))) yield entry;
  }

  countOf(entry: number): number {
    return this.#view.getFloat64(entry, true);
  }

  billionthsOf(entry: number): number {
    return this.#view.getInt32(entry + ENTRY_BILLIONTHS, true);
  }

  /** A view, good until the next value is added. */
  bytesOf(entry: number): Uint8Array {
    return this.#bytes.subarray(entry + ENTRY_VALUE, entry + ENTRY_VALUE + this.#lengthOf(entry));
  }

  /** Whether an entry's value is all printable ASCII. */
  isPlain(entry: number): boolean {
    const bytes = this.#bytes;
    let index = entry + ENTRY_VALUE;
    const end = index + this.#lengthOf(entry);
    while (index < end && bytes[index] >= 0x20 && bytes[index] < 0x7f) index++;
    return index === end;
  }

  /** Orders entries by count, largest first, and then by their bytes. */
  compare(a: number, b: number): number {
    const bytes = this.#bytes;
    let order = this.countOf(b) - this.countOf(a) || this.billionthsOf(b) - this.billionthsOf(a);
    const shared = ENTRY_VALUE + Math.min(this.#lengthOf(a), this.#lengthOf(b));
    for (let offset = ENTRY_VALUE; order === 0 && offset < shared; offset++)
      order = bytes[a + offset] - bytes[b + offset];
    return order || this.#lengthOf(a) - this.#lengthOf(b);
  }

  #lengthOf(entry: number): number {
    return this.#view.getInt32(entry + ENTRY_LENGTH, true);
  }

  /** `after` is called for each batch of spans, whose starts the engine has then replaced with their entries. */
  #addSpans({ bytes, spans }: Column, after: (firstRow: number, count: number) => void): void {
    this.#copyIn(bytes);
    for (let first = 0; first < spans.length; first += 2 * BATCH) {
      const batch = spans.subarray(first, first + 2 * BATCH);
      this.#words.set(batch, this.#spansAddress >> 2);
      this.#checked(this.#kernel.addSpans(this.#stage, this.#spansAddress, batch.length / 2));
      after(first / 2, batch.length / 2);
    }
  }

  #copyIn(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.#stage);
  }

  #reserve(size: number): void {
    if (size < this.#stageSize) return;
    // A stage that is outgrown is not reclaimed, so each is at least twice the last.
    this.#stageSize = Math.max(size, WINDOW_BYTES, 2 * this.#stageSize) + 1;
    this.#stage = this.#checked(this.#kernel.claim(this.#stageSize));
    this.#scratchBytes += this.#stageSize;
  }

  /** Follows each call that may have grown the memory, which leaves the old views behind. */
  #checked(result: number): number {
    if (!result)
      throw new UriLimitError(
        `there is no memory to count more than ${this.size} distinct values (the limit is 2 GiB)`,
      );
    const { buffer } = this.#kernel.memory;
    if (buffer !== this.#bytes.buffer) {
      this.#bytes = new Uint8Array(buffer);
      this.#words = new Int32Array(buffer);
      this.#view = new DataView(buffer);
    }
    return result;
  }
}

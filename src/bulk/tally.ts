// Counting values inside the engine. See assembly/tally/.
import { createTallyKernel } from '#engine/bulk';
import { ENTRY_LENGTH, ENTRY_NEXT, ENTRY_VALUE, WINDOW_BYTES } from '../../assembly/shared/layout.js';
import { UriLimitError } from '../errors.js';
import { type Rows, Span, type SpanFinder } from './rows.js';

/** How many spans cross into the engine at once. */
const BATCH = 4096;

const randomWord = (): number => Math.random() * 2 ** 32;

/** Counts of distinct byte strings. An entry is known by its address. */
export class Tally {
  readonly #kernel = createTallyKernel();
  readonly #encoder = new TextEncoder();
  #bytes = new Uint8Array(0);
  #view = new DataView(new ArrayBuffer(0));
  #spans = new Uint32Array(BATCH * 2);
  #spansAddress = 0;
  /** Where values are copied to be counted. */
  #stage = 0;
  #stageSize = 0;

  constructor() {
    this.clear();
  }

  clear(): void {
    this.#kernel.reset(randomWord(), randomWord());
    this.#spansAddress = this.#checked(this.#kernel.claim(this.#spans.byteLength));
    this.#stageSize = 0;
  }

  /** The number of distinct values. */
  get size(): number {
    return this.#kernel.size();
  }

  get memoryBytes(): number {
    return this.#bytes.length;
  }

  /** Counts the value of each row that has one. */
  addRows(rows: Rows, find: SpanFinder): void {
    const spans = this.#spans;
    const span = new Span();
    let count = 0;
    let isStaged = false;
    for (let index = 0; index < rows.length; index++) {
      if (find(rows, index, span)) {
        spans[2 * count] = span.start;
        spans[2 * count++ + 1] = span.end;
      }
      if (count < BATCH && (count === 0 || index < rows.length - 1)) continue;
      if (!isStaged) this.#copyIn(rows.bytes);
      isStaged = true;
      this.#bytes.set(new Uint8Array(spans.buffer, 0, 8 * count), this.#spansAddress);
      this.#checked(this.#kernel.addSpans(this.#stage, this.#spansAddress, count));
      count = 0;
    }
  }

  addText(value: string, count: number): void {
    this.#reserve(3 * value.length);
    const { written } = this.#encoder.encodeInto(value, this.#bytes.subarray(this.#stage));
    this.#checked(this.#kernel.add(this.#stage, written, count));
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
    for (let entry = this.#kernel.first(); entry; entry = this.#view.getInt32(entry + ENTRY_NEXT, true)) yield entry;
  }

  countOf(entry: number): number {
    return this.#view.getFloat64(entry, true);
  }

  /** A view, good until the next value is added. */
  bytesOf(entry: number): Uint8Array {
    return this.#bytes.subarray(entry + ENTRY_VALUE, entry + ENTRY_VALUE + this.#lengthOf(entry));
  }

  /** Orders entries by count, largest first, and then by their bytes. */
  compare(a: number, b: number): number {
    const bytes = this.#bytes;
    let order = this.countOf(b) - this.countOf(a);
    const shared = ENTRY_VALUE + Math.min(this.#lengthOf(a), this.#lengthOf(b));
    for (let offset = ENTRY_VALUE; order === 0 && offset < shared; offset++)
      order = bytes[a + offset] - bytes[b + offset];
    return order || this.#lengthOf(a) - this.#lengthOf(b);
  }

  #lengthOf(entry: number): number {
    return this.#view.getInt32(entry + ENTRY_LENGTH, true);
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
      this.#view = new DataView(buffer);
    }
    return result;
  }
}

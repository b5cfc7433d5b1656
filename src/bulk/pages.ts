import { concatenate } from '../bytes/chunks.js';
import { Rows } from './rows.js';

/** Rows that last, in pages that are numbered through. Each page's bytes are a view of `bytes`. */
export class Pages {
  readonly length: number = 0;
  readonly validCount: number = 0;
  /** The page that `locate` last found. A field, so that reading a row allocates nothing. */
  page: Rows;
  pageNumber = 0;
  #pageStart = 0;
  readonly #starts: number[] = [];

  constructor(
    readonly bytes: Uint8Array,
    readonly all: readonly Rows[],
  ) {
    this.page = all[0];
    for (const { length, validCount } of all) {
      this.#starts.push(this.length);
      this.length += length;
      this.validCount += validCount;
    }
  }

  static of(rows: Rows): Pages {
    return new Pages(rows.bytes, [rows]);
  }

  /** Pages from rows that each have bytes and words of their own. */
  static joined(batches: readonly Rows[]): Pages {
    if (batches.length === 1) return Pages.of(batches[0]);
    const bytes = concatenate(batches.map((rows) => rows.bytes));
    let end = 0;
    const pages = batches.map((rows) => {
      end += rows.bytes.length;
      return new Rows(bytes.subarray(end - rows.bytes.length, end), rows.words, rows.validCount, rows.firstLine);
    });
    return new Pages(bytes, pages);
  }

  /** Sets `page` to the one that holds a row, and returns the row's index in it. */
  locate(index: number): number {
    if (!Number.isInteger(index) || index < 0 || index >= this.length) {
      throw new RangeError(`there is no row ${index} in a table of ${this.length}`);
    }
    if (index < this.#pageStart || index >= this.#pageStart + this.page.length) this.#turnTo(index);
    return index - this.#pageStart;
  }

  /** The last page that starts at or before the row, so never an empty one. */
  #turnTo(index: number): void {
    let low = 0;
    for (let high = this.all.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= index) low = middle;
      else high = middle - 1;
    }
    this.page = this.all[low];
    this.pageNumber = low;
    this.#pageStart = this.#starts[low];
  }
}

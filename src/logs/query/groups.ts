// Rows counted by the values of their keys, with their totals, inside the engine. A group is known by its entry.
import {
  CARRY,
  CELL_BYTES,
  COUNT_BYTES,
  FIRST_TOTAL,
  MOST_COMBINATIONS,
  TALLY_BYTES,
} from '../../../assembly/shared/columns.js';
import { INPUT } from '../../../assembly/shared/layout.js';
import { concatenate } from '../../bytes/chunks.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { Tally } from '../../bytes/tally.js';
import type { LogsKernel } from '../../scanner/kernels.js';
import { encode } from '../../scanner/utf8.js';
import type { Batch, ColumnReader } from '../read/batch.js';
import type { Decimal, Engine } from '../read/engine.js';

/** One of the BY constants of assembly/shared/columns.ts, and which total or key it means. */
export type SortOrder = [by: number, place: number];

/** One of the FOLD constants, and the decimals that it takes in. */
export type Total = [fold: number, decimals?: ColumnReader];

const TOO_MANY_COMBINATIONS = `the values of the row's keys make too many combinations, so it is left out; the limits for one row are 2 GiB of groups and ${MOST_COMBINATIONS / 1e9} billion combinations`;

/** Makes the columns, and returns the address of a list of them. */
function listColumns(batch: Batch, readers: readonly (ColumnReader | undefined)[]): number {
  const columns = readers.map((read) => (read ? batch.column(read) : 0));
  const list = batch.kernel.take(4 * columns.length);
  batch.engine.words.set(columns, list >> 2);
  return list;
}

export class Groups extends Tally<LogsKernel> {
  readonly keyCount: number;
  readonly #readers: readonly (ColumnReader | undefined)[];
  readonly #folds: number;
  /** A tally in which to tell the values of one row apart. */
  #seen: number | undefined;

  /** A key that has no reader is for groups that no batch is added to. */
  constructor(
    readonly engine: Engine,
    keys: readonly (ColumnReader | undefined)[],
    totals: readonly Total[],
  ) {
    super(engine, COUNT_BYTES + CELL_BYTES * totals.length);
    this.keyCount = keys.length;
    this.#readers = [...keys, ...totals.map(([, decimals]) => decimals)];
    this.#folds = engine.keep(totals.map(([fold]) => fold));
  }

  /** Adds the selected rows. */
  add(batch: Batch): void {
    const columns = listColumns(batch, this.#readers);
    batch.kernel.addGroups(this.address, this.#folds, columns, this.keyCount);
  }

  /** Reports the rows that would each make too many groups, and takes them out of the selection. */
  dropTooManyCombinations(batch: Batch): void {
    if (this.keyCount < 2) return;
    const keys = listColumns(batch, this.#readers.slice(0, this.keyCount));
    this.#seen ??= batch.kernel.newTally(0);
    batch.kernel.dropTooManyCombinations(this.address, keys, this.keyCount, this.#seen);
    if (batch.found.length > 0) batch.faultListener?.onUnreadable(batch.found, () => TOO_MANY_COMBINATIONS);
  }

  /** Gives all the groups as bytes, to hand to another thread, and forgets them. Like the next two, it ends the batch in hand. */
  drain(): Uint8Array {
    const { engine, address } = this;
    const length = engine.word(address, TALLY_BYTES);
    engine.kernel.rewind(0);
    const start = engine.kernel.take(length) - INPUT;
    engine.kernel.packGroups(address, start);
    engine.kernel.clearTally(address);
    return engine.bytes.slice(start, start + length);
  }

  absorb(drained: Uint8Array): void {
    this.engine.kernel.rewind(0);
    const packed = INPUT + this.engine.stage(drained);
    this.engine.kernel.addPacked(this.address, this.#folds, packed, packed + drained.length);
  }

  /**
   * Values are counted as bytes, and two may be shown alike: a byte that is not UTF-8, and its escape. Those become one
   * here, and the group that is left over gets a count of 0. `show` must leave printable ASCII as it is.
   */
  respell(show: (text: string) => string): void {
    const { engine, address, keyCount } = this;
    const oddAfter = (entry: number): number => engine.kernel.nextOddGroup(address, keyCount, entry);
    for (let entry = oddAfter(address); entry; entry = oddAfter(entry)) {
      const shown = this.#joined(this.valuesOf(entry).map(show));
      const logged = engine.bytes.subarray(this.startOf(entry), this.endOf(entry));
      if (shown.length === logged.length && shown.every((byte, index) => byte === logged[index])) continue;
      engine.kernel.rewind(0);
      const start = engine.stage(shown);
      engine.kernel.moveGroup(address, this.#folds, entry, start, start + shown.length);
    }
  }

  /** The first `top` groups, as a view that is good until the engine's next call. */
  rank([by, place]: SortOrder, top = Number.POSITIVE_INFINITY): Int32Array {
    const { engine, address, keyCount, size } = this;
    return engine.list(engine.kernel.rankGroups(address, keyCount, by, place, Math.min(top, size)));
  }

  /** `null` if no row had a value. */
  totalOf(entry: number, place: number): Decimal | null {
    const { whole, billionths, note } = this.engine.decimalAt(entry + FIRST_TOTAL + CELL_BYTES * place);
    return note ? { whole: whole + (note >> 1) * CARRY, billionths } : null;
  }

  valuesOf(entry: number): string[] {
    const { bytes } = this.engine;
    const values: string[] = [];
    for (let key = 1, start = this.startOf(entry), end = this.endOf(entry); key <= this.keyCount; key++) {
      const length = bytes[start] | (bytes[start + 1] << 8) | (bytes[start + 2] << 16) | (bytes[start + 3] << 24);
      values.push(
        key < this.keyCount ? decodeSpan(bytes, start + 4, start + 4 + length) : decodeSpan(bytes, start, end),
      );
      start += 4 + length;
    }
    return values;
  }

  #joined(values: readonly string[]): Uint8Array {
    if (values.length === 1) return encode(values[0]);
    const withLength = (bytes: Uint8Array): Uint8Array[] => [new Uint8Array(Int32Array.of(bytes.length).buffer), bytes];
    return concatenate(
      values.map(encode).flatMap((bytes, key) => (key < values.length - 1 ? withLength(bytes) : [bytes])),
    );
  }
}

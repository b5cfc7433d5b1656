// A question: what to group by, what to measure, and in what order to answer.

import { BY_NUMBER, BY_TEXT } from '../../../assembly/shared/columns.js';
import { FIELD } from '../formats/names.js';
import type { Batch } from '../read/batch.js';
import type { Quantity } from './decimals.js';
import { Groups, type SortOrder, type Total } from './groups.js';
import type { Key, KeySet } from './key-set.js';
import { isNumber } from './keys.js';
import { type Allocator, COUNT, type Measure, readMeasure } from './measures.js';
import { expectCount, expectNames, noSuch, UriOptionError } from './mistakes.js';

/** What is asked of the rows. */
export interface QuestionOptions<By extends string = string, Measure extends string = string> {
  /** The keys to group by, such as `['route', 'status']`. With none, the answer is one row of totals. */
  by?: readonly By[];
  /**
   * `'count'`, which is the default; and `sum:`, `mean:`, `min:`, `max:`, `distinct:` or `p1:` to `p99:` before a key, as
   * in `'p95:duration_ms'`. A percentile is the nearest rank, within 1%.
   */
  measures?: readonly Measure[];
  /** A measure, for the largest first; or a key of `by`, for the least first. By default, the first measure. */
  sort?: string;
  /** How many rows the answer has at most. */
  top?: number;
}

/** Stands for the one group of a question that has no keys, and has seen no rows. */
const NO_ROWS = 0;

export class Question {
  readonly by: Key[];
  readonly measures: Measure[];
  readonly #groups: Groups;
  /** The groups, and then their subgroups. */
  readonly #tallies: Groups[];
  readonly #order: SortOrder;
  readonly #top: number | undefined;

  constructor(
    readonly keys: KeySet,
    { by, measures = ['count'], sort, top }: QuestionOptions,
    keyOf = (name: string, option: 'by' | 'measures'): Key => keys.key(name, option),
  ) {
    this.by = expectNames('by', by).map((name) => keyOf(name, 'by'));
    const texts = this.by.map((key) => key.texts);
    const totals: Total[] = [];
    const subgroups = new Map<string, Groups>();
    const allocator: Allocator = {
      totals: (...more) => totals.push(...more) - more.length,
      subgroups(name, extra, ...own) {
        if (!subgroups.has(name)) subgroups.set(name, new Groups(keys.engine, [extra, ...texts], own));
        return subgroups.get(name) as Groups;
      },
    };
    this.measures = expectNames('measures', measures).map((name) => {
      if (name === COUNT.name) return COUNT;
      const [keyName, make] = readMeasure(name, keys.label('measures'), keys.names);
      const key = keyOf(keyName, 'measures');
      return { name, key, ...make(key, allocator) };
    });
    this.#groups = new Groups(keys.engine, texts, totals);
    this.#tallies = [this.#groups, ...subgroups.values()];
    this.#order = this.#orderOf(sort ?? measures[0] ?? COUNT.name);
    this.#top = expectCount(keys.label('top'), top, 0);
  }

  add(batch: Batch): void {
    if (this.keys.hasParams) for (const tally of this.#tallies) tally.dropTooManyCombinations(batch);
    for (const tally of this.#tallies) tally.add(batch);
  }

  /** Gives all that it has gathered, to hand to another thread, and forgets it. */
  drain(): Uint8Array[] {
    return this.#tallies.map((tally) => tally.drain());
  }

  /** Takes its own from the front of `parts`. */
  absorb(parts: Uint8Array[]): void {
    for (const tally of this.#tallies) tally.absorb(parts.shift() as Uint8Array);
  }

  /**
   * The groups of the answer, in order, as a view that is good until the engine's next call. More rows may be added
   * after. `show` is how a value is written, where that is not just as it is.
   */
  ranked(show = (text: string): string => text, sort?: string): Int32Array {
    if (this.by.length === 0 && this.#groups.size === 0) return Int32Array.of(NO_ROWS);
    for (const tally of this.#tallies) tally.respell(show);
    for (const measure of this.measures) measure.settle?.(this.#groups);
    return this.#groups.rank(sort === undefined ? this.#order : this.#orderOf(sort), this.#top);
  }

  valuesOf(entry: number): string[] {
    return entry === NO_ROWS ? [] : this.#groups.valuesOf(entry);
  }

  quantityOf(entry: number, measure: Measure): Quantity | null {
    if (entry === NO_ROWS) return measure === COUNT ? 0 : null;
    return measure.of(this.#groups, entry);
  }

  /** In an object for each row, a key and a measure cannot have one name. */
  expectDistinctNames(): void {
    const shared = this.by.find(({ name }) => this.measures.some((measure) => measure.name === name))?.name;
    if (shared)
      throw new UriOptionError(
        this.keys.label('by'),
        `"${shared}" is a measure too; write the key as "${FIELD}${shared}"`,
      );
  }

  #orderOf(sort: string): SortOrder {
    const measure = [...this.measures, COUNT].find(({ name }) => name === sort);
    if (measure) return measure.order;
    const key = this.by.findIndex(({ name }) => name === sort);
    if (key >= 0) return [isNumber(this.by[key].type) ? BY_NUMBER : BY_TEXT, key];
    const names = [...this.measures, ...this.by].map(({ name }) => name);
    const problem = noSuch('measure or key in the answer called', `${sort}`, names);
    throw new UriOptionError(this.keys.label('sort'), `${problem}. To sort by another, ask for it too`);
  }
}

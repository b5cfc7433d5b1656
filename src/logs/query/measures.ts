// The measures of a question. Each is a total of its groups, or two; or comes from subgroups, which are groups with one more key.
import * as columns from '../../../assembly/shared/columns.js';
import type { ColumnReader } from '../read/batch.js';
import type { Quantity } from './decimals.js';
import type { Groups, SortOrder, Total } from './groups.js';
import type { Key } from './key-set.js';
import { noSuch, UriOptionError } from './mistakes.js';

export interface Measure {
  name: string;
  key?: Key;
  /** Its value is one of the key's own kind, as a sum or a count of them is not. */
  isLikeKey?: boolean;
  order: SortOrder;
  /** Works out its total from the subgroups. */
  settle?(groups: Groups): void;
  /** `null` if no row had a value. */
  of(groups: Groups, entry: number): Quantity | null;
}

/** What a measure asks of its question. */
export interface Allocator {
  /** Gives each group these totals, and returns the place of the first. */
  totals(...totals: Total[]): number;
  /** Those of one name are made once. */
  subgroups(name: string, extra: ColumnReader, ...totals: Total[]): Groups;
}

type Maker = (key: Key, allocator: Allocator) => Omit<Measure, 'name' | 'key'>;

function total(place: number): Pick<Measure, 'order' | 'of'> {
  return { order: [columns.BY_TOTAL, place], of: (groups, entry) => groups.totalOf(entry, place) };
}

const mean: Maker = ({ decimals }, allocator) => {
  const place = allocator.totals([columns.FOLD_SUM, decimals], [columns.FOLD_COUNT, decimals]);
  const of: Measure['of'] = (groups, entry) => {
    const [sum, rows] = [groups.totalOf(entry, place), groups.totalOf(entry, place + 1)];
    return sum && rows && (sum.whole * columns.BILLION + sum.billionths) / (rows.whole * columns.BILLION);
  };
  return { isLikeKey: true, order: [columns.BY_MEAN, place], of };
};

const distinct: Maker = ({ name, texts }, allocator) => {
  const [place, values] = [allocator.totals([columns.FOLD_LATER]), allocator.subgroups(`values of ${name}`, texts)];
  return {
    ...total(place),
    settle: ({ engine, address, keyCount }) => engine.kernel.settleDistinct(address, keyCount, place, values.address),
  };
};

function percentile(percent: number): Maker {
  return ({ name, decimals }, allocator) => {
    const bucketOf: ColumnReader = (batch) => batch.kernel.bucketColumn(batch.column(decimals));
    const buckets = allocator.subgroups(`buckets of ${name}`, bucketOf, [columns.FOLD_MAX, decimals]);
    const place = allocator.totals([columns.FOLD_LATER]);
    return {
      ...total(place),
      isLikeKey: true,
      settle: ({ engine, address, keyCount }) =>
        engine.kernel.settlePercentile(address, keyCount, place, buckets.address, percent),
    };
  };
}

const MAKERS: Record<string, Maker> = {
  sum: ({ decimals }, allocator) => total(allocator.totals([columns.FOLD_SUM, decimals])),
  mean,
  min: ({ decimals }, allocator) => ({ ...total(allocator.totals([columns.FOLD_MIN, decimals])), isLikeKey: true }),
  max: ({ decimals }, allocator) => ({ ...total(allocator.totals([columns.FOLD_MAX, decimals])), isLikeKey: true }),
  distinct,
};

export const COUNT: Measure = {
  name: 'count',
  order: [columns.BY_COUNT, 0],
  of: (groups, entry) => groups.countOf(entry),
};

/** What may stand before a key, with three of the percentiles. */
export const MEASURE_KINDS = [...Object.keys(MAKERS), 'p50', 'p95', 'p99'];
export const MEASURE_HELP = 'count; or sum, mean, min, max, distinct or p1 to p99, with a colon and a key';

/** What people call a kind elsewhere. */
const GUESSES = new Map(
  Object.entries({
    mean: 'avg average',
    p50: 'median',
    distinct: 'uniq unique count',
    sum: 'total',
    max: 'p100',
    min: 'p0',
  }).flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind])),
);

function noSuchMeasure(given: string, keyNames: readonly string[]): string {
  const [, kind, key] = /^([^:(]*)[:(]?(.*?)\)?$/s.exec(given) as RegExpExecArray;
  const meant = GUESSES.get(kind.toLowerCase()) ?? /^p[1-9]\d?/i.exec(kind)?.[0].toLowerCase();
  const kinds = meant ? [meant] : MEASURE_KINDS;
  const names = keyNames.includes(kind) ? [`sum:${kind}`] : kinds.map((each) => `${each}:${key || 'bytes'}`);
  return `${noSuch('measure', given, key || meant || names.length === 1 ? names : ['count', ...names])}. A measure is ${MEASURE_HELP}`;
}

/** Takes a measure's name apart. `option` and `keyNames` are for the message if it is none. */
export function readMeasure(name: string, option: string, keyNames: readonly string[]): [keyName: string, make: Maker] {
  const [, kind, percent, keyName] = /^(?:([a-z]+)|p([1-9]\d?)):(.*)$/s.exec(name) ?? [];
  if (percent && keyName === 'time')
    throw new UriOptionError(
      option,
      'a percentile may be 1% off, which of a time is months; take min:time or max:time',
    );
  if (percent) return [keyName, percentile(Number(percent))];
  if (kind && Object.hasOwn(MAKERS, kind)) return [keyName, MAKERS[kind]];
  throw new UriOptionError(option, noSuchMeasure(name, keyNames));
}

// From the records of a sample of JSON, logfmt or LTSV to a description.
import { REQUEST_LINE } from '../../../assembly/shared/plan.js';
import { type Columns, isKnown, type KeyedDescription, withoutValues } from '../formats/description.js';
import { JSON_LAYOUTS } from '../formats/layouts.js';
import { SOURCED, WHOLE } from '../formats/names.js';
import type { ReadOptions } from '../formats/options.js';
import type { Listed } from '../read/listing.js';
import type { Candidate } from './candidate.js';
import { isBlank } from './fields/kinds.js';
import { findOrigins } from './fields/origins.js';
import { findRequest } from './fields/request.js';

const MOST_KEYS = 1000;

export function columnsOf(records: readonly Listed[]): Columns {
  const columns = new Map<string, string[]>();
  for (const { keys, values, isBroken } of records) {
    keys.forEach((key, index) => {
      if (!columns.has(key) && columns.size < MOST_KEYS) columns.set(key, []);
      const isCut = isBroken && index === keys.length - 1;
      if (!isBlank(values[index]) && !isCut) columns.get(key)?.push(values[index]);
    });
  }
  return columns;
}

/** How many common fields a description is known to have. A request line has a method. */
export function fieldCount({ origins }: Pick<KeyedDescription, 'origins'>): number {
  const isLine = origins.request?.some(({ shape }) => shape & REQUEST_LINE);
  return SOURCED.slice(1).filter((field) => isKnown(origins[field]) || (field === 'method' && isLine)).length;
}

export const emptyKeyed = (format: string, locator: KeyedDescription['locator']): KeyedDescription => ({
  format,
  locator,
  keys: [],
  origins: {},
});

export interface KeyedCandidate extends Candidate {
  description: KeyedDescription;
}

/** `empty` says how the records were listed. */
export function describeKeyed(
  empty: KeyedDescription,
  records: readonly Listed[],
  options: ReadOptions,
): KeyedCandidate {
  const all = columnsOf(records);
  const layouts = empty.locator === 'json' ? JSON_LAYOUTS : [];
  const layout =
    layouts.find(({ name }) => name === options.format) ??
    layouts.find(({ distinctive }) => distinctive.some((keys) => keys.split(' ').every((key) => all.has(key))));
  const request = options.map?.request ?? (all.size === 0 ? WHOLE : findRequest(all, layout !== undefined));
  const wanted = [request, options.field];
  const isWanted = (key: string): boolean => wanted.some((name) => name === key || name?.startsWith(`${key}.`));
  const own = records.filter(({ keys }) => keys.some(isWanted));
  // A program's other records may use the same names for other things.
  const columns = new Map([...withoutValues(all.keys()), ...columnsOf(own.length > 0 ? own : records)]);
  const arrays = new Set(records.flatMap((record) => record.arrays));
  const origins = findOrigins(columns, request, { ...layout, isOpen: true, arrays });
  const description = {
    ...empty,
    format: layout?.name ?? empty.format,
    keys: [...all.keys()],
    origins,
    isInferred: !layout,
  };
  return { description, lines: own.map(({ line }) => line), fields: fieldCount(description), records: records.length };
}

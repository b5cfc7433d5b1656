// From the pairs that a caller gives to those of a query.
import { UriError } from '../errors.js';
import { expectString, wrongType } from '../scanner/text.js';
import { appendPairs, encodePair } from '../transform/edit-query.js';
import { isListLike } from '../transform/list-like.js';
import { expectOptions } from './options.js';
import type { HasHref } from './read.js';

/** The value of a pair. A reference, a builder or a `URL` stands for its text. */
export type QueryValue = string | number | boolean | bigint | HasHref;

type Values = QueryValue | readonly QueryValue[] | null | undefined;

/**
 * Pairs in order, as in a `Map`, or a record. An array repeats its key; a nullish value is left out.
 * `Fields` is inferred, so that a record's type may be an interface.
 */
export type QueryPairs<Fields = Record<string, unknown>> =
  | Iterable<readonly [string, Values]>
  | Readonly<Record<string, Values>>
  | (Fields extends Iterable<unknown> ? never : Fields & { readonly [Key in keyof Fields]: Values });

/** How the pairs of a query are written. */
export interface PairOptions {
  /** How to write a space. By default `+`, except in a `mailto:` URI, where that would be a plus sign. */
  space?: '+' | '%20';
}

const OPTIONS = ['space'];

/** Stands in a builder's draft for a space until the scheme, which may come later, says how to write it. */
export const UNDECIDED_SPACE = ' ';

const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** A lone surrogate has no UTF-8 form, so it could not read back as given. */
export function wellFormed(text: string): string {
  if (!LONE_SURROGATE.test(expectString(text))) return text;
  throw new UriError(`the text has a lone surrogate at index ${text.search(LONE_SURROGATE)}`);
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** An object must have a text of its own, as a `URL` or a decimal has. */
function textOf(value: unknown, key: string): string {
  if (typeof value !== 'object' && typeof value !== 'function') return `${value}`;
  const { href } = value as Partial<HasHref>;
  if (typeof href === 'string') return href;
  const text = typeof value === 'object' && typeof value?.toString === 'function' ? `${value}` : undefined;
  if (text !== undefined && !/(^|,)\[object /.test(text)) return text;
  throw new TypeError(
    `the value of ${JSON.stringify(key)} must be text, a number or a flat array of those, as in { 'filter[tag]': ['a', 'b'], since: date.toISOString() }`,
  );
}

/** A reference, a `URL` or a promise has no pairs among its properties. */
function isRecord(value: object): boolean {
  const isReference = typeof (value as { toParts?: unknown }).toParts === 'function';
  return !isReference && (value.constructor === Object || !/URL|Promise|Date/.test(tagOf(value)));
}

function spaceOf(options: PairOptions | undefined): string {
  const space = expectOptions(options, OPTIONS)?.space;
  if (space !== undefined && space !== '+' && space !== '%20') throw new TypeError("space must be '+' or '%20'");
  return space ?? UNDECIDED_SPACE;
}

/** Adds a pair for each of a key's values to `query`, which may be empty. */
function withValues(query: string, key: string, given: unknown, space: string): string {
  if (!Array.isArray(given) && !isListLike(given)) return withValue(query, key, given, space);
  for (const value of given) query = withValue(query, key, value, space);
  return query;
}

function withValue(query: string, key: string, value: unknown, space: string): string {
  if (value === null || value === undefined) return query;
  return appendPairs(query, encodePair(wellFormed(key), wellFormed(textOf(value, key)), space)) as string;
}

/** The pairs of one key, joined by `&`. There are none for an empty array. */
export function encodeValues(key: string, values: unknown, options?: PairOptions): string {
  return withValues('', key, values, spaceOf(options));
}

function forEachEntry(pairs: unknown, visit: (key: string, values: unknown) => void): void {
  const isObject = typeof pairs === 'object' && pairs !== null;
  if (isObject && Symbol.iterator in pairs && !isListLike(pairs)) {
    for (const entry of pairs as Iterable<unknown>) {
      if (!Array.isArray(entry)) throw wrongType('a [key, value] pair', entry);
      visit(entry[0], entry[1]);
    }
  } else if (isObject && isRecord(pairs)) {
    for (const key of Object.keys(pairs)) visit(key, (pairs as Record<string, unknown>)[key]);
  } else {
    throw wrongType("pairs or a record, such as { q: 'tea' }, url.searchParams or ref.queryParams()", pairs);
  }
}

/** All the pairs, joined by `&`. */
export function encodePairs(pairs: unknown, options?: PairOptions): string {
  const space = spaceOf(options);
  let query = '';
  forEachEntry(pairs, (key, values) => {
    query = withValues(query, key, values, space);
  });
  return query;
}

/** For each key, all its pairs, joined by `&`. A key that has no value has the empty text. */
export function encodeByKey(pairs: unknown, options?: PairOptions): Map<string, string> {
  const space = spaceOf(options);
  const byKey = new Map<string, string>();
  forEachEntry(pairs, (key, values) => {
    byKey.set(expectString(key), withValues(byKey.get(key) ?? '', key, values, space));
  });
  return byKey;
}

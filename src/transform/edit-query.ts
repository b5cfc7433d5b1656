// Edits to a query's pairs. The pairs that an edit does not name keep their bytes.

import { encodeComponent } from './encode.js';
import { compileGlob } from './glob.js';
import { decodePair, splitPairs } from './query.js';

export function encodePair(key: string, value: string): string {
  return `${encodeComponent(key, 'query')}=${encodeComponent(value, 'query')}`.replaceAll('%20', '+');
}

export function appendPairs(query: string | null, pairs: string[]): string | null {
  return pairs.length ? (query ? [query, ...pairs] : pairs).join('&') : query;
}

/** Makes a function that drops the pairs whose decoded key matches a glob. Dropping the last pair drops the query. */
export function pairRemover(globs: readonly string[]): (query: string | null) => string | null {
  const tests = globs.map(compileGlob);
  return (query) => {
    const pairs = splitPairs(query);
    const kept = pairs.filter((pair) => !tests.some((matches) => matches(decodePair(pair)[0])));
    return kept.length === pairs.length ? query : kept.join('&') || null;
  };
}

/** Sorts by decoded key, in UTF-16 order as URLSearchParams does. Pairs with one key keep their order. */
export function sortPairs(query: string | null): string | null {
  const keyed = splitPairs(query).map((pair) => ({ pair, key: decodePair(pair)[0] }));
  keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  return query && keyed.map(({ pair }) => pair).join('&');
}

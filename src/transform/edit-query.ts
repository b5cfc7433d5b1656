// Edits to a query's pairs. The pairs that an edit does not name keep their bytes.
import { SPACE } from '../../assembly/shared/ascii.js';
import { dataIn } from './encode.js';
import { cachedGlobs } from './glob.js';
import { type CharacterSet, escapeText } from './percent.js';
import { PairCursor, textOf } from './query.js';

/** A pair as it is written, with its decoded key. */
export interface KeyedPair {
  pair: string;
  key: string;
}

let dataAndSpaces: CharacterSet | undefined;

/** `space` is what to write for one, which may be a space itself. */
export function encodePair(key: string, value: string, space: string): string {
  dataAndSpaces ??= { allows: (code) => code === SPACE || dataIn('query').allows(code) };
  const pair = `${escapeText(key, dataAndSpaces, false)}=${escapeText(value, dataAndSpaces, false)}`;
  return space === ' ' ? pair : pair.replaceAll(' ', space);
}

/** `pairs` may be empty. The query is not copied, so that appending again and again takes linear time. */
export function appendPairs(query: string | null, pairs: string): string | null {
  if (pairs === '') return query;
  return query ? `${query}&${pairs}` : pairs;
}

/**
 * Puts a text, which may be empty, in place of each pair that `replacementOf` has one for. What lies between those is
 * sliced out whole. Gives `null` if no pair is left.
 */
function replacePairs(
  query: string | null,
  plus: boolean,
  replacementOf: (pair: PairCursor) => string | undefined,
): string | null {
  const pair = new PairCursor(query, plus);
  let result: string | null = null;
  let hasMatched = false;
  // The kept pairs that are still to be copied. An empty pair ends such a run too, since it is dropped.
  let start = 0;
  let end = 0;
  while (pair.next()) {
    const replacement = replacementOf(pair);
    const isMatch = replacement !== undefined;
    if (!isMatch && end > start && pair.start === end + 1) {
      end = pair.end;
      continue;
    }
    result = appendPairs(result, pair.query.slice(start, end));
    if (isMatch) result = appendPairs(result, replacement);
    hasMatched ||= isMatch;
    start = isMatch ? pair.end : pair.start;
    end = pair.end;
  }
  return hasMatched ? appendPairs(result, pair.query.slice(start, end)) : query;
}

/** Makes a function that drops the pairs whose decoded key matches a glob. Dropping the last pair drops the query. */
export function pairRemover(globs: readonly string[]): (query: string | null, plus: boolean) => string | null {
  const matches = cachedGlobs(globs);
  return (query, plus) => replacePairs(query, plus, (pair) => (matches(pair.key()) ? '' : undefined));
}

/** Puts `pairs` in place of the first with that key and drops the others, or else appends them. They may be empty. */
export function setPair(query: string | null, key: string, pairs: string, plus: boolean): string | null {
  let unplaced = pairs;
  const edited = replacePairs(query, plus, (pair) => {
    if (typeof key !== 'string' || !pair.hasKey(key)) return undefined;
    const replacement = unplaced;
    unplaced = '';
    return replacement;
  });
  return appendPairs(edited, unplaced);
}

/** So many keys are quicker to compare in place than a pair's key is to slice out and hash. */
const FEW_KEYS = 8;

/** As `setPair` for each key, in one pass over the query. The texts of `unplaced` are emptied as they are placed. */
export function setPairs(query: string | null, unplaced: Map<string, string>, plus: boolean): string | null {
  const few = unplaced.size <= FEW_KEYS ? [...unplaced.keys()] : undefined;
  let edited = replacePairs(query, plus, (pair) => {
    const key = few ? few.find((each) => pair.hasKey(each)) : pair.key();
    if (key === undefined) return undefined;
    const replacement = unplaced.get(key);
    if (replacement) unplaced.set(key, '');
    return replacement;
  });
  for (const pairs of unplaced.values()) edited = appendPairs(edited, pairs);
  return edited;
}

/** By key, in UTF-16 order as URLSearchParams sorts. A sort is stable, so pairs with one key keep their order. */
export function byKey(a: { key: string }, b: { key: string }): number {
  return a.key < b.key ? -1 : Number(a.key > b.key);
}

export function joinPairs(pairs: readonly KeyedPair[]): string {
  let query = '';
  for (const { pair } of pairs) query = appendPairs(query, pair) as string;
  return query;
}

export function sortPairs(query: string | null, plus: boolean): string | null {
  const pairs: KeyedPair[] = [];
  for (const pair = new PairCursor(query, plus); pair.next(); ) pairs.push({ pair: textOf(pair), key: pair.key() });
  return query && joinPairs(pairs.sort(byKey));
}

import { IRI } from '../../assembly/shared/layout.js';
import { asNormalUri } from '../reference/as-uri.js';
import { expectOptions, type OptionsOrIndex } from '../reference/options.js';
import { type ReferenceLike, readValid } from '../reference/read.js';
import type { Scan } from '../scanner/scan.js';
import { delimited } from '../transform/compose.js';
import { joinPairs, type KeyedPair } from '../transform/edit-query.js';
import { cachedGlobs, type Matcher } from '../transform/glob.js';
import { decodeData, PairCursor, textOf, usesPlus } from '../transform/query.js';
import { inKeyOrder } from './pair-order.js';
import { TRACKING_PARAMS } from './params.js';

/** What `canonicalizeUri` keeps and drops. */
export interface CanonicalizeOptions {
  /** Globs for the parameters to drop. By default `TRACKING_PARAMS`, unless `keepParams` is given. */
  removeParams?: readonly string[];
  /** Globs for the only parameters to keep. */
  keepParams?: readonly string[];
  /** `false` leaves the pairs in their order. */
  sortQuery?: boolean;
  /** Keep the fragment. */
  keepFragment?: boolean;
}

const OPTIONS = ['removeParams', 'keepParams', 'sortQuery', 'keepFragment'];

/** @internal */
export function canonicalizer({
  removeParams,
  keepParams,
  sortQuery,
  keepFragment,
}: CanonicalizeOptions): (iri: Scan) => string {
  const removed = removeParams ?? (keepParams ? undefined : TRACKING_PARAMS);
  const isRemoved: Matcher = removed === undefined ? () => false : cachedGlobs(removed);
  const isKept: Matcher = keepParams ? cachedGlobs(keepParams) : () => true;
  const isWanted = (key: string): boolean => isKept(key) && !isRemoved(key);
  // Some servers end a pair at `;` too. To them, `utm_source=x;page=2` asks for another page.
  const hidesWanted = (pair: string, plus: boolean): boolean =>
    pair.split(';').some((piece) => piece.includes('=') && isWanted(decodeData(piece.split('=', 1)[0], plus)));
  const canonicalQuery = (query: string, plus: boolean): string | null => {
    const pairs: KeyedPair[] = [];
    let semicolon = query.indexOf(';');
    for (const pair = new PairCursor(query, plus); pair.next(); ) {
      const key = pair.key();
      const hasSemicolon = semicolon >= 0 && semicolon < pair.end;
      if (hasSemicolon) semicolon = query.indexOf(';', pair.end);
      if (isWanted(key) || (hasSemicolon && hidesWanted(textOf(pair), plus))) pairs.push({ pair: textOf(pair), key });
    }
    return joinPairs(sortQuery === false || pairs.length < 2 ? pairs : inKeyOrder(pairs)) || null;
  };
  return (iri) => {
    const scan = asNormalUri(iri);
    const { text, schemeEnd, hostStart, hostEnd, pathStart, pathEnd, query } = scan;
    const head =
      hostStart <= schemeEnd + 2 && hostEnd === pathStart
        ? text.slice(0, pathEnd)
        : `${text.slice(0, schemeEnd)}//${scan.host}${delimited(':', scan.port?.replace(/^0+(?=\d)/, '') ?? null)}${scan.path}`;
    return (
      head +
      delimited('?', query ? canonicalQuery(query, usesPlus(scan.scheme)) : null) +
      (keepFragment ? text.slice(scan.queryEnd) : '')
    );
  };
}

let byDefault: ReturnType<typeof canonicalizer> | undefined;

/**
 * One string for all the spellings of a web address, for a cache key or to find duplicates.
 * Throws a `UriError` if the scheme or the authority is bad.
 * @example canonicalizeUri('HTTPS://Example.com:443?b=2&utm_source=x&a=1#top') // 'https://example.com/?a=1&b=2'
 */
export function canonicalizeUri(input: ReferenceLike, options?: OptionsOrIndex<CanonicalizeOptions>): string {
  const given = expectOptions(options, OPTIONS, arguments.length);
  byDefault ??= canonicalizer({});
  return (given ? canonicalizer(given) : byDefault)(readValid(input, IRI));
}

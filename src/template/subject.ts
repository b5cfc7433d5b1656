// What a template is matched against.
import { finalized } from '../reference/finalized.js';
import { inputOf, type ReferenceLike } from '../reference/read.js';
import { decodeLosslessly, expectTextOrBytes } from '../scanner/text.js';
import { delimited } from '../transform/compose.js';

/** Those of a `URL`, and those of a reference. */
type Members = Partial<Record<'pathname' | 'search' | 'hash' | 'path' | 'query' | 'fragment' | 'host', string | null>>;

/** An object's own parts are read, so that a bundle with templates needs no scanner. */
function targetOf(uri: Members, template: string): string | undefined {
  const path = uri.pathname ?? uri.path;
  if (typeof path !== 'string') return undefined;
  const [query, fragment] =
    uri.pathname === undefined
      ? [delimited('?', uri.query ?? null), delimited('#', uri.fragment ?? null)]
      : [uri.search ?? '', uri.hash ?? ''];
  return (path || (uri.host ? '/' : '')) + query + (template.includes('#') ? fragment : '');
}

/**
 * The texts to try, in order. For a template that starts with a path, an object also offers what follows its authority.
 * If it has no scheme and no authority, its whole text comes first.
 */
export function subjectsOf(uri: ReferenceLike, template: string): string[] {
  const given = inputOf(uri);
  expectTextOrBytes(given);
  if (typeof given !== 'string') return [decodeLosslessly(given)];
  const target =
    given !== uri && /^(\/(?!\/)|\{\/)/.test(template) ? targetOf(finalized(uri as Members), template) : undefined;
  if (target === undefined || target === given) return [given];
  return /^(\/\/|[^/?#]*:)/.test(given) ? [target] : [given, target];
}

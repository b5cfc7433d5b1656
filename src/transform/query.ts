import { decodeComponent } from './percent.js';

/** The `&`-separated pairs of a query, as written. Empty ones are no pairs. */
export function splitPairs(query: string | null): string[] {
  return query ? query.split('&').filter(Boolean) : [];
}

/** Reads a pair as application/x-www-form-urlencoded does: `+` is a space, and no `=` means an empty value. */
export function decodePair(pair: string): [key: string, value: string] {
  const [key, ...value] = pair.replaceAll('+', ' ').split('=');
  return [decodeComponent(key), decodeComponent(value.join('='))];
}

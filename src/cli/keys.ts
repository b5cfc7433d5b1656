// The library's keys as the command has them: with `site`, with flags in their messages, and in its help.

import { UriError } from '../errors.js';
import { FIELD } from '../logs/formats/names.js';
import type { KeySetOptions } from '../logs/query/key-set.js';
import { either, KEYS, type KeyEntry, OF_REFERER, PARAM } from '../logs/query/keys.js';
import type { InputOptions } from './input/options.js';

const FLAGS = {
  by: '--by',
  measures: '--measure',
  sort: '--sort',
  columns: '--columns',
  where: '--where',
  since: '--since',
  until: '--until',
  routes: '--route',
  timeZone: '--tz',
};

/** The list of public suffixes is large, so it is loaded only if the key is named. */
let domains: typeof import('../domain/index.js') | undefined;

function siteOf(host: string): string {
  try {
    return (domains as NonNullable<typeof domains>).registrableDomain(host) ?? host.toLowerCase();
  } catch (error) {
    if (error instanceof UriError) return host.toLowerCase();
    throw error;
  }
}

const SITE: KeyEntry = {
  help: 'the registrable domain of the host, else of vhost',
  isCaseless: true,
  isOfUri: true,
  source: (from) => from.derived(either(from.key('host'), from.field('vhost', true)), siteOf),
};

/** The flags that name keys. */
interface KeyFlags extends InputOptions {
  by?: readonly string[];
  measures?: readonly string[];
  /** It is `count`'s flag for its one measure. */
  sum?: string;
  columns?: string;
}

export async function keySettingsFor({
  by,
  measures,
  sum,
  columns,
  where,
}: KeyFlags): Promise<Pick<KeySetOptions, 'entries' | 'labels'>> {
  if (/\bsite\b/.test(`${[by, measures, columns, where]}`)) domains ??= await import('../domain/index.js');
  const labels = sum === undefined ? FLAGS : { ...FLAGS, measures: '--sum' };
  return { entries: { site: SITE }, labels };
}

const ENTRIES = { ...KEYS, site: SITE };

export const KEY_NAMES = [
  ...Object.keys(ENTRIES),
  ...['host', 'site', 'path', 'route', 'query', 'href'].map((name) => OF_REFERER + name),
];

export function keyHelp(): string {
  const names = new Map<string, string[]>();
  for (const [name, { help }] of Object.entries(ENTRIES)) names.set(help, [...(names.get(help) ?? []), name]);
  names.set('a query parameter, decoded', [`${PARAM}NAME`]);
  names.set(
    "that key of the referer's URI",
    ['host', 'site', 'path', 'KEY'].map((name) => OF_REFERER + name),
  );
  names.set("one of the log's own columns, JSON paths or variables", ['NAME', `${FIELD}NAME`]);
  const groups = Array.from(
    names,
    ([help, keys]) => `  ${keys.join(' ').replace(/(.{60,}?) /, '$1\n  ')}\n      ${help}`,
  );
  return `\nKeys:\n${groups.join('\n')}`;
}

/** A parameter's name may hold commas, so `param:` takes the rest of the list, up to another `param:`. */
export function splitKeys(list: string): string[] {
  const [first, ...later] = list.split(/, ?(?=(?:referer\.)?param:)/);
  return [...(/^(referer\.)?param:/.test(first) ? [first] : first.split(',').map((name) => name.trim())), ...later];
}

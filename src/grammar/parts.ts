// Splitting text that has matched its rule, and joining parts again.
import { type ComponentName, UriError } from '../errors.js';
import { finalized } from '../reference/finalized.js';
import { expectSpelling, unknownKey } from '../reference/options.js';
import { wrongType } from '../scanner/text.js';
import { delimited } from '../transform/compose.js';
import type { RfcRuleName } from './rules.js';

/** The five components of a reference; the three of an authority; or the one that a rule stands for. */
export type RuleParts = Partial<Record<ComponentName | 'authority', string | null>>;

const PART_NAMES = ['scheme', 'authority', 'userinfo', 'host', 'port', 'path', 'query', 'fragment'];

/** RFC 3986 appendix B. */
function splitReference(
  text: string,
): Required<Pick<RuleParts, 'scheme' | 'authority' | 'path' | 'query' | 'fragment'>> {
  const match = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(text) as (
    | string
    | undefined
  )[];
  const [, scheme = null, authority = null, path = '', query = null, fragment = null] = match;
  return { scheme, authority, path, query, fragment };
}

function splitAuthorityText(text: string): RuleParts {
  const [, userinfo = null, host = '', port = null] = /^(?:([^@]*)@)?(\[[^\]]*\]?|[^:]*)(?::(.*))?/s.exec(text) as (
    | string
    | undefined
  )[];
  return { userinfo, host, port };
}

function componentOf(rule: RfcRuleName): ComponentName | undefined {
  return /^i?(scheme|userinfo|host|port|path|query|fragment)/.exec(rule)?.[1] as ComponentName | undefined;
}

export function partsOfRule(text: string, rule: RfcRuleName): RuleParts {
  if (/[UI]RI|relative-ref/.test(rule)) return splitReference(text);
  if (rule.endsWith('authority')) return splitAuthorityText(text);
  if (rule.endsWith('-part')) {
    const { authority, path } = splitReference(`x:${text}`);
    return { authority, path };
  }
  const component = componentOf(rule);
  return component ? { [component]: text } : {};
}

/** The component in which `index` lies, for an error. */
export function componentAt(text: string, index: number, rule: RfcRuleName): ComponentName {
  const { authority = null, ...parts } = partsOfRule(text, rule);
  const all: RuleParts = { ...parts, ...(authority === null ? {} : splitAuthorityText(authority)) };
  if (all.scheme === null && /^(absolute-)?[UI]RI$/.test(rule)) return 'scheme';
  let end = authority === null ? 0 : 2;
  let last: ComponentName = /^IP|h16|ls32|dec-octet|reg-name/.test(rule) ? 'host' : 'path';
  for (const name of ['scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment'] as const) {
    if (typeof all[name] !== 'string') continue;
    last = name;
    end += all[name].length + (name === 'host' || name === 'path' ? 0 : 1);
    if (index < (name === 'scheme' ? all[name].length : end)) break;
  }
  return last;
}

/**
 * Joins parts as RFC 3986 §5.3 does; userinfo, host and port stand in for an absent authority.
 * Throws `UriError` if one part would leak into another.
 */
export function compose(parts: RuleParts): string {
  if (typeof parts !== 'object' || parts === null) throw wrongType("parts, such as { path: '/a' }", parts);
  parts = finalized(parts);
  expectSpelling(parts, PART_NAMES);
  // These are the names that a `URL` has. Alone, they would leave their parts out.
  if ('hostname' in parts && !('host' in parts || 'authority' in parts)) throw unknownKey('hostname', PART_NAMES);
  if ('pathname' in parts && !('path' in parts)) throw unknownKey('pathname', PART_NAMES);
  const { scheme = null, userinfo = null, host = null, query = null, fragment = null } = parts;
  const port = parts.port?.toString() ?? null;
  const joined = host === null ? null : delimited('', userinfo, '@') + host + delimited(':', port);
  const given: RuleParts = { scheme, authority: parts.authority ?? joined, path: parts.path ?? '', query, fragment };
  const text =
    delimited('', scheme, ':') +
    delimited('//', given.authority ?? null) +
    given.path +
    delimited('?', query) +
    delimited('#', fragment);

  const read: RuleParts = splitReference(text);
  if (typeof parts.authority !== 'string') {
    Object.assign(given, { userinfo, host, port });
    Object.assign(read, joined === null ? { userinfo: null, host: null, port: null } : splitAuthorityText(joined));
  }
  const leaked = (Object.keys(given) as (keyof RuleParts)[]).find((name) => read[name] !== given[name]);
  if (leaked) throw new UriError(`the ${leaked} would not read back as given`);
  return text;
}

// From a record to text (RFC 3986 §5.3).
import { FRAGMENT, HOST, PATH, QUERY, USERINFO } from '../../assembly/shared/layout.js';
import { finalized } from '../reference/finalized.js';
import { escapeLeadingColons } from '../reference/read.js';
import { delimited } from '../transform/compose.js';
import { guardPath, removeDotSegments, shortenRelativePath } from '../transform/dot-segments.js';
import { rootPath } from '../transform/edit-path.js';
import { hostToUnicode } from '../transform/idna.js';
import { decodeSafely, isSafeToShow } from '../transform/iri.js';
import { hasAuthority, type URIComponents, type URIOptions } from './components.js';
import { escapePart, upperCaseEscapes } from './escapes.js';
import { writeHost } from './host.js';
import { applyRules, hasDomainHost, type Rules, rulesFor } from './schemes.js';
import { withoutScript } from './suffix.js';
import { hasOpaquePath, withOwnFields } from './urn-mailto.js';

/** Callers without types pass `null` for an absent part, and a number for a query. */
function writePart(part: string | undefined, component: number, options?: URIOptions): string | null {
  if (part === undefined || part === null) return null;
  const escaped = escapePart(String(part), component);
  return options?.iri ? decodeSafely(escaped, component) : escaped;
}

function writeAuthority(parts: URIComponents, rules: Rules, options?: URIOptions): string {
  const port = parts.port?.toString() ?? null;
  // No text is read as such a port, and no escape would make it valid.
  if (port && /\D/.test(port)) throw new TypeError('the port may have only digits (RFC 3986 §3.2.3)');
  let host = writeHost(String(parts.host ?? ''), parts.ipv6Zone, options);
  if (options?.iri && host[0] !== '[') {
    host = decodeSafely(host, HOST);
    if (hasDomainHost(rules, options)) host = hostToUnicode(host, (code) => isSafeToShow(HOST, code));
  }
  return delimited('', writePart(parts.userinfo, USERINFO, options), '@') + host + delimited(':', port);
}

/** Removes dot segments. With nothing before it, a relative path keeps those that decide its target. */
export function withoutDots(path: string, isFirst: boolean): string {
  if (path[0] !== '.' && !path.includes('/.')) return path;
  return isFirst && path[0] !== '/' ? shortenRelativePath(path) : removeDotSegments(path);
}

function writePath(parts: URIComponents, isFirst: boolean, followsHost: boolean, options?: URIOptions): string {
  const given = parts.path ?? '';
  let path = options?.skipEscape && !isFirst ? upperCaseEscapes(given) : (writePart(given, PATH, options) as string);
  if (isFirst) path = escapeLeadingColons(path);
  if (followsHost) path = rootPath(path);
  return options?.absolutePath || (!followsHost && hasOpaquePath(parts.scheme)) ? path : withoutDots(path, isFirst);
}

/** What starts with a bad scheme can only be a path. To drop the bad characters could make `javascript:` of it. */
function asRelativePath(text: string, schemeEnd: number): string {
  return escapeLeadingColons(escapePart(text.slice(0, schemeEnd), HOST) + escapePart(text.slice(schemeEnd), PATH));
}

export function write(given: URIComponents, rules: Rules, options?: URIOptions): string {
  const parts = applyRules(given, rules);
  const isSuffix = options?.reference === 'suffix';
  const scheme = parts.scheme && !isSuffix ? `${parts.scheme}:` : '';
  const followsHost = hasAuthority(parts);
  const authority = followsHost ? (isSuffix ? '' : '//') + writeAuthority(parts, rules, options) : '';
  const path = guardPath(writePath(parts, !scheme && !followsHost, followsHost, options), authority !== '');
  const text = isSuffix ? withoutScript(authority + path) : scheme + authority + path;
  return (
    (!scheme || /^[a-z][a-z\d+.-]*:$/i.test(scheme) ? text : asRelativePath(text, scheme.length)) +
    delimited('?', writePart(parts.query, QUERY, options)) +
    delimited('#', writePart(parts.fragment, FRAGMENT, options))
  );
}

/**
 * Joins parts, and escapes what each may not hold. Throws a `TypeError` for a port that is not digits.
 * @example serialize({ scheme: 'http', host: '::1', port: 80, query: 'a b' }) // 'http://[::1]/?a%20b'
 */
export function serialize(components: URIComponents, options?: URIOptions): string {
  const parts = finalized(components);
  const scheme = parts.scheme?.toLowerCase();
  return write(withOwnFields(parts, scheme), rulesFor(scheme, options), options);
}

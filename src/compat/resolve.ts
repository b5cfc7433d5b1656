// RFC 3986 §5.2, against any base: that of a schema with no `$id` is empty.
import { BAD_SCHEME, DOT_SEGMENT, URI } from '../../assembly/shared/layout.js';
import { finalized } from '../reference/finalized.js';
import { escapeLeadingColons } from '../reference/read.js';
import { scanBase, scanFlags, scanReference } from '../scanner/scanner.js';
import { resolveAgainstAny } from '../transform/resolve.js';
import { hasAuthority, type URIComponents, type URIOptions } from './components.js';
import { domainToAscii } from './host.js';
import { isPlain, read } from './parse.js';
import { hasDomainHost, rulesFor } from './schemes.js';
import { serialize, withoutDots, write } from './serialize.js';
import { guardSuffix } from './suffix.js';
import { hasOpaquePath } from './urn-mailto.js';

/** §5.2.3. */
function mergePaths(base: URIComponents, path: string): string {
  if (path[0] === '/') return path;
  const directory = base.path || (hasAuthority(base) ? '/' : '');
  return directory.slice(0, directory.lastIndexOf('/') + 1) + path;
}

/** §5.2.2. */
function transform(base: URIComponents, relative: URIComponents, options?: URIOptions): URIComponents {
  const ownScheme = options?.tolerant && relative.scheme === base.scheme ? undefined : relative.scheme;
  const scheme = ownScheme || base.scheme;
  const owner = ownScheme || hasAuthority(relative) ? relative : base;
  const { userinfo, host, ipv6Zone, port } = owner;
  let { path = '', query } = relative;
  if (owner === relative) {
    if (!hasOpaquePath(ownScheme)) path = withoutDots(path, false);
  } else if (path) {
    path = withoutDots(mergePaths(base, path), !scheme && !hasAuthority(base));
  } else {
    path = base.path ?? '';
    query ??= base.query;
  }
  const target: URIComponents = { scheme, userinfo, host, port, path, query, fragment: relative.fragment };
  if (ipv6Zone !== undefined) target.ipv6Zone = ipv6Zone;
  return target;
}

/**
 * The target of a reference, as parts. Both records are normalized first, unless `skipNormalization` is set.
 * @example resolveComponents({ host: 'a', path: '/b/c' }, { path: '../d' }).path // '/d'
 */
export function resolveComponents(
  base: URIComponents,
  relative: URIComponents,
  options?: URIOptions,
  skipNormalization?: boolean,
): URIComponents {
  if (skipNormalization) return transform(finalized(base), finalized(relative), options);
  return transform(read(serialize(base, options), options), read(serialize(relative, options), options), options);
}

/** Whether the host is a domain name depends on the target's scheme, so here it keeps its characters. */
function readOperand(text: string, options?: URIOptions): URIComponents {
  const hasBadScheme = options?.reference !== 'suffix' && scanFlags(text, URI) & BAD_SCHEME;
  const { scheme, reference } = options ?? {};
  return read(hasBadScheme ? escapeLeadingColons(text) : text, { scheme, reference, unicodeSupport: true });
}

function resolveByParts(base: string, relative: string, options?: URIOptions): string {
  const target = transform(readOperand(base, options), readOperand(relative, options), options);
  if (target.host && !options?.unicodeSupport && hasDomainHost(rulesFor(target.scheme, options), options))
    target.host = domainToAscii(target.host) ?? target.host;
  // Both libraries leave a default port and an empty path here, unless the options name a scheme.
  const text = write(target, rulesFor(undefined, options), options);
  return options?.reference === 'suffix' ? guardSuffix(text, relative, true) : text;
}

/**
 * The target of a reference, with its case and its escapes normalized. Ill-formed text is escaped.
 * @example resolve('http://a/b/c', '../d#e f') // 'http://a/d#e%20f'
 */
export function resolve(base: string, relative: string, options?: URIOptions): string {
  if (options) return resolveByParts(base, relative, options);
  const { scan, lastSegment } = scanBase(base, URI);
  const reference = scanReference(relative, URI);
  const mayKeepDots = scan.flags & DOT_SEGMENT || (reference.schemeEnd && reference.flags & DOT_SEGMENT);
  return !mayKeepDots && isPlain(scan) && isPlain(reference)
    ? resolveAgainstAny(scan, reference, true, lastSegment)
    : resolveByParts(base, relative);
}

// RFC 3986 §5.2.
import { SLASH } from '../../assembly/shared/ascii.js';
import { DOT_SEGMENT, IRI } from '../../assembly/shared/layout.js';
import { ResolutionError } from '../errors.js';
import type { Scan } from '../scanner/scan.js';
import { scanReference } from '../scanner/scanner.js';
import { withinLimit } from './compose.js';
import { dotsAt, guardPath, removeDotSegments, shortenRelativePath } from './dot-segments.js';

/** How a reference is resolved against a base. */
export interface ResolveOptions {
  /** `false` ignores a scheme that is the same as the base's, as RFC 3986 §5.2.2 allows for old parsers. */
  strict?: boolean;
  /** Accept a base that has no scheme, or is empty. The result may then be relative too. */
  relativeBase?: boolean;
}

/** How much of the base's text comes before a reference that has no scheme, and no path to merge (§5.2.2). */
function inherited(base: Scan, { pathStart, pathEnd, queryEnd, hasAuthority }: Scan): number {
  if (hasAuthority) return base.schemeEnd;
  if (pathStart < pathEnd) return base.pathStart;
  return queryEnd > pathEnd ? base.pathEnd : base.queryEnd;
}

/**
 * The target, if the reference's dot segments all come first, as they nearly always do. Each `../` then only takes a
 * segment off the base's prefix, and no merged path has to be built.
 */
function climb(base: Scan, kept: number, { text, pathStart, pathEnd }: Scan): string | false {
  let start = pathStart;
  let end = kept;
  for (let dots = dotsAt(text, start); dots && start + dots < pathEnd; dots = dotsAt(text, start)) {
    if (dots === 2 && end > base.pathStart + 1) end = base.text.lastIndexOf('/', end - 2) + 1;
    start += dots + 1;
  }
  return start > pathStart && !text.includes('/.', start - 1) && base.text.slice(0, end) + text.slice(start);
}

/**
 * §5.2.2 for two valid references: the target is a prefix of the base followed by the reference, less dot segments.
 * A base without a scheme gives a reference that is still relative, with the `..` segments that it will need later.
 * `baseSegment` is where the base's last segment starts (§5.2.3), if the caller knows.
 */
export function resolveAgainstAny(base: Scan, reference: Scan, strict: boolean, baseSegment?: number): string {
  const { text, schemeEnd, pathStart, pathEnd, hasAuthority } = reference;
  const hasScheme = schemeEnd > 0 && (strict || reference.scheme?.toLowerCase() !== base.scheme?.toLowerCase());
  const ownHead = hasScheme || hasAuthority;
  const merges = !ownHead && pathStart < pathEnd && text.charCodeAt(pathStart) !== SLASH;
  let kept = 0;
  if (merges) kept = baseSegment ?? Math.max(base.pathStart, base.text.lastIndexOf('/', base.pathEnd - 1) + 1);
  else if (!hasScheme) kept = inherited(base, reference);
  const from = hasScheme ? 0 : schemeEnd;

  const root = merges && base.hasAuthority && base.pathStart === base.pathEnd ? '/' : '';
  if (!((merges ? base.flags | reference.flags : reference.flags) & DOT_SEGMENT)) {
    return base.text.slice(0, kept) + root + (from ? text.slice(from) : text);
  }

  const climbed = merges && base.hasAuthority && !root && !(base.flags & DOT_SEGMENT) && climb(base, kept, reference);
  if (climbed) return climbed;

  const head = base.text.slice(0, Math.min(kept, base.pathStart)) + text.slice(from, pathStart);
  const path = base.text.slice(base.pathStart, kept) + root + text.slice(pathStart, pathEnd);
  if (!head && path[0] !== '/') return shortenRelativePath(path) + text.slice(pathEnd);
  return head + guardPath(removeDotSegments(path), ownHead ? hasAuthority : base.hasAuthority) + text.slice(pathEnd);
}

/** A base that is itself a reference is resolved first (§5.1). Otherwise a last `..` would be taken for a file's name. */
function withoutDots(base: Scan): Scan {
  return scanReference(resolveAgainstAny(scanReference('', IRI), base, true), IRI);
}

/** The target of a valid reference, against a valid base. */
export function resolve(base: Scan, reference: Scan, options?: ResolveOptions, baseSegment?: number): string {
  if (!base.schemeEnd) {
    if (!options?.relativeBase) throw new ResolutionError('the base has no scheme (RFC 3986 §5.1); see relativeBase');
    if (base.flags & DOT_SEGMENT) return withinLimit(resolveAgainstAny(withoutDots(base), reference, true));
  }
  return withinLimit(resolveAgainstAny(base, reference, options?.strict !== false, baseSegment));
}

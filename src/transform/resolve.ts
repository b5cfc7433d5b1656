// RFC 3986 §5.2.
import { DOT_SEGMENT } from '../../assembly/layout.js';
import { ResolutionError } from '../errors.js';
import { withinLimit } from '../reference/compose.js';
import type { Scan } from '../scanner/scan.js';
import { guardPath, removeDotSegments, shortenRelativePath } from './dot-segments.js';

export interface ResolveOptions {
  /** `false` ignores a scheme that is the same as the base's, as RFC 3986 §5.2.2 allows for old parsers. */
  strict?: boolean;
}

/** §5.2.3 */
function merge(base: Scan, path: string): string {
  const basePath = base.path;
  if (basePath === '') return base.hasAuthority ? `/${path}` : path;
  return basePath.slice(0, basePath.lastIndexOf('/') + 1) + path;
}

/**
 * §5.2.2 for two valid references, on slices of their text. A base without a scheme gives a reference that is still
 * relative, with the `..` segments that it will need later.
 */
export function transform(base: Scan, reference: Scan, strict: boolean): string {
  const { text, schemeEnd, pathStart, pathEnd } = reference;
  const hasScheme = schemeEnd > 0 && (strict || reference.scheme?.toLowerCase() !== base.scheme?.toLowerCase());
  let { path, flags, hasAuthority } = reference;
  let head: string;
  if (hasScheme) {
    if (!(flags & DOT_SEGMENT)) return text;
    head = text.slice(0, pathStart);
  } else if (hasAuthority) {
    head = base.text.slice(0, base.schemeEnd) + text.slice(schemeEnd, pathStart);
  } else if (path === '') {
    return base.text.slice(0, reference.queryEnd > pathEnd ? base.pathEnd : base.queryEnd) + text.slice(pathEnd);
  } else {
    head = base.text.slice(0, base.pathStart);
    hasAuthority = base.hasAuthority;
    if (path[0] !== '/') {
      path = merge(base, path);
      flags |= base.flags;
    }
  }
  if (flags & DOT_SEGMENT) {
    path = head || path[0] === '/' ? guardPath(removeDotSegments(path), hasAuthority) : shortenRelativePath(path);
  }
  return head + path + text.slice(pathEnd);
}

/** The target of a valid reference, against a valid base. */
export function resolve(base: Scan, reference: Scan, options?: ResolveOptions): string {
  if (!base.schemeEnd) throw new ResolutionError('the base has no scheme (RFC 3986 §5.1)');
  return withinLimit(transform(base, reference, options?.strict !== false));
}

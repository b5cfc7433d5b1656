// Mounting an application under a prefix.
import { SLASH } from '../../assembly/shared/ascii.js';
import { INVALID, IRI } from '../../assembly/shared/layout.js';
import { UriError } from '../errors.js';
import { asNormalUri, asUri } from '../reference/as-uri.js';
import { inputOf, LONGEST_KEPT_BASE, type ReferenceLike, readStrictly, readValid } from '../reference/read.js';
import type { Scan } from '../scanner/scan.js';
import { scanReference } from '../scanner/scanner.js';
import { withinLimit } from '../transform/compose.js';
import { guardPath } from '../transform/dot-segments.js';
import { defaultPort } from '../transform/normalize.js';

/** `URL` reads a backslash in a path as a slash, drops tabs and line ends, and trims the end. Each can make a `..` of data. */
const READ_OTHERWISE = /[\\\t\n\r]|^[^?#]*[\0- ]$/;

/** A base in its normal form. `prefix` is its path without a trailing slash. */
interface Mount {
  scheme: string | null;
  host: string | null;
  port: string | null;
  prefix: string;
}

/** The input as a URI, or `null` if `URL` would find other segments in it. */
function read(input: ReferenceLike): Scan | null {
  const given = inputOf(input);
  const scan = scanReference(given, IRI);
  if (!(scan.flags & INVALID)) return asUri(scan);
  return READ_OTHERWISE.test(scan.text) ? null : asUri(readValid(given, IRI));
}

/** The path of a normal form, without the `/.` that keeps a leading `//` from reading as a host. */
function pathOf({ path, hasAuthority }: Scan): string {
  return !hasAuthority && path.startsWith('/.//') ? path.slice(2) : path;
}

/** A base is a setting, so one that nothing could be below is an error. */
function mountOf(base: ReferenceLike): Mount {
  const uri = read(base) ?? readStrictly(inputOf(base), IRI);
  const normal = asNormalUri(uri);
  const path = pathOf(normal);
  if (path && path[0] !== '/') throw new UriError('the base must start with "/" or have a host, as in "/docs"');
  return { scheme: normal.scheme, host: normal.host, port: normal.port, prefix: path.replace(/\/$/, '') };
}

let last: { base: string; mount: Mount } | undefined;

/** A worker gives the same base for each request, so the last one is kept. */
function cachedMount(base: ReferenceLike): Mount {
  if (typeof base !== 'string' || base.length > LONGEST_KEPT_BASE) return mountOf(base);
  if (base !== last?.base) last = { base, mount: mountOf(base) };
  return last.mount;
}

/** In `https:/docs`, `https:///docs` and `///docs`, `URL` reads `docs` as the host. */
function takesSegmentForHost(normal: Scan): boolean {
  if (normal.hostEnd > normal.hostStart) return false;
  return normal.scheme === null ? normal.hasAuthority : defaultPort(normal.scheme) !== undefined;
}

/** A base with a host and no scheme, as `//example.com/docs`, takes any scheme. */
function isAtOrigin(mount: Mount, normal: Scan): boolean {
  if (mount.scheme === null && mount.host === null) return !takesSegmentForHost(normal);
  const { scheme, host, port } = normal;
  const portOf = (written: string | null): number | undefined => (written ? Number(written) : defaultPort(scheme));
  return (mount.scheme ?? scheme) === scheme && mount.host === host && portOf(mount.port) === portOf(port);
}

/**
 * What is left of `input` below `base`, as a path from the root with the query and fragment; or `null` if it is not
 * below. They are compared in their normal form, by whole segments. Text in which `URL` would find other segments,
 * such as one with a raw backslash, gives `null` too.
 * @example stripBase('https://example.com/docs/a?q', '/docs') // '/a?q'
 */
export function stripBase(input: ReferenceLike, base: ReferenceLike): string | null {
  const mount = cachedMount(base);
  const uri = read(input);
  if (uri === null) return null;
  const normal = asNormalUri(uri);
  const { prefix } = mount;
  const path = pathOf(normal) || (normal.hasAuthority ? '/' : '');
  const isBelow = path.length > prefix.length ? path.charCodeAt(prefix.length) === SLASH : path !== '';
  if (!isBelow || !path.startsWith(prefix) || !isAtOrigin(mount, normal)) return null;
  // The query keeps its bytes, since it may be signed.
  return withinLimit(guardPath(path.slice(prefix.length) || '/', false) + uri.text.slice(uri.pathEnd));
}

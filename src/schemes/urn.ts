import { URI } from '../../assembly/shared/layout.js';
import { UriSyntaxError } from '../errors.js';
import { type ReferenceLike, readStrictly } from '../reference/read.js';
import { scanOfScheme } from './read.js';

/** The parts of `urn:nid:nss?+r?=q#fragment`, as they are written. */
export interface Urn {
  /** The namespace, such as `isbn`. Its letter case means nothing. */
  nid: string;
  /** The name within the namespace. */
  nss: string;
  /** What is meant for a resolver. */
  r: string | null;
  /** What is meant for the resource. */
  q: string | null;
  /** The fragment, as of any URI. */
  fragment: string | null;
}

/**
 * Reads a URN (RFC 8141), or throws `UriSyntaxError`.
 * @example parseUrn('urn:isbn:0451450523').nid // 'isbn'
 */
export function parseUrn(uri: ReferenceLike): Urn {
  const { text, schemeEnd, pathEnd, query, fragment } = readStrictly(scanOfScheme(uri, 'urn').text, URI);
  const nid = /^[a-z\d][a-z\d-]{0,30}[a-z\d](?=:)/i.exec(text.slice(schemeEnd, pathEnd))?.[0];
  if (!nid)
    throw new UriSyntaxError(
      'a namespace of 2 to 32 letters, digits and inner hyphens, and a colon, must follow urn: (RFC 8141 §2)',
      schemeEnd,
      'path',
    );
  const nssStart = schemeEnd + nid.length + 1;
  const nss = text.slice(nssStart, pathEnd);
  if (!/^[^/]/.test(nss))
    throw new UriSyntaxError('the name must not be empty, or start with "/" (RFC 8141 §2)', nssStart, 'path');
  const rest = query === null ? '' : `?${query}`;
  const split = rest.includes('?=') ? rest.indexOf('?=') : rest.length;
  const [r, q] = [rest.slice(0, split), rest.slice(split)];
  const isBad = r !== '' && !/^\?\+[^/?]/.test(r);
  if (isBad || (q !== '' && !/^\?=[^/?]/.test(q)))
    throw new UriSyntaxError(
      'a "?" must start ?+ or ?=, and text must follow (RFC 8141 §2.3)',
      pathEnd + (isBad ? 0 : split),
      'query',
    );
  return { nid, nss, r: r.slice(2) || null, q: q.slice(2) || null, fragment };
}

import { UriSyntaxError } from '../errors.js';
import type { PartChanges } from './edit.js';
import { iriReference, uriReference } from './parse.js';
import type { ReferenceLike } from './read.js';
import type { IriReference } from './reference.js';

/** A frozen record in the manner of Python's `urllib.parse`. */
export interface ParseResult {
  /** The scheme, without its `:`. */
  readonly scheme: string | null;
  /** The user name and password, without the `@`. */
  readonly userinfo: string | null;
  /** The host. An IP literal has its brackets. */
  readonly host: string | null;
  /** The port, without its `:`. */
  readonly port: number | null;
  /** The path, which may be empty. */
  readonly path: string;
  /** The query, without its `?`. */
  readonly query: string | null;
  /** The fragment, without its `#`. */
  readonly fragment: string | null;
  /** The host in lower case, without an IP literal's brackets. */
  readonly hostname: string | null;
  /** The authority. */
  readonly netloc: string | null;
  /** The query. */
  readonly params: string | null;
  /** The whole reference as a string. */
  geturl(): string;
  /** As a reference's `copyWith`, but an empty userinfo removes it. */
  copyWith(parts: PartChanges): ParseResult;
}

function recordOf(reference: IriReference): ParseResult {
  const { userinfo, host, port } = reference.authorityInfo();
  const { scheme, authority, path, query, fragment, href } = reference;
  if (port && reference.portNumber === null) {
    const index = href.indexOf('//') + 2 + (authority as string).length - port.length;
    throw new UriSyntaxError('the port is above 65535', index, 'port');
  }
  // A zone id, from its `%`, keeps its case.
  const hostname = host?.replace(/^\[|\]$/g, '').replace(/^[^%]*/, (name) => name.toLowerCase()) ?? null;
  const fields = {
    scheme,
    userinfo,
    host,
    port: reference.portNumber,
    path,
    query,
    fragment,
    hostname,
    netloc: authority,
    params: query,
  };
  // The methods are not enumerable, so that records compare and serialize as data.
  const record = Object.defineProperties(fields, {
    geturl: { value: (): string => href },
    copyWith: {
      value: (parts: PartChanges): ParseResult =>
        recordOf(reference.copyWith(parts.userinfo === '' ? { ...parts, userinfo: null } : parts)),
    },
  });
  return Object.freeze(record) as ParseResult;
}

/**
 * Reads a reference as `uriReference` does, but takes a host that is not ASCII, and throws `UriSyntaxError` for a bad authority or a port above 65535.
 * @example urlparse('https://example.com:8443/a').port // 8443
 */
export function urlparse(input: ReferenceLike): ParseResult {
  return recordOf(iriReference(uriReference(input).href));
}

// From parts to text (RFC 3986 §5.3).
import { UriLimitError } from '../errors.js';
import { fitsLimit } from '../scanner/text.js';

/** The parts of a reference, as written and without delimiters. */
export interface Parts {
  /** The scheme, without its `:`. */
  scheme: string | null;
  /** The user name and password, without the `@`. */
  userinfo: string | null;
  /** The host. An IP literal has its brackets. */
  host: string | null;
  /** The port, without its `:`. */
  port: string | null;
  /** The path, which may be empty. */
  path: string;
  /** The query, without its `?`. */
  query: string | null;
  /** The fragment, without its `#`. */
  fragment: string | null;
}

/** A part with its delimiters, or nothing if it is absent. */
export function delimited(before: string, part: string | null, after = ''): string {
  return part === null ? '' : before + part + after;
}

/** Joins parts that are known to fit together. */
export function recompose({ scheme, userinfo, host, port, path, query, fragment }: Parts): string {
  const authority = host === null ? '' : `//${delimited('', userinfo, '@')}${host}${delimited(':', port)}`;
  return delimited('', scheme, ':') + authority + path + delimited('?', query) + delimited('#', fragment);
}

/** Refuses a result that has grown too long to be parsed again. */
export function withinLimit(text: string): string {
  if (!fitsLimit(text)) throw new UriLimitError();
  return text;
}

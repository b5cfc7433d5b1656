// From parts to text (RFC 3986 §5.3).
import { UriLimitError } from '../errors.js';
import { fitsLimit } from '../scanner/text.js';

/** The parts of a reference, as written and without delimiters. */
export interface Parts {
  scheme: string | null;
  userinfo: string | null;
  host: string | null;
  port: string | null;
  path: string;
  query: string | null;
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

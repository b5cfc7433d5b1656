// The common fields, and the names that settle where a request is. Columns and variables match in any letter case.

export const COMMON_FIELDS = ['time', 'client', 'method', 'status', 'bytes', 'referer', 'agent', 'vhost'] as const;

/** A field that has the same name and form in every log. */
export type CommonField = (typeof COMMON_FIELDS)[number];

export const DURATION = 'duration_ms';

/** All that a description may have a source for. */
export const SOURCED = ['request', ...COMMON_FIELDS, DURATION] as const;
export type Sourced = (typeof SOURCED)[number];

/** Before a name, it asks for the log's own field, where a key has that name too. */
export const FIELD = 'field:';

/** The name of a list's whole line, and of a JSON record that is a bare string. */
export const WHOLE = '';

const words = (text: string): string[] => text.split(' ');

/** These hold the target as it was sent, so they win over a column that is merely called `url`. */
const TARGET_NAMES = words('request_uri originalRequestUriWithArgs ClientRequestURI cs-uri-stem cs-uri');
const URI_NAME = /^(url|uri|iri|href|link|address)$/i;
const LAST_RESORTS = words('request request_url requestUrl requestUri request_path RequestPath http.url path');

export function isCommonField(name: string): name is CommonField | typeof DURATION {
  return name === DURATION || (COMMON_FIELDS as readonly string[]).includes(name);
}

export function isReferer(field: string | undefined): boolean {
  return /^referr?er$/i.test(field ?? '');
}

/** Finds one of a log's names: in just that spelling, or else in any letter case. */
export function ownName(own: readonly string[], name: string): string | undefined {
  return own.includes(name) ? name : own.find((each) => each.toLowerCase() === name.toLowerCase());
}

/** Whether a field of this name holds a query without its `?`. */
export function isQueryName(name: string): boolean {
  return name.length < 40 && /^(.*[._-])?(args|((cs)?uri|url|request)?query(_?string)?)$/i.test(name);
}

export function isUriName(name: string): boolean {
  return URI_NAME.test(name);
}

/** The one name of `own` that says that it holds a URI, if there is just one. */
export function soleUriName(own: readonly string[]): string | undefined {
  const found = own.filter(isUriName);
  return found.length === 1 ? found[0] : undefined;
}

/**
 * The name that holds the request whatever its values are, since a list of links may be full of bad ones.
 * `requestIsLine` says that `request` holds a request line.
 */
export function requestName(own: readonly string[], requestIsLine = false): string | undefined {
  const first = (names: string[]): string | undefined => names.map((name) => ownName(own, name)).find(Boolean);
  // Two names such as `url` and `link` are a doubt, which a lesser name must not settle.
  return (
    first(TARGET_NAMES) ??
    (requestIsLine ? first(['request']) : undefined) ??
    (own.some(isUriName) ? soleUriName(own) : first(LAST_RESORTS))
  );
}

// Where the credentials before a host are, even if a password holds `/`, `?`, `#` or `@` and so breaks the syntax.

/** The start and the end of a stretch of text. */
export type Secret = [start: number, end: number];

const AUTHORITY_START = /^\s*\/\/|:[/\\]{2}/g;
/** What follows an `@` is surely a host if it has a dot, is an IP literal, or is localhost. */
const SURE_HOST =
  /(?:[^\s/?#@:.]{1,63}(?:\.[^\s/?#@:.]{1,63}){1,16}\.?|\[[^\]@]{2,64}\]|localhost)(?::\d*)?(?=[/?#\s]|$)/iy;
/** Without a scheme, as in `user:password@host/path`. */
const BARE_CREDENTIALS = /^(?!mailto:|sips?:|xmpp:|acct:|tag:)[^\s/?#:@]*:(?![/\\]{2})[^\s/?#]*@/i;
/** A scheme that puts a user straight after its colon, as in `sip:alice:password@host`. */
const USER_AFTER_SCHEME = /^sips?:(?=[^\s/?#:@]*:[^\s/?#]*@)/i;

function isSureHost(text: string, index: number): boolean {
  SURE_HOST.lastIndex = index;
  return SURE_HOST.test(text);
}

/** The first `@` from `from` that a sure host follows, or -1. */
function atBeforeHost(text: string, from: number): number {
  for (let at = text.indexOf('@', from); at >= 0; at = text.indexOf('@', at + 1))
    if (isSureHost(text, at + 1)) return at;
  return -1;
}

/** The `@` that ends the userinfo of `text`, which starts with an authority; or -1. */
function userinfoEnd(text: string): number {
  const end = text.search(/[/?#]|$/);
  const at = text.lastIndexOf('@', end);
  const colon = text.indexOf(':');
  if (colon < 0 || colon > end || (text[0] === '[' && at < 0) || isSureHost(text, at + 1)) return at;
  const later = atBeforeHost(text, end);
  // `bob:pass/word@host` has no valid reading, so any later `@` is the one.
  if (at < 0 && /\D/.test(text.slice(colon + 1, end))) return later < 0 ? text.lastIndexOf('@') : later;
  // `web:80/a@b.c` has one, as has `u:p@db/a@b.c`. They are taken for passwords unless they look like a path or a query.
  const isPathOrQuery = /\/.*\/|\/$|\?.*=/s.test(text.slice(end, Math.min(Math.max(later, 0), end + 256)));
  return later < 0 || isPathOrQuery ? at : later;
}

/** A password; or the user name, if there is no password, since it is then likely to be a token. */
function secretOf(text: string, offset: number): Secret[] {
  const end = text.includes('@') ? userinfoEnd(text) : -1;
  if (end < 0) return [];
  const colon = text.slice(0, end).indexOf(':');
  if (colon < 0 || colon === end - 1) return [[offset, offset + (colon < 0 ? end : colon)]];
  return [[offset + colon + 1, offset + end]];
}

/** Those of the URI itself, and of each URI that stands in it. */
export function userinfoSecrets(text: string): Secret[] {
  const starts = Array.from(text.matchAll(AUTHORITY_START), (match) => match.index + match[0].length);
  if (BARE_CREDENTIALS.test(text)) starts.unshift(0);
  else if (USER_AFTER_SCHEME.test(text)) starts.unshift(text.indexOf(':') + 1);
  return starts.flatMap((start, index) => secretOf(text.slice(start, starts[index + 1]), start));
}

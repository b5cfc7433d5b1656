// Hiding credentials. It must work on text that is no valid URI, since a password that was not escaped makes one so.
import { expectOptions, type OptionsOrIndex } from '../reference/options.js';
import { inputOf, type ReferenceLike } from '../reference/read.js';
import { decodeLosslessly, expectTextOrBytes } from '../scanner/text.js';
import { escapedByte, rewriteEscapes } from '../transform/percent.js';
import { endOf, pairSecrets, QUERY_END } from './pair-secrets.js';
import { IN_URI, SecretNames } from './secret-names.js';
import { type Secret, userinfoSecrets } from './userinfo-secrets.js';

/** What is hidden, beyond the defaults. */
export interface RedactOptions {
  /** Globs for more parameters to hide. */
  params?: readonly string[];
  /** Globs for parameters that stay, whatever else would hide them. */
  keepParams?: readonly string[];
}

/** @internal */
export const REDACTED = 'REDACTED';

/** A URI inside a value is escaped once more at each level. A value that goes deeper than this is hidden whole. */
const MOST_DEPTH = 8;
/** Without an escaped delimiter or `%`, decoding a value can show no secret that was not there to see. */
const MAY_HIDE_MORE = /%(3[dafb]|40|2[356])/i;
const ORIGIN = /^[^/?#%]*\/\/[^/?#]*/;

/** @internal */
export const shifted = (secrets: Secret[], by: number): Secret[] =>
  secrets.map(([start, end]) => [start + by, end + by]);

/** Takes one level of ASCII escapes off `text`, and searches that. The secrets' places count from `start` in the whole. */
function searchUnescaped(text: string, start: number, search: (inner: string) => Secret[]): Secret[] {
  const secrets = search(
    rewriteEscapes(text, (code, escapes) => (code >>> 0 < 0x80 ? String.fromCharCode(code) : escapes)),
  );
  if (secrets.length === 0) return secrets;
  const places: number[] = [];
  for (let index = 0; index <= text.length; index += escapedByte(text, index) >>> 0 < 0x80 ? 3 : 1)
    places.push(start + index);
  return secrets.map(([from, to]) => [places[from], places[to]]);
}

/** Credentials without a scheme are known only at the start of a text, so each escaped value is searched by itself. */
function escapedCredentials(text: string, start: number): Secret[] {
  return Array.from(text.matchAll(/(?<==)[^=]+/g)).flatMap(({ 0: value, index }) =>
    value.includes('%40') ? searchUnescaped(value, start + index, (inner) => userinfoSecrets(inner, true)) : [],
  );
}

/** Those that show once the path, or a parameter, is unescaped. */
function escapedSecrets(text: string, names: SecretNames, reach: number, depth: number): Secret[] {
  const secrets: Secret[][] = [];
  for (let from = ORIGIN.exec(text)?.[0].length ?? 0, end = 0; from < text.length; from = end) {
    end = endOf(text, from + 1, QUERY_END);
    const piece = text.slice(from, end);
    if (!MAY_HIDE_MORE.test(piece)) continue;
    const equals = piece.indexOf('=');
    const start = from + (equals >= 0 && !MAY_HIDE_MORE.test(piece.slice(0, equals)) ? equals + 1 : 0);
    if (depth === MOST_DEPTH) {
      secrets.push([[start, end]]);
      continue;
    }
    const value = text.slice(start, end);
    secrets.push(searchUnescaped(value, start, (inner) => find(inner, names, reach, depth + 1)));
    if (reach === IN_URI && value.includes('%40')) secrets.push(escapedCredentials(value, start));
  }
  return secrets.flat();
}

function find(text: string, names: SecretNames, reach: number, depth: number): Secret[] {
  let secrets = pairSecrets(text, names, reach, depth > 0);
  if (text.includes('@') && (reach === IN_URI || text.includes('//')))
    secrets = secrets.concat(userinfoSecrets(text, depth > 0));
  return MAY_HIDE_MORE.test(text) ? secrets.concat(escapedSecrets(text, names, reach, depth)) : secrets;
}

/** @internal In order and apart, and none empty. */
export function merged(secrets: Secret[]): Secret[] {
  const apart: Secret[] = [];
  for (const secret of secrets.length > 1 ? secrets.sort((a, b) => a[0] - b[0]) : secrets) {
    const last = apart[apart.length - 1];
    if (last && secret[0] <= last[1]) last[1] = Math.max(last[1], secret[1]);
    else if (secret[0] < secret[1]) apart.push(secret);
  }
  return apart;
}

/** @internal The stretches to hide. A text that is not known to be a URI is searched with the reach ANYWHERE. */
export function secretsIn(text: string, names: SecretNames, reach = IN_URI): Secret[] {
  return merged(find(text, names, reach, 0));
}

const OPTIONS = ['params', 'keepParams'];

let byDefault: SecretNames | undefined;

/**
 * The text with `REDACTED` for each password and secret parameter. All else stays, and bad syntax is no error.
 * @example redactUri('https://bob:pw@example.com/?token=abc&a=1') // 'https://bob:REDACTED@example.com/?token=REDACTED&a=1'
 */
export function redactUri(input: ReferenceLike, options?: OptionsOrIndex<RedactOptions>): string {
  const given = inputOf(input);
  expectTextOrBytes(given);
  const text = typeof given === 'string' ? given : decodeLosslessly(given);
  byDefault ??= new SecretNames();
  const { params, keepParams } = expectOptions(options, OPTIONS, arguments.length) ?? {};
  let result = '';
  let done = 0;
  for (const [start, end] of secretsIn(text, params || keepParams ? new SecretNames(params, keepParams) : byDefault)) {
    result += text.slice(done, start) + REDACTED;
    done = end;
  }
  return result + text.slice(done);
}

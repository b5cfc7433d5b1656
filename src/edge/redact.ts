// Hiding credentials. It must work on text that is no valid URI, since a password that was not escaped makes one so.
import { PERCENT } from '../../assembly/shared/ascii.js';
import { inputOf, type ReferenceLike } from '../reference/read.js';
import { decodeLosslessly, expectTextOrBytes } from '../scanner/text.js';
import { compileGlobs, expectGlobs } from '../transform/glob.js';
import { decodeComponent, escapedByte } from '../transform/percent.js';
import { SECRET_PARAMS } from './params.js';
import { type Secret, userinfoSecrets } from './userinfo-secrets.js';

/** What `redactUri` hides, beyond its defaults. */
export interface RedactOptions {
  /** Globs for more parameters to hide, besides `SECRET_PARAMS`. */
  params?: readonly string[];
}

/** @internal */
export const REDACTED = 'REDACTED';

/** A URI inside a value is escaped once more at each level. A value that goes deeper than this is hidden whole. */
const MOST_DEPTH = 8;
/** A key starts after `&`; after the `?` of a URI inside a value or a fragment; and after the `;` of `&amp;`. */
const KEY = /[?#&;]([^?#&;=]*)=/g;
const PAIR = /[?#&][^#&]*/g;
/** Without an escaped delimiter or `%`, decoding a value can show no secret that was not there to see. */
const MAY_HIDE_MORE = /%(3d|40|25|3a|3f|26|23)/i;

/** Takes one level of ASCII escapes off, and gives where each character was. */
function unescapedOnce(text: string): [text: string, places: Int32Array] {
  const places = new Int32Array(text.length + 1);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    places[length++] = index;
    if (text.charCodeAt(index) === PERCENT && escapedByte(text, index) >>> 0 < 0x80) index += 2;
  }
  places[length] = text.length;
  return [text.replace(/%[0-7][\da-f]/gi, decodeURIComponent), places];
}

/** @internal */
export class Redactor {
  readonly #matches: (name: string) => boolean;

  constructor(params: readonly string[] = []) {
    this.#matches = compileGlobs([...SECRET_PARAMS, ...expectGlobs(params).map((glob) => glob.toLowerCase())]);
  }

  /** Forms name a field as `user[password]`, and a list as `token[]`. */
  isSecret(key: string): boolean {
    const name = decodeComponent(key.includes('+') ? key.replaceAll('+', ' ') : key)
      .trim()
      .toLowerCase();
    return this.#matches(name) || (name.endsWith(']') && name.split(/[[\]]+/).some(this.#matches));
  }

  /** The stretches to hide, in order and apart. */
  secretsIn(text: string): Secret[] {
    const merged: Secret[] = [];
    for (const [start, end] of this.#find(text, 0).sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && start <= last[1]) last[1] = Math.max(last[1], end);
      else if (start < end) merged.push([start, end]);
    }
    return merged;
  }

  #find(text: string, depth: number): Secret[] {
    const secrets = text.includes('@') ? userinfoSecrets(text) : [];
    const tail = text.includes('=') ? text.search(/[?#]/) : -1;
    for (const { 0: pair, index } of tail < 0 ? [] : text.slice(tail).matchAll(PAIR)) {
      for (const [start, end] of this.#findInPair(pair, depth))
        secrets.push([tail + index + start, tail + index + end]);
    }
    return secrets;
  }

  #findInPair(pair: string, depth: number): Secret[] {
    const secrets: Secret[] = [];
    KEY.lastIndex = 0;
    for (let key = KEY.exec(pair); key && secrets.length === 0; key = KEY.exec(pair))
      if (this.isSecret(key[1])) secrets.push([KEY.lastIndex, pair.length]);
    const value = pair.indexOf('=') + 1;
    if (value === 0 || secrets[0]?.[0] === value || !MAY_HIDE_MORE.test(pair)) return secrets;
    if (depth === MOST_DEPTH) return [[value, pair.length]];
    const [inner, places] = unescapedOnce(pair.slice(value));
    if (inner.length === pair.length - value) return secrets;
    // What is escaped twice shows no delimiter yet, so it is searched as a value again.
    const found = /[?#]/.test(inner) ? this.#find(inner, depth + 1) : this.#findInValue(inner, depth + 1);
    return secrets.concat(found.map(([start, end]): Secret => [value + places[start], value + places[end]]));
  }

  #findInValue(value: string, depth: number): Secret[] {
    const inPair = this.#findInPair(`?=${value}`, depth).map(([start, end]): Secret => [start - 2, end - 2]);
    return userinfoSecrets(value).concat(inPair);
  }
}

/** @internal */
export function withoutSecrets(text: string, secrets: readonly Secret[]): string {
  let result = '';
  let done = 0;
  for (const [start, end] of secrets) {
    result += text.slice(done, start) + REDACTED;
    done = end;
  }
  return result + text.slice(done);
}

let byDefault: Redactor | undefined;

/**
 * The text with `REDACTED` for each password and secret parameter. All else stays, and bad syntax is no error.
 * @example redactUri('https://bob:pw@example.com/?token=abc&a=1') // 'https://bob:REDACTED@example.com/?token=REDACTED&a=1'
 */
export function redactUri(input: ReferenceLike, options?: RedactOptions): string {
  const given = inputOf(input);
  expectTextOrBytes(given);
  const text = typeof given === 'string' ? given : decodeLosslessly(given);
  byDefault ??= new Redactor();
  return withoutSecrets(text, (options?.params ? new Redactor(options.params) : byDefault).secretsIn(text));
}

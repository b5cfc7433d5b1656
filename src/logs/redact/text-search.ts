// Finds the secrets in one value of a record, or in text that is no record. It knows no format, so it must tell from the
// text where each URI ends. All texts here have one character for each byte.
import { ESCAPES_JSON } from '../../../assembly/shared/plan.js';
import { secretsIn, shifted } from '../../edge/redact.js';
import { ANYWHERE, IN_URI, NOWHERE, type SecretNames } from '../../edge/secret-names.js';
import type { Secret } from '../../edge/userinfo-secrets.js';
import { unescapeWithPlaces } from '../read/escapes.js';
import { asOneWord, longValues } from './long-values.js';
import { piecesOf, withoutPunctuation } from './word-pieces.js';

/** Quotes inside quotes are followed this deep: an envelope, JSON in that, and a quoted request in a message. */
const MOST_DEPTH = 6;
/** A shorter secret, such as `200`, may be another field's value by chance. Its copy counts only under a secret name. */
const SHORTEST_TELLING = 6;

const SIGN = /[=@\\]|%[234]|#[\dx]/;
const WORD_END = /[ \t\r\n]/g;
const REQUEST_LINE = /^([A-Z][A-Z_-]+ +).*(?= HTTP\/[\d.]+$)/;
const METHOD = /^[A-Z][A-Z_-]+ +/;
const URI_TAIL = /(?<! ) +(HTTP\/[\d.]+)?$/;
const SCHEME = String.raw`[a-z][a-z\d+.:-]{0,40}://`;
const STARTS_AS_URI = new RegExp(`^ *(${SCHEME}|/|\\?)`, 'i');
const URI_NAME = /(ur[il]|iri|href|link|path|referr?er|location|target|request|dsn)$/i;
const MESSAGE_NAME = /(msg|message|err(or)?)$/i;
/** A value's first word; and the next few, if they end in more of a query or in the host that a password is for. */
const LEADING_URI = new RegExp(
  String.raw`^ *[^ \t]+(?:(?: +(?![[({-]|${SCHEME})[^ \t?]+){0,2}? +(?![[({-]|${SCHEME})[^ \t?]*(?:&\w|@[\w.:-]+/)[^ \t]*)?`,
  'i',
);
/** Settings with semicolons between, whose names and values may have spaces. */
const SETTING = String.raw`[\w ]{1,40}=(?:\{[^}]*\}|"[^"]*"|'[^']*'|[^;{"'=]*=*)`;
const SETTINGS = new RegExp(`^${SETTING}; ?${SETTING}(?:;|$)`);
const URI_MARK = /\/\/|[?#]|@([\w.(\x80-\xff-]+|\[[\da-f:.]+\])(:\d|\/)/i;
/** Alone on its line, this is a URI of a list. A time of day has no user's name. */
const CREDENTIALS = /^(?!\d+:)[\w.%+-]*:[^/@]*@/;
/** The name of a field that holds a query without its `?`. */
const QUERY_NAME = /(args|query(_?(string|params))?|\bqs)$/i;
/** In a log that escapes nothing, a quote closes a value only before one of these. */
const AFTER_QUOTE = /^($|\s(?!HTTP\/[\d.]+")|[,;:|)\]}>/"])/;

/** Searches a text without its escapes. */
export function through(raw: string, escapes: number, search: (text: string) => Secret[]): Secret[] {
  const { text, placeOf } = unescapeWithPlaces(raw, escapes);
  return text === raw ? search(raw) : search(text).map(([start, end]) => [placeOf(start), placeOf(end)]);
}

/** The URI that a value starts with, if any. In a field that is named for a URI, that is all of the value. */
function leadingUri(text: string, name: string): string | undefined {
  if (!STARTS_AS_URI.test(text)) return undefined;
  return URI_NAME.test(name) ? text.replace(URI_TAIL, '') : (LEADING_URI.exec(text)?.[0] ?? text);
}

function closingQuote(text: string, open: number): number {
  for (let index = open + 1; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === '"' && AFTER_QUOTE.test(text.slice(index + 1, index + 12))) return index;
  }
  return text.length;
}

/** One search of one record. */
export class TextSearch {
  /** The secrets that it has met, as their URIs have them. */
  readonly met: string[] = [];

  /** With `copies`, a value that is one of those is a secret too. */
  constructor(
    readonly names: SecretNames,
    readonly copies?: ReadonlySet<string>,
  ) {}

  mayHold(raw: string): boolean {
    return this.copies !== undefined || SIGN.test(raw);
  }

  /** `name` is that of its field, if it has one. With `mayBeQuery`, pairs that stand alone are a query. */
  value(text: string, name = '', mayBeQuery = false, depth = 0): Secret[] {
    if (this.copies?.has(text) && (text.length >= SHORTEST_TELLING || this.names.reachOf(name) > NOWHERE))
      return [[0, text.length]];
    if (!this.mayHold(text)) return [];
    if (/[\r\n]/.test(text))
      return Array.from(text.matchAll(/[^\r\n]+/g)).flatMap(({ 0: line, index }) =>
        shifted(this.value(line, name, mayBeQuery, depth), index),
      );
    const request = REQUEST_LINE.exec(text);
    if (request) return shifted(this.#uri(request[0].slice(request[1].length)), request[1].length);
    const start = METHOD.exec(text)?.[0].length ?? 0;
    const uri = leadingUri(text.slice(start), name);
    if (uri && start === 0)
      return this.#uri(uri).concat(shifted(this.#words(text.slice(uri.length), depth), uri.length));
    // After a method, a URI of one word is found among the words, without the punctuation that follows it.
    if (uri?.includes(' ')) return shifted(this.#uri(uri), start).concat(this.#words(text, depth));
    const isQuery = QUERY_NAME.test(name)
      ? /^(?!\[)[^ {]*=/.test(text)
      : mayBeQuery && /^[^ ?/=]+=(?!.*(;\+| ))/.test(text) && (text.includes('&') || !SETTINGS.test(text));
    if (isQuery) return this.#query(text);
    const isWhole =
      SETTINGS.test(text) && !MESSAGE_NAME.test(name)
        ? !/\?[\w.-]{1,40}=/.test(text)
        : URI_NAME.test(name) && !/^[{[<]| /.test(text);
    return isWhole || depth >= MOST_DEPTH ? this.#uri(text) : this.#words(text, depth);
  }

  /** What is no value. Its quoted strings have the `name`, until it brings another. */
  text(text: string, name: string): Secret[] {
    return name ? this.#words(text, 0, name) : this.value(text);
  }

  /** A whole line that is no record. */
  line(text: string): Secret[] {
    const word = text.includes('@') ? text.trimEnd() : '';
    const pieces = word && !/\s/.test(word) ? piecesOf(word) : [];
    return pieces
      .flatMap(([start, end]) =>
        CREDENTIALS.test(word.slice(start, end)) ? shifted(this.#uri(word.slice(start, end)), start) : [],
      )
      .concat(this.value(text));
  }

  #uri(text: string, reach = IN_URI): Secret[] {
    const secrets = secretsIn(text, this.names, reach);
    for (const [start, end] of secrets) this.met.push(text.slice(start, end));
    return secrets;
  }

  #query(text: string): Secret[] {
    // A query that stands alone has no fragment, so a `#` may be part of a password.
    return shifted(this.#uri(`?${text}`), -1).concat(/#(?![\w.-]{1,40}=)/.test(text) ? this.#uri(text, ANYWHERE) : []);
  }

  /** Words and quoted strings: a line of a text log, a message, or prose. */
  #words(given: string, depth: number, firstKey = ''): Secret[] {
    const found = longValues(given, this.names);
    const text = asOneWord(given, found);
    const add = (secrets: Secret[], at: number): void => {
      for (const [start, end] of secrets) found.push([at + start, at + end]);
    };
    let key = firstKey;
    let last = '';
    for (let start = 0, end = -1; start < text.length; ) {
      if (end < start) {
        WORD_END.lastIndex = start;
        end = WORD_END.test(text) ? WORD_END.lastIndex - 1 : text.length;
      }
      // A quote after the start of a URI belongs to that URI.
      let quote = start;
      while (quote < end && text[quote] !== '"' && text[quote] !== '?' && !text.startsWith('://', quote)) quote++;
      const opens = quote < end && text[quote] === '"';
      const word = text.slice(start, opens ? quote : end);
      add(this.#word(word, last), start);
      last = word;
      start += word.length + 1;
      if (!opens) continue;
      const close = closingQuote(text, quote);
      const inside = text.slice(start, close);
      const assigned = /(?<![\w.-])([\w.-]+)(?:=| = )$/.exec(text.slice(Math.max(quote - 80, 0), quote))?.[1];
      const name = assigned ?? key;
      const isKey = /^ *:/.test(text.slice(close + 1, close + 9));
      if (assigned && this.names.reachOf(name) === ANYWHERE) found.push([start, close]);
      else if (isKey ? SIGN.test(inside) : this.mayHold(inside))
        add(
          through(inside, ESCAPES_JSON, (each) => this.value(each, name, false, depth + 1)),
          start,
        );
      // The elements of an array have its key.
      if (isKey) key = last = inside;
      start = close + 1;
    }
    return found;
  }

  #word(word: string, last: string): Secret[] {
    if (!this.mayHold(word)) return [];
    const name = word.slice(0, word.indexOf('=') + 1);
    if (QUERY_NAME.test(name.slice(0, -1)) && word[name.length] !== '{')
      return shifted(this.#query(word.slice(name.length)), name.length);
    // IIS has the query as a word after the path.
    const isAfterPath = last[0] === '/' && !last.includes('?');
    return piecesOf(word)
      .flatMap(([index, end]) => {
        const text = withoutPunctuation(word.slice(index, end));
        if (URI_MARK.test(text) || text[0] === '/') return shifted(this.#uri(text), index);
        const hasPairs = name !== '' && /&[\w.;%+[\]-]{1,40}=/.test(text);
        const isQuery = hasPairs || (name !== '' && isAfterPath);
        // With both `&` and `;` between them, the pairs may be a query or settings.
        const mayBeSettings = !isQuery || (!isAfterPath && /(?<!&amp);\w+=/.test(text));
        return shifted(
          [...(isQuery ? this.#query(text) : []), ...(mayBeSettings ? this.#uri(text, ANYWHERE) : [])],
          index,
        );
      })
      .concat(this.#copiesIn(word, last));
  }

  /** `last` is the word before, which may be the name of this one. */
  #copiesIn(word: string, last: string): Secret[] {
    const { copies } = this;
    if (!copies) return [];
    const found: Secret[] = [];
    let name = /(\w*)\W*$/.exec(last.slice(-64))?.[1] ?? '';
    const whole = { 0: word, 1: word.replace(/[.!?]$/, ''), index: 0 };
    for (const { 0: padded, 1: bare, index } of [whole, ...word.matchAll(/([^=|,;:'()[\]{}<>]+)=*/g)]) {
      const isName = /^(=|':)/.test(word.slice(index + bare.length, index + bare.length + 2));
      const copy = copies.has(padded) && padded !== bare ? padded : copies.has(bare) && !isName ? bare : '';
      if (copy.length >= SHORTEST_TELLING || (copy && this.names.reachOf(name) > NOWHERE))
        found.push([index, index + copy.length]);
      if (padded !== word) name = bare;
    }
    return found;
  }
}

// Finds what may be a URI anywhere in a log's line, in any field. It goes by the quotes and delimiters of the format,
// so that a value's end is never taken for a part of it, and it needs no record to be whole.
import * as plan from '../../../assembly/shared/plan.js';
import { type CellsDescription, type Description, outermost } from '../formats/description.js';
import { stepsOf } from '../formats/format-string.js';
import { isQueryName } from '../formats/names.js';
import { unescapeWithPlaces } from './escapes.js';

export type Stretch = [start: number, end: number];

export interface UriJudge {
  /** The stretches of a URI that are to be changed. */
  inUri(text: string): Stretch[];
  /** Whether the value of a parameter that stands apart, as in a HAR file, is to be changed. */
  isNamed(name: string): boolean;
}

/** Quotes inside quotes are followed this deep: an envelope, JSON in that, and a quoted request in a message. */
const MOST_DEPTH = 6;
const REQUEST_LINE = /^([A-Z][A-Z_-]+ +)(.*?)( HTTP\/[\d.]*)?$/s;
const STARTS_AS_URI = /^\s*([a-z][a-z\d+.:-]{0,40}:\/\/|\/|\?)/i;
const HOLDS_URI = /\/\/|[?#]/;
const PROSE_AFTER = /[.,;:!?)\]}>'`*]/;
/** In a log that escapes nothing, a quote closes a value only before one of these. */
const AFTER_QUOTE = /^($|\s(?!HTTP\/)|[,;:|)\]}>/"])/;

const shifted = (stretches: Stretch[], by: number): Stretch[] =>
  stretches.map(([start, end]) => [start + by, end + by]);

/** Lines have one character for each byte, and come in order: a CSV cell may go on from one to the next. */
export class LineSearcher {
  #description: Description | undefined;
  /** What ends a word besides white space: the literals after a format string's bare URIs. */
  #wordEnd = /\s/g;
  #hasBareQuery = false;
  #openColumn = -1;
  #openLines = 0;
  #isNextValueNamed = false;

  constructor(readonly judge: UriJudge) {}

  use(given: Description | undefined): void {
    // The cells of a table are searched as text, whatever lines they hold.
    const description = given && outermost(given).locator === 'cells' ? outermost(given) : given;
    if (description === this.#description) return;
    this.#description = description;
    const steps =
      description?.locator === 'pattern' && (description.isStrict || description.isInferred)
        ? description.formats.flatMap(stepsOf)
        : [];
    const enders = steps.filter(
      ({ names: [name = ''], kind }) => kind !== plan.STEP_QUOTED && /request|uri|url|args|query|referer/.test(name),
    );
    const codes = enders.map(({ literal }) =>
      /^[^?]/.test(literal) ? `\\u${literal.charCodeAt(0).toString(16).padStart(4, '0')}` : '',
    );
    this.#wordEnd = new RegExp(`[ \\t${codes.join('')}]`, 'g');
    this.#hasBareQuery = steps.some(({ names: [name = ''] }) => isQueryName(name));
  }

  /** Whether even a line with no sign of a URI must be searched, for what it says of the next. */
  get needsEveryQuote(): boolean {
    return this.#description?.format === 'har' || this.#description?.format === 'csv';
  }

  search(line: string): Stretch[] {
    const description = this.#description;
    const locator = description?.locator;
    if (
      description?.locator === 'cells' &&
      !description.wrapping &&
      !(line[0] === '#' && description.delimiter === ' ')
    )
      return this.#cells(line, description);
    if (locator === 'list' && !/^\s*#\S*\s/.test(line)) return this.#value(line, 0, 'uri');
    if (locator === 'xml') return this.#xml(line);
    return this.#through(line, this.#bareEscapes, (text) => this.#text(text, 0));
  }

  /** The escapes of values that have no quotes. */
  get #bareEscapes(): number {
    return this.#description?.locator === 'cells' && this.#description.escapes === plan.ESCAPES_PERCENT_SIGN
      ? plan.ESCAPES_PERCENT_SIGN
      : plan.ESCAPES_NONE;
  }

  #through(raw: string, escapes: number, search: (text: string) => Stretch[]): Stretch[] {
    const { text, placeOf } = unescapeWithPlaces(raw, escapes);
    return search(text).map(([start, end]) => [placeOf(start), placeOf(end)]);
  }

  #query(text: string): Stretch[] {
    return shifted(this.judge.inUri(`?${text}`), -1);
  }

  /** A value whose ends are known. If it is a URI or a request, even a space in it is a part of that. */
  #value(text: string, depth: number, kind?: 'uri' | 'query'): Stretch[] {
    if (kind === 'query') return this.#query(text);
    if (!/[=@%\\]/.test(text)) return [];
    const request = REQUEST_LINE.exec(text);
    if (request && (request[3] || STARTS_AS_URI.test(request[2])))
      return shifted(this.judge.inUri(request[2]), request[1].length);
    const isWhole = STARTS_AS_URI.test(text) || (kind === 'uri' && !/\s/.test(text.trim()));
    if (isWhole || depth >= MOST_DEPTH) return this.judge.inUri(text.trimEnd());
    return this.#text(text, depth + 1);
  }

  /** Words and quoted strings: a line of a text log, of JSON or logfmt, or prose. */
  #text(text: string, depth: number): Stretch[] {
    const found: Stretch[] = [];
    const add = (stretches: Stretch[], at: number): void => {
      for (const [start, end] of stretches) found.push([at + start, at + end]);
    };
    const wordEnd = depth === 0 ? this.#wordEnd : /[ \t\r\n]/g;
    let key = '';
    for (let start = 0, end = -1; start < text.length; ) {
      if (end < start) {
        wordEnd.lastIndex = start;
        end = wordEnd.exec(text)?.index ?? text.length;
      }
      // A quote after the start of a URI belongs to that URI.
      let quote = start;
      while (quote < end && text[quote] !== '"' && text[quote] !== '?') quote++;
      if (text[quote] !== '"' || quote === end) {
        add(this.#word(text.slice(start, end), depth), start);
        start = end + 1;
        continue;
      }
      const before = text.slice(start, quote);
      add(this.#word(before, depth), start);
      const close = this.#closingQuote(text, quote, depth);
      const inside = text.slice(quote + 1, close);
      add(this.#quoted(inside, before.endsWith('=') ? before.slice(0, -1) : key, depth), quote + 1);
      key = /^\s*:/.test(text.slice(close + 1, close + 9)) ? inside : '';
      start = close + 1;
    }
    return found;
  }

  #quotedEscapes(depth: number): number {
    const { locator, wrapping } = this.#description ?? {};
    const isInEnvelope = wrapping?.envelope !== undefined;
    if (locator === 'json' || (isInEnvelope && depth === 0)) return plan.ESCAPES_JSON;
    return this.#description?.locator === 'pattern' && depth === Number(isInEnvelope)
      ? this.#description.escapes
      : plan.ESCAPES_BACKSLASH;
  }

  #closingQuote(text: string, open: number, depth: number): number {
    const escapes = this.#quotedEscapes(depth);
    const hasBackslashes = escapes === plan.ESCAPES_JSON || escapes === plan.ESCAPES_BACKSLASH;
    for (let index = open + 1; index < text.length; index++) {
      if (text[index] === '\\' && hasBackslashes) index++;
      else if (
        text[index] === '"' &&
        (escapes === plan.ESCAPES_JSON || AFTER_QUOTE.test(text.slice(index + 1, index + 7)))
      )
        return index;
    }
    return text.length;
  }

  #quoted(raw: string, key: string, depth: number): Stretch[] {
    if (this.#description?.format === 'har' && depth === 0) {
      if (key === 'name') this.#isNextValueNamed = this.judge.isNamed(raw);
      if (key === 'value' && this.#isNextValueNamed) return [[0, raw.length]];
    }
    const isQuery = isQueryName(key) || (this.#hasBareQuery && /^[^\s?/]*=/.test(raw));
    // JSON that is not known to be JSON, as on a line of its own in a text log, may escape its slashes.
    const escapes =
      raw.includes('\\/') && this.#quotedEscapes(depth) === plan.ESCAPES_BACKSLASH && key
        ? plan.ESCAPES_JSON
        : this.#quotedEscapes(depth);
    return this.#through(raw, escapes, (text) => this.#value(text, depth, isQuery ? 'query' : undefined));
  }

  #word(word: string, depth: number): Stretch[] {
    if (!/[=@]|%[234]/.test(word)) return [];
    const pair = word.indexOf('=');
    if (pair > 0 && isQueryName(word.slice(0, pair))) return shifted(this.#query(word.slice(pair + 1)), pair + 1);
    const isField = this.#description !== undefined && this.#description.locator !== 'prose' && depth === 0;
    if (!HOLDS_URI.test(word)) {
      const isQuery = word.includes('&') || (isField && (this.#hasBareQuery || this.#description?.locator === 'cells'));
      return isQuery ? this.#query(word) : [];
    }
    // In markup a URI ends at a tag or at an attribute's quote, and in a sentence before the punctuation.
    const parts = /<[a-z/]|='/i.test(word.slice(0, word.search(HOLDS_URI)))
      ? word.matchAll(/[^<>']+/g)
      : [{ 0: word, index: 0 }];
    return [...parts].flatMap(({ 0: part, index }) => {
      let end = part.length;
      const isProse = !isField || !STARTS_AS_URI.test(part.replace(/^\w+=/, ''));
      while (isProse && end > 0 && PROSE_AFTER.test(part[end - 1])) end--;
      return shifted(this.judge.inUri(part.slice(0, end)), index);
    });
  }

  #xml(line: string): Stretch[] {
    return [...line.matchAll(/(?<=<!\[CDATA\[)[^<>]*?(?=\]\]>)|(?<=^|>)[^<]+|(?<==")[^"<]*/g)].flatMap(
      ({ 0: raw, index }) =>
        shifted(
          this.#through(raw, line[index - 1] === '[' ? plan.ESCAPES_NONE : plan.ESCAPES_XML, (text) =>
            this.#value(text, 0),
          ),
          index,
        ),
    );
  }

  #cells(line: string, { columns, traits, escapes, delimiter: declared }: CellsDescription): Stretch[] {
    const delimiter = traits & plan.PREFERS_TABS && line.includes('\t') ? '\t' : declared;
    const found: Stretch[] = [];
    let continues = this.#openColumn >= 0 && ++this.#openLines < plan.MOST_RECORD_LINES;
    let column = continues ? this.#openColumn : 0;
    if (!continues) this.#openLines = 0;
    this.#openColumn = -1;
    for (let start = 0; start <= line.length; column++, continues = false) {
      while (!continues && line[start] === ' ') start++;
      const opens = !continues && line[start] === '"' && (traits & plan.QUOTES_CELLS) !== 0;
      let end = opens || continues ? loneQuote(line, start + Number(opens)) : -1;
      const isOpen = end === line.length && this.#description?.format === 'csv';
      const isQuoted = isOpen || (end >= 0 && end < line.length && endsCell(line, end + 1, delimiter));
      if (isOpen) this.#openColumn = column;
      const next = line.indexOf(delimiter, isQuoted ? end : start);
      if (!isQuoted) end = next < 0 ? line.length : next;
      const from = start + Number(isQuoted && opens);
      const search = (text: string): Stretch[] =>
        this.#value(text, 0, isQueryName(columns[column] ?? '') ? 'query' : undefined);
      for (const each of shifted(
        this.#through(line.slice(from, end), isQuoted ? plan.ESCAPES_DOUBLED_QUOTE : escapes, search),
        from,
      ))
        found.push(each);
      start = next < 0 ? line.length + 1 : next + 1;
    }
    return found;
  }
}

function loneQuote(line: string, from: number): number {
  let quote = line.indexOf('"', from);
  while (quote >= 0 && line[quote + 1] === '"') quote = line.indexOf('"', quote + 2);
  return quote < 0 ? line.length : quote;
}

function endsCell(line: string, from: number, delimiter: string): boolean {
  let index = from;
  while (line[index] === ' ' && delimiter !== ' ') index++;
  return index === line.length || line[index] === delimiter;
}

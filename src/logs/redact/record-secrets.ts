// Finds the secrets of one record. Each value that the locator finds is searched by itself, and what lies between them is
// searched as text, so no byte goes unseen.
import { ESCAPES_NONE, ESCAPES_XML } from '../../../assembly/shared/plan.js';
import { asLatin1 } from '../../bytes/stray-bytes.js';
import { merged, shifted } from '../../edge/redact.js';
import { ANYWHERE, NOWHERE, type SecretNames } from '../../edge/secret-names.js';
import type { Secret } from '../../edge/userinfo-secrets.js';
import { decode } from '../../scanner/utf8.js';
import { type Description, outermost } from '../formats/description.js';
import type { Engine } from '../read/engine.js';
import { type Span, SpanFinder } from './spans.js';
import { TextSearch, through } from './text-search.js';

/** Where a number of JSON stood, what takes its place needs quotes. The third is such a quote, with its escapes. */
type Hidden = [start: number, end: number, quote?: string];

/** The offsets of the first and the last marker of a secret in a record. */
export type Markers = [first: number, last: number];

/** An attribute's value, or the text between two tags. */
const XML_VALUE = /(?<=<!\[CDATA\[)[^<>]*?(?=\]\]>)|(?<=^|>)[^<]+|(?<==")[^"<]*|(?<==')[^'<]*/g;
/** The end of a key of JSON, at any depth of escapes, up to where its value or a number of its array starts. */
const BEFORE_NUMBER = /(?<![\\"])((?:\\*")+)\s*:\s*(?:\[[\d\s.,-]*)?$/;
/** With more secrets than this, it is quicker to look for copies than to rule them out. */
const MOST_PROBES = 16;

function textOf(bytes: Uint8Array): string {
  const text = decode(bytes);
  return text.length < bytes.length || text.includes('\ufffd') ? asLatin1(bytes) : text;
}

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** A secret as a parsed query may have it: decoded once or twice, with spaces for its pluses, or cut at a `;`. */
function formsOf(secret: string): string[] {
  if (!/[%+;]/.test(secret)) return [secret];
  const decoded = (text: string): string =>
    text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return [secret, decoded(secret), secret.replace(/;.*/s, '') || secret].flatMap((each) => [
    each,
    decoded(each),
    decoded(each.replaceAll('+', ' ')),
  ]);
}

/** Whether some letters of a copy, which no escape would change, stand outside the secrets that were found. */
function mayRepeat(text: string, copy: string, found: readonly Secret[]): boolean {
  const probe = /[a-z\d]+/i.exec(copy)?.[0] ?? '';
  let done = 0;
  for (const [start, end] of found) {
    const at = text.indexOf(probe, done);
    if (at < start) return at >= 0;
    done = end;
  }
  return text.includes(probe, done);
}

/** In `{ "name": "token", "value": "abc" }`, the value gets that name. The two may come in either order. */
function nameBeside(text: string, spans: readonly Span[], index: number): string | undefined {
  for (const step of [-1, 1])
    for (let at = index + step; spans[at] && Math.abs(at - index) <= 3; at += step) {
      const [left, right] = step < 0 ? [spans[at], spans[at + 1]] : [spans[at - 1], spans[at]];
      if (/[{}]/.test(text.slice(left.end, right.start))) break;
      if (spans[at].name === 'name') return text.slice(spans[at].start, spans[at].end);
    }
  return undefined;
}

export class RecordSearcher {
  /** A HAR has parameters and headers as names and values, which show no marker. */
  readonly searchesAll: boolean;
  readonly #outer: Description;
  readonly #finder: SpanFinder | undefined;
  /** For the line that an envelope holds, and the name of the field that holds it. */
  readonly #inner: RecordSearcher | undefined;
  readonly #message: string | undefined;

  /** Nothing else may use the engine while it searches. */
  constructor(
    readonly engine: Engine,
    readonly names: SecretNames,
    readonly description: Description,
  ) {
    const { prefix, envelope, innerPrefix } = description.wrapping ?? {};
    const outer = outermost(description);
    this.#outer = outer;
    this.searchesAll = outer.format === 'har';
    if (!['list', 'prose', 'xml'].includes(outer.locator))
      this.#finder = new SpanFinder({ ...outer, wrapping: { prefix } });
    if (envelope)
      this.#inner = new RecordSearcher(engine, names, { ...description, wrapping: { prefix: innerPrefix } });
    this.#message = outer.locator === 'json' ? envelope?.message.replace(/.*\./, '') : envelope?.message;
  }

  /** In order and apart. Without `markers`, the bytes are no record, and only text. */
  secretsOf(bytes: Uint8Array, markers?: Markers): Hidden[] {
    const text = textOf(bytes);
    const spans = (markers && this.#finder?.spansOf(this.engine, bytes, text)) || [];
    const search = new TextSearch(this.names);
    const found = merged(this.#search(text, spans, search, markers));
    if (search.met.length === 0) return found;
    const copies = search.met.length > 1 ? [...new Set(search.met)].flatMap(formsOf) : formsOf(search.met[0]);
    if (copies.length <= MOST_PROBES && !copies.some((copy) => mayRepeat(text, copy, found))) return found;
    return merged(this.#search(text, spans, new TextSearch(this.names, new Set(copies)))).map(([start, end]) => {
      const isNumber = /^(-?[\d.e+]+|true|false|null)[\s,}\]]$/.test(text.slice(start, end + 1));
      return [start, end, isNumber ? BEFORE_NUMBER.exec(text.slice(Math.max(start - 256, 0), start))?.[1] : undefined];
    });
  }

  #search(text: string, given: Span[], search: TextSearch, [first, last]: Markers = [0, text.length]): Secret[] {
    const spans = this.#outer.locator === 'xml' ? xmlSpans(text) : given;
    if (spans.length === 0) return search.line(text);
    const found: Secret[] = [];
    let done = 0;
    // What follows the first element of an array has its name.
    let name = '';
    const takeText = (end: number): void => {
      const between = end > Math.max(done, first) && done <= last ? text.slice(done, end) : '';
      if (between.length > 1 && search.mayHold(between))
        for (const each of shifted(search.text(between, name), done)) found.push(each);
    };
    spans.forEach((span, index) => {
      const isQuoted = text[span.start - 1] === '"';
      takeText(span.start - Number(isQuoted));
      done = span.end + Number(isQuoted && text[span.end] === '"');
      name = span.name;
      // The marker of a pair of logfmt stands before its value and its quote.
      if (span.end <= first || span.start > last + 2) return;
      const beside = name === 'value' && this.#outer.locator === 'json' ? nameBeside(text, spans, index) : undefined;
      const secrets = this.#searchValue(text.slice(span.start, span.end), span, beside, search);
      for (const each of shifted(secrets, span.start)) found.push(each);
    });
    takeText(text.length);
    return found;
  }

  #searchValue(raw: string, { name, escapes }: Span, beside: string | undefined, search: TextSearch): Secret[] {
    const { locator } = this.#outer;
    const isNamed =
      locator === 'logfmt'
        ? this.names.reachOf(name) === ANYWHERE
        : this.searchesAll && this.names.reachOf(beside ?? '') > NOWHERE;
    if (isNamed) {
      search.met.push(raw);
      return [[0, raw.length]];
    }
    if (!search.mayHold(raw)) return [];
    const inner = name === this.#message && this.#inner;
    return through(raw, escapes, (text) => {
      if (!inner) return search.value(text, beside ?? name, this.#finder?.mayHaveQuery);
      return inner.#search(text, inner.#finder?.spansOf(this.engine, bytesOf(text), text) ?? [], search);
    });
  }
}

function xmlSpans(text: string): Span[] {
  return Array.from(text.matchAll(XML_VALUE), ({ 0: { length }, index: start }) => ({
    name: text.endsWith('<loc>', start) ? 'uri' : '',
    start,
    end: start + length,
    escapes: text[start - 1] === '[' ? ESCAPES_NONE : ESCAPES_XML,
  }));
}

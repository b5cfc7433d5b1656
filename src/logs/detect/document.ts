// Telling a file whose records are not lines, by its start.

import { MAYBE_REQUEST_LINE, TARGET } from '../../../assembly/shared/plan.js';
import { asLatin1 } from '../../bytes/stray-bytes.js';
import type { Description, DocumentFrame, FieldOrigins, KeyedDescription } from '../formats/description.js';
import { isKnown } from '../formats/description.js';
import { durationShape } from '../formats/durations.js';
import { SHAPES } from '../formats/shapes.js';
import { BARE_ARRAY, OPENING_BYTES } from '../read/documents.js';
import { type Listed, listRecords } from '../read/listing.js';
import { bestOf, type Candidate, type Context } from './candidate.js';
import { columnsOf, describeKeyed, emptyKeyed } from './keyed.js';
import { heldIn } from './records.js';

/** A document's keys are known by this much of it, and by so many of its records. */
const SAMPLE_BYTES = 1 << 18;
const MOST_RECORDS = 100;
/** No more of an object's arrays than this are tried as the one that holds the records. */
const MOST_ARRAYS = 4;

const HAR = /^\{\s*"log"\s*:\s*\{\s*"(version"\s*:\s*"1\.\d"|(creator|browser|pages|entries|comment)")/;
const SITEMAP_ROOT = String.raw`<(\w{1,32}:)?(?:urlset|sitemapindex)(?:\s[^<>]*)?>`;
const ARRAY = /^\[\s*(\{\s*["}]|"[^"]*"\s*[,\]]|\]\s*$)/;
/** Records spread over lines, as jq prints them. */
const SPREAD = /^\{[ \t]*[\r\n]/;
const ARRAY_OF_RECORDS = /[{,]\s{0,64}"([\w@$-]{1,64})"\s{0,8}:\s{0,8}\[\s{0,64}\{/g;
/** A line that is only the start of something. What it starts shows in the lines that follow. */
const UNFINISHED_OPENING = /^(\[\s*\{?|\{\s*("log"\s*:\s*\{?)?)$/;

const HAR_NAMES = {
  time: 'startedDateTime',
  method: 'request.method',
  status: 'response.status',
  bytes: 'response.bodySize',
  referer: 'request.headers.[referer]',
  agent: 'request.headers.[user-agent]',
} as const;

const openerOf = (key: string): string => String.raw`(?<!\\)"${key.replaceAll('$', '\\$')}"\s{0,64}:\s{0,64}\[`;

/** Past XML's declarations and comments, or -1 if one of them has not ended yet. */
function rootStart(text: string): number {
  for (let index = 0; ; ) {
    while (text[index] <= ' ') index++;
    if (index === text.length) return -1;
    if (!/^<[?!]/.test(text.slice(index, index + 2))) return index;
    const closer = text.startsWith('<!--', index) ? '-->' : '>';
    index = text.indexOf(closer, index) + closer.length;
    if (index < closer.length) return -1;
  }
}

function describeSitemap(prefix = ''): KeyedDescription {
  const keys = ['loc', 'lastmod', 'changefreq', 'priority'].map((name) => prefix + name);
  const origins = { request: [{ name: keys[0], shape: MAYBE_REQUEST_LINE }], time: [{ name: keys[1], shape: 0 }] };
  return { format: 'sitemap', locator: 'xml', keys, origins, document: { opener: SITEMAP_ROOT } };
}

/** The start of an input. Its text has one character for each byte. */
class Head {
  readonly text: string;

  constructor(
    readonly context: Context,
    readonly bytes: Uint8Array,
  ) {
    this.text = asLatin1(bytes);
  }

  #list(document: DocumentFrame | undefined): [KeyedDescription, Listed[]] {
    const opening = document?.opener === undefined ? undefined : new RegExp(document.opener).exec(this.text);
    const start = opening ? opening.index + opening[0].length : this.text.indexOf('{');
    const empty = { ...emptyKeyed('json', 'json'), document };
    return [
      empty,
      listRecords(this.context.engine, empty, this.bytes.subarray(Math.max(start, 0))).slice(0, MOST_RECORDS),
    ];
  }

  /** Without a frame, the records are lines. */
  candidate(document?: DocumentFrame): Candidate {
    const [empty, records] = this.#list(document);
    const own = describeKeyed(empty, records, this.context.options);
    const held = heldIn(this.context, own, records);
    return (this.context.options.logFormat === undefined ? bestOf([own, held]) : held) ?? { ...own, lines: [] };
  }

  har(): KeyedDescription {
    const [empty, records] = this.#list({ opener: openerOf('entries') });
    const origins: FieldOrigins = {
      ...Object.fromEntries(
        Object.entries(HAR_NAMES).map(([field, name]) => [field, [{ name, shape: SHAPES[field as 'time'] }]]),
      ),
      request: [{ name: 'request.url', shape: TARGET | MAYBE_REQUEST_LINE }],
      duration_ms: [{ name: 'time', shape: durationShape({ name: 'time', unit: 'ms' }) }],
    };
    return {
      ...empty,
      format: 'har',
      keys: [...columnsOf(records).keys()].filter((key) => !key.endsWith(']')),
      origins,
    };
  }

  /** The keys of its first arrays of objects. */
  get arrays(): string[] {
    const keys = new Set<string>();
    for (const [, key] of this.text.matchAll(ARRAY_OF_RECORDS)) if (keys.add(key).size === MOST_ARRAYS) break;
    return [...keys];
  }
}

/** An object is a record; or else it holds the records in an array, as what a cloud's logs are exported in does. */
function describeObject(head: Head, isSpread: boolean): Description | null {
  const { arrays } = head;
  if (!isSpread && arrays.length === 0) return null;
  const own = head.candidate(isSpread ? {} : undefined);
  const framed =
    own.lines.length > 0 ? [] : arrays.map((key) => ({ key, ...head.candidate({ opener: openerOf(key) }) }));
  // A program's first line may list its routes, which have neither a time nor a status.
  const isLog = ({ key, lines, description: { origins, wrapping } }: (typeof framed)[number]): boolean =>
    (key === 'records' && /^\s*\{\s*"records"/.test(head.text)) ||
    (lines.length > 0 &&
      (head.context.options.field !== undefined ||
        wrapping !== undefined ||
        [origins.time, origins.status].some(isKnown)));
  return bestOf(framed.filter(isLog))?.description ?? (isSpread ? own.description : null);
}

/** The description of a document; `null` if the input is made of lines; `undefined` if more of it is needed. */
export function describeDocument(context: Context, start: Uint8Array, isAll: boolean): Description | null | undefined {
  const { format, logFormat } = context.options;
  const bytes = start.subarray(start[0] === 0xef && start[1] === 0xbb ? 3 : 0, SAMPLE_BYTES);
  const canWait = !isAll && start.length < SAMPLE_BYTES;
  const opening = asLatin1(bytes.subarray(0, OPENING_BYTES)).trimStart();
  const head = (): Head => new Head(context, bytes);
  if (format === 'sitemap' || (format !== 'har' && opening[0] === '<' && logFormat === undefined)) {
    const { text } = head();
    const at = rootStart(text);
    const root = new RegExp(SITEMAP_ROOT, format === 'sitemap' ? '' : 'y').exec(text.slice(Math.max(at, 0)));
    if (!root && canWait && (at < 0 || format === 'sitemap' || /^<[^>]*$/.test(text.slice(at)))) return undefined;
    return root || format === 'sitemap' ? describeSitemap(root?.[1]) : null;
  }
  if (format !== 'har' && !/^[[{]/.test(opening)) return canWait && opening === '' ? undefined : null;
  // Of live input, only whole lines are judged.
  const isShort = canWait && start.length < OPENING_BYTES;
  const whole = isShort
    ? opening.slice(0, Math.max(opening.lastIndexOf('\n'), opening.lastIndexOf('\r')) + 1)
    : opening;
  if (isShort && (whole === '' || UNFINISHED_OPENING.test(whole.trimEnd()))) return undefined;
  if (format === 'har' || HAR.test(whole)) return logFormat === undefined ? head().har() : null;
  const isArray = ARRAY.test(whole);
  const isSpread = SPREAD.test(whole);
  const isLineWhole = /\}\s*[\r\n]/.test(whole);
  if (!isArray && (whole[0] === '[' || (!isSpread && whole.search(ARRAY_OF_RECORDS) < 0))) return null;
  if (canWait && (isArray || isSpread || !isLineWhole)) return undefined;
  const description = isArray ? head().candidate({ opener: BARE_ARRAY }).description : describeObject(head(), isSpread);
  return logFormat === undefined || description?.wrapping ? description : null;
}

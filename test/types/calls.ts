// Calls that a user's strict project makes. test/types.test.js compiles it against the built types.
import {
  addressKind,
  canonicalizeUri,
  isValidIri,
  isValidUri,
  normalizeIri,
  normalizeUri,
  parseUri,
  type QueryPairs,
  redactUri,
  stripBase,
  toIri,
  toUri,
  UriBuilder,
  Validator,
} from 'uriscan';
import { scanLines } from 'uriscan/bulk';
import { publicSuffix, registrableDomain, subdomain } from 'uriscan/domain';
import { type LogFieldName, type LogFormatName, type LogOptions, scanLog } from 'uriscan/logs';
import { fromFilePath, parseDataUri, toFilePath } from 'uriscan/schemes';
import { parseTemplate, type TemplateValues, type UriTemplate } from 'uriscan/template';

declare const urls: string[];
const ref = parseUri('/');

export const valid: string[] = urls.filter(isValidUri).filter(isValidIri);
export const mapped: string[] = urls
  .map(normalizeUri)
  .map(normalizeIri)
  .map(toUri)
  .map(toIri)
  .map(canonicalizeUri)
  .map(redactUri)
  .map(toFilePath)
  .map(fromFilePath);
export const hosts: (string | null)[] = urls.map(registrableDomain).map(subdomain).map(publicSuffix);
export const tables = [urls.map(scanLines), urls.map(scanLog)];
export const parts: [string | null, string | null, string[]] = [
  addressKind(ref.host),
  ref.origin,
  ref.queryParamAll(''),
];
export const bodies = [new Response(parseDataUri('data:,').bytes), new Blob([scanLines('').bytes])];
// @ts-expect-error: there is no such requirement
isValidUri('', { requireHost: true });
// @ts-expect-error: rules are added by methods
new Validator({ schemes: ['https'] });

interface Search {
  q: string;
  tags?: string[];
}
interface Point {
  x: number;
}
interface Nested {
  at: Point;
}
declare const search: Search;
declare const nested: Nested;
declare const pairs: QueryPairs;

const builder = new UriBuilder('/').setPort(null).addSegments('users', 7, [1n, 'a']);
builder.addQueryFrom(search).extendQueryWith(search).setQueryFrom(search).setQueryFrom(null);
builder.addQueryFrom(pairs).addQueryFrom(new Map([['a', 1]]));
builder.addQueryFrom([['a', [1, 2]]]).addQueryFrom({ next: new URL('a:b'), ref, none: null });
builder
  .setQueryParam('p', ['a', 'b'])
  .setQueryParam('p', [1, ref] as const)
  .setQueryParam('next', builder);
builder.mergeQuery({ page: 2, cursor: null, tags: [] }).mergeQuery(search).mergeQuery(pairs).setTrailingSlash(true);
export const rests: (string | null)[] = [stripBase(builder, ref), ref.resolve(builder, { relativeBase: true }).href];
// @ts-expect-error: a query has no records
builder.addQueryFrom(nested);
// @ts-expect-error: these are no pairs
builder.addQueryFrom(['a', 'b']);
// @ts-expect-error: that is for setQuery
builder.addQueryFrom('a=b');

export const routes: UriTemplate[] = [parseTemplate('/u/{id}'), parseTemplate('/{a}{/b*}{?c,d*}'), parseTemplate('/')];
routes[0].expand(search);
parseTemplate('{?at*}').expand(nested);
parseTemplate('{+a}{?b,c}').expand({ a: new URL('a:b'), b: builder, c: [ref] });
export const fill = <Text extends string>(template: UriTemplate<Text>, values: TemplateValues<Text>): string =>
  template.expand(values);
// @ts-expect-error: a date has many texts
parseTemplate('{a}').expand({ a: new Date() });
// @ts-expect-error: one template is not another
export const other: UriTemplate<'/{a}'> = parseTemplate('/{b}');
const rest = parseTemplate('/{?rest*}').match('/')?.rest;
export const either: [string[] | undefined, string | undefined] = [rest, rest?.colour];

// Any string will do, and yet the known names stay apart from `string`, for an editor to offer.
type Offers<Option, Names> = [Names] extends [Extract<Option, Names>] ? true : false;
export const offered: [
  Offers<LogOptions['format'], LogFormatName>,
  Offers<LogOptions['field'], LogFieldName>,
  Offers<NonNullable<LogOptions['fields']>[number], LogFieldName>,
] = [true, true, true];
scanLog('', { format: urls[0], field: urls[0], fields: urls });

// A user's strict project. test/types.test.js compiles it against the built types.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Options } from 'ajv';
import {
  addressKind,
  canonicalizeUri,
  type IriReference,
  parseIri,
  parseUri,
  resolveUri,
  type UriReference,
  Validator,
} from 'uriscan';
import { formats, uriResolver } from 'uriscan/ajv';
import { scanStream, type UriTable } from 'uriscan/bulk';
import { registrableDomain } from 'uriscan/domain';
import { matches, patterns } from 'uriscan/grammar';
import { type LogQuery, queryLog, redactLog, scanLog, summarizeLog } from 'uriscan/logs';
import { parseDataUri } from 'uriscan/schemes';
import { parseTemplate } from 'uriscan/template';

export const options: Options = { formats, uriResolver };
export const schema: StandardSchemaV1<unknown, UriReference> = new Validator();
export const iri: IriReference = parseIri(resolveUri(new URL('a:b'), parseUri(new URL('a:c')))).normalize();
export const tables = scanStream(new Blob([patterns.URI_reference]).stream(), { format: 'access-log' });
// @ts-expect-error: a part is read-only
iri.host = 'a';
// @ts-expect-error: there is no such rule
matches('a', 'nope');

const log = scanLog('', { fields: ['status'] });
export const table: UriTable = log;
export const cells: (string | null)[] = [...log].flatMap(({ path, fields }) => [path, fields.status]);
export const sizes: Float64Array = log.numbers('status');
const [first] = (await queryLog('', { by: ['path'], measures: ['count', 'sum:bytes'], since: new Date() })).rows;
export const typed: [string, number, number | null] = [first.path, first.count, first['sum:bytes']];
export const peak: number | undefined = (await summarizeLog('', { onProgress: ({ summary }) => summary().requests }))
  .timeline?.periods[0].count;
export const total: number = (await queryLog('')).rows[0].count;
export const any: string | number | null = (await queryLog('', {} as LogQuery)).rows[0].anything;
// @ts-expect-error: it was not asked for
first.status;
export const clean: Response[] = [];
for await (const bytes of redactLog('', { keepParams: ['a'], format: 'csv' })) clean.push(new Response(bytes));
export const names = [
  canonicalizeUri(iri, { keepParams: ['a'] }),
  addressKind(iri),
  registrableDomain(iri),
  parseDataUri('data:,').mediaType,
];

const template = parseTemplate('/{id}{/rest*}{?a,b:3}');
export const variables: readonly ('id' | 'rest' | 'a' | 'b')[] = template.variables;
export const found: { id: string; rest?: string[]; a?: string; b?: string } | null = template.match(
  template.expand({ id: 1, rest: ['x'] }),
);
// @ts-expect-error: there is no such variable
template.expand({ di: 1 });
// @ts-expect-error: a query's parameter may be absent
template.match('/')?.a.length;
export const loose: string | string[] | undefined = parseTemplate(`${iri}`).match('/')?.anything;

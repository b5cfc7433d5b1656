import { UriFormatError } from '../../errors.js';
import { ANY_REQUEST, COLUMN_LAYOUTS, JSON_LAYOUTS, TEXT_LAYOUTS } from './layouts.js';
import { type FieldMap, readMap } from './map.js';
import type { Sourced } from './names.js';

/** The formats and layouts that are known by name. */
export type LogFormatName =
  | 'lines'
  | 'uri-list'
  | 'access-log'
  | 'text'
  | 'jsonl'
  | 'json'
  | 'csv'
  | 'tsv'
  | 'logfmt'
  | 'ltsv'
  | 'har'
  | 'sitemap'
  | 'combined'
  | 'common-agent'
  | 'common'
  | 'vhost'
  | 's3'
  | 'ssl-request'
  | 'haproxy'
  | 'squid'
  | 'istio'
  | 'envoy'
  | 'alb'
  | 'elb'
  | 'uwsgi'
  | 'uvicorn'
  | 'morgan'
  | 'zeek'
  | 'cloudfront'
  | 'w3c'
  | 'caddy'
  | 'traefik'
  | 'cloudflare'
  | 'google-cloud'
  | 'azure'
  | 'ecs'
  | 'pino'
  | 'envoy-json'
  | 'zeek-json';

/** The request, and the fields that have one name and form in every log. */
export type LogFieldName = Sourced;

/** How to read a log. All of it is optional. */
export interface FormatOptions {
  /** A format, or the name of a layout, such as `'csv'` or `'alb'`. It is detected if absent. */
  format?: LogFormatName | (string & {});
  /** An nginx `log_format` or an Apache `LogFormat`, as it stands in the server's configuration. */
  logFormat?: string;
  /** Which field is scanned as the row's reference: `'request'` by default, `'referer'`, or any field's name. */
  field?: LogFieldName | (string & {});
  /**
   * Settles where common fields come from, each by one of the log's own names. That of a duration may end in a unit.
   * @example { client: 'peer', duration_ms: 'latency:ns' }
   */
  map?: FieldMap | readonly string[];
  /** Judge by RFC 3987, not RFC 3986. */
  iri?: boolean;
  /** A WHATWG label, such as `'windows-1252'`, for bytes that are not UTF-8. A byte-order mark wins over it. */
  encoding?: string;
  /** Whether the first row of a CSV or TSV is a header. It is detected if absent. */
  header?: boolean;
}

/** The options of one input's reader. */
export interface ReadOptions extends FormatOptions {
  map?: FieldMap;
  /** The fields to locate besides the reference. */
  fields?: readonly string[];
  /** The format was not given, but told by the ending of the file's name. */
  isFormatByName?: boolean;
  /** Even a plain list must come with its lines, as `RecordRows`. */
  needsLines?: boolean;
  /** Hears what is worth saying once, and is no error. */
  notice?(topic: string, line: number | undefined, message: string): void;
}

export const FORMATS = [
  'lines',
  'uri-list',
  ANY_REQUEST.name,
  'text',
  'jsonl',
  'json',
  'csv',
  'tsv',
  'logfmt',
  'ltsv',
  'har',
  'sitemap',
];

export function layoutNames(): string[] {
  return [...TEXT_LAYOUTS, ...COLUMN_LAYOUTS, ...JSON_LAYOUTS].map(({ name }) => name);
}

const FORMAT_OF_ENDING: Record<string, string> = {
  // A table's name often belies its delimiter, and `csv` finds out any.
  csv: 'csv',
  tsv: 'csv',
  jsonl: 'jsonl',
  ndjson: 'jsonl',
  ltsv: 'ltsv',
  uri: 'uri-list',
  uris: 'uri-list',
};

/** The format that was given, or that the file's name tells. */
function givenFormat({ format, logFormat, field }: FormatOptions, fileName = ''): string | undefined {
  if (format !== undefined && !FORMATS.includes(format) && !layoutNames().includes(format))
    throw new TypeError(`format must be one of ${[...FORMATS, ...layoutNames()].join(', ')}`);
  if (logFormat !== undefined) {
    if (format !== undefined && format !== ANY_REQUEST.name)
      throw new UriFormatError('give --format or --log-format, not both');
    return undefined;
  }
  if (field !== undefined && ['lines', 'uri-list', 'text'].includes(format ?? ''))
    throw new UriFormatError(`--format ${format} has no fields for --field to choose`);
  const ending = /\.([a-z]+)(\.(gz|zst|bz2|xz|br))?$/.exec(fileName.toLowerCase())?.[1] ?? '';
  return format ?? (Object.hasOwn(FORMAT_OF_ENDING, ending) ? FORMAT_OF_ENDING[ending] : undefined);
}

/** Checks what the user gave, and joins it with what the run has decided for one input. */
export function readOptionsOf(
  given: FormatOptions,
  { fileName, ...own }: Pick<ReadOptions, 'iri' | 'fields' | 'needsLines' | 'notice'> & { fileName?: string } = {},
): ReadOptions {
  const { logFormat, field, iri, encoding, header } = given;
  const [map, format] = [readMap(given.map), givenFormat(given, fileName)];
  return { format, isFormatByName: format !== given.format, logFormat, field, map, iri, encoding, header, ...own };
}

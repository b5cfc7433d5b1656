// The W3C extended log format, as IIS (spaces) and CloudFront (tabs) write it.
import { AS_PATH, IRI } from '../../../assembly/shared/layout.js';
import { type BlockReader, ExtractingReader } from '../../bulk/formats.js';
import { FormatFailure } from './blocks.js';

interface Columns {
  value: number;
  /** The column to join after a `?`, or -1. */
  query: number;
  isRequest: boolean;
}

function columnsOf(names: string[], field: string, line: number): Columns {
  const find = (...wanted: string[]): number => names.findIndex((name) => wanted.includes(name.toLowerCase()));
  const isRequest = field === 'request';
  const stem = isRequest ? find('cs-uri-stem') : -1;
  if (stem >= 0) return { value: stem, query: find('cs-uri-query'), isRequest };
  const value = isRequest ? find('cs-uri') : field === 'referer' ? find('cs(referer)', 'cs(referrer)') : find(field);
  if (value < 0)
    throw new FormatFailure(`line ${line} has no field for "${field}": give --field (it has ${names.join(', ')})`);
  return { value, query: -1, isRequest };
}

function splitEntry(entry: string): (string | null)[] {
  const cells = entry.includes('\t') ? entry.split('\t') : (entry.match(/"(?:[^"]|"")*"(?!\S)|\S+/g) ?? []);
  return cells.map((cell) => {
    const text = /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell.trim();
    return text === '' || text === '-' ? null : text;
  });
}

export function w3cReader(field = 'request'): BlockReader {
  let columns: Columns | undefined;
  return new ExtractingReader((text, line) => {
    const entry = text.trim();
    // The fields may change within a file: IIS writes the directives again at each restart.
    if (/^#Fields:/i.test(entry))
      columns = columnsOf(entry.slice('#Fields:'.length).trim().split(/\s+/), field.toLowerCase(), line);
    if (entry === '' || entry[0] === '#') return [];
    if (!columns) throw new FormatFailure(`line ${line} comes before any #Fields line: check --format`);
    const cells = splitEntry(entry);
    const value = cells[columns.value] ?? null;
    const query = cells[columns.query];
    return [
      {
        text: value && query ? `${value}?${query}` : value,
        mode: columns.isRequest && value?.[0] === '/' ? AS_PATH : 0,
      },
    ];
  }, IRI);
}

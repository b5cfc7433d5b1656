// Telling a format from its first lines. Only the lines up to the first telling one count, so the answer does not
// depend on how much of a live input has come.
import { FormatFailure } from './blocks.js';
import type { Format } from './options.js';

/** After this many lines that tell nothing, the input is taken for a list. */
const MOST_LINES = 30;
/** Only the start of a line is looked at. */
const LINE_START = 2048;

const URI_START = String.raw`(?:[a-z][a-z\d+.-]{0,31}:\/\/|\/)`;
const STARTS_WITH_URI = new RegExp(`^${URI_START}`, 'i');
const URI_IN_LATER_CELL = new RegExp(String.raw`[,;\t] *"?${URI_START}`, 'i');
const URI_NAME = /^(url|uri|iri|href|link|address)$/i;

/** The one of `names` that says that it holds a URI, if there is just one. */
export function soleUriName(names: string[]): string | undefined {
  const found = names.filter((name) => URI_NAME.test(name));
  return found.length === 1 ? found[0] : undefined;
}

function isTableRow(line: string): boolean {
  if (STARTS_WITH_URI.test(line)) return line.includes('\t');
  if (/^[^\s,;"]*[/?:][^\s"]*$/.test(line)) return false;
  const cells = line.split(/[,;\t]/).map((cell) => cell.trim().replaceAll('"', ''));
  return (
    /^sep=.$/.test(line) ||
    (cells.length > 1 && (URI_IN_LATER_CELL.test(line) || cells.some((cell) => URI_NAME.test(cell))))
  );
}

type Clue = Format | 'comment' | 'prose' | 'words' | 'nothing';

function clueOf(line: string): Clue {
  if (/^#(Software|Version|Fields): /.test(line)) return 'w3c';
  // `#` and `#top` are references, and must not make the input a list whose `#` lines are dropped.
  if (/^#+$/.test(line)) return 'nothing';
  if (/^#\S*\s/.test(line)) return 'comment';
  if (/^\{\s*["}]/.test(line)) return 'jsonl';
  if (/^\S+ .* \[[^[\]]+\] "/.test(line)) return 'access-log';
  if (isTableRow(line)) return 'csv';
  if (STARTS_WITH_URI.test(line) || /^[^\s"<]*[/:.?#]\S*$/.test(line)) return 'lines';
  if (line.includes('://')) return 'prose';
  return /[,;\t]/.test(line) ? 'words' : 'nothing';
}

function formatOfName(path: string): Format | undefined {
  const extension = /\.(\w+)(\.gz)?$/.exec(path.toLowerCase())?.[1];
  // A table's name often belies its delimiter, and `csv` finds out any.
  if (extension === 'csv' || extension === 'tsv') return 'csv';
  if (extension === 'jsonl' || extension === 'ndjson') return 'jsonl';
  return extension === 'uris' || extension === 'uri' ? 'uri-list' : undefined;
}

/** The format, or `undefined` if more lines are needed. With `all`, there are no more. */
export function detectFormat(
  lines: string[],
  all: boolean,
  path: string,
  field: string | undefined,
): Format | undefined {
  const named = formatOfName(path);
  if (named) return named;
  const seen = new Set<Clue>();
  const sample = lines
    .map((line) => line.slice(0, LINE_START).trim())
    .filter(Boolean)
    .slice(0, MOST_LINES);
  let told = false;
  for (const line of sample) {
    const clue = clueOf(line);
    if (clue === 'w3c' || clue === 'jsonl' || clue === 'access-log' || clue === 'csv') return clue;
    // A header of plain words, and then cells of which the first is a URI.
    if (clue === 'lines' && seen.has('words') && /[,;]/.test(line)) return 'csv';
    told = clue === 'lines';
    if (told) break;
    seen.add(clue);
  }
  if (!told && !all && sample.length < MOST_LINES) return undefined;
  if (field !== undefined && sample.length > 0) return 'csv';
  if (seen.has('prose')) {
    throw new FormatFailure(
      'cannot tell the format: give --format text to find the URIs in it, or --format lines for one a line',
    );
  }
  return seen.has('comment') ? 'uri-list' : 'lines';
}

// Finding the delimiter, the header and the wanted column at the top of a table.
import { UriFormatError } from '../../errors.js';
import { type CellsDescription, type Description, withoutValues } from '../formats/description.js';
import { COLUMN_NUMBER, FieldSet } from '../formats/fields.js';
import { soleUriName } from '../formats/names.js';
import { describeBare } from '../formats/plain.js';
import { type Listed, listRecords } from '../read/listing.js';
import type { Context } from './candidate.js';
import { findOrigins } from './fields/origins.js';
import { findRequest } from './fields/request.js';
import { columnsOf, fieldCount } from './keyed.js';
import { heldIn } from './records.js';
import { isAnotherHeader, looksLikeHeader } from './tables.js';
import { bytesOf } from './trial.js';

/** How far down a header is looked for, in lines that are not blank. */
const MOST_TITLE_LINES = 30;
const MOST_ROWS = 100;
/** A header, or a cell of the first rows, may have many lines. */
const MOST_LINES = 300;

const DECLARED_DELIMITER = /^sep=([\t -~])$/;
const LIKE_URI = /^(?=[^\s(){}]+$).*[./]/;
const URI_CELL = /^([a-z][a-z\d+.-]*:)?\/\S*$/i;

export interface Table {
  description: Description;
  /** How many lines come before its first row. */
  skipped: number;
  /** It has several columns, and most rows have them all. */
  isRegular: boolean;
  /** Its rows are sentences or code, one of whose lines had such a word as `link` between commas. */
  isProse: boolean;
}

/** Looks for the header or the first row of data in a sample. Anything before is a title. */
export class TableFinder {
  /** The widest line so far, as if it were the header. */
  widest: CellsDescription | undefined;
  /** It has looked as far down as a header may be. */
  isExhausted = false;

  constructor(readonly context: Context) {}

  find(lines: readonly string[]): Table | undefined {
    const { engine, options } = this.context;
    const declaring = lines.findIndex((line) => DECLARED_DELIMITER.test(line.trim() && line.replace(/^\ufeff/, '')));
    const isDeclared = declaring >= 0 && declaring < MOST_TITLE_LINES;
    const delimiters = isDeclared
      ? [lines[declaring].slice(-1)]
      : options.format === 'tsv'
        ? ['\t']
        : ['\t', ',', ';', '|'];
    const first = Math.max(
      lines.findIndex((line) => /[^\s,;]/.test(line)),
      0,
    );
    const end = Math.min(lines.length, first + MOST_LINES);
    const sample = bytesOf(lines.slice(0, end));
    const splits = delimiters
      .filter((delimiter) => delimiter === delimiters[0] || lines.some((line) => line.includes(delimiter)))
      .map((delimiter) => ({
        delimiter,
        records: listRecords(engine, describeBare(delimiter), sample).filter(({ isBroken }) => !isBroken),
      }));
    for (let line = first, titles = 0; line < end; line++) {
      const here = splits.flatMap(({ delimiter, records }) => {
        const at = records.findIndex((record) => record.line === line);
        return at < 0
          ? []
          : [{ delimiter, cells: records[at].values, rows: records.slice(at + 1, at + 1 + MOST_ROWS) }];
      });
      if (here.length === 0 || (isDeclared && line === declaring) || /^[\s,;]*$/.test(lines[line])) continue;
      // A tab is never part of a URI, so it wins; otherwise the delimiter that gives the most cells does.
      const { delimiter, cells, rows } =
        here.find((split) => split.delimiter === '\t' && split.cells.length > 1) ??
        here.reduce((best, split) => (split.cells.length > best.cells.length ? split : best));
      const bare = describeBare(delimiter, cells.length);
      if (cells.length > (this.widest?.width ?? 0)) this.widest = { ...bare, columns: cells };
      // A quote that is still open may yet close, and make one header of several lines.
      if (here.length < splits.length && lines[line].split('"').length % 2 === 0 && cells.length === 1) continue;
      const height = cells.join('').split('\n').length;
      const header = lines[line].replace(/^\ufeff/, '').trim();
      const description = this.#descriptionOf({ ...bare, columns: cells, header }, rows);
      const isRegular =
        cells.length > 1 && 2 * rows.filter(({ values }) => values.length === cells.length).length > rows.length;
      // The sample may end within a cell, or cut a long one. Names with no space at the very top are a header all the same.
      const isProse =
        !isRegular &&
        !(line === first && cells.length > 1 && /^[\w.,;|\t-]+$/.test(header)) &&
        rows.length >= 5 &&
        2 * rows.filter(({ values }) => values.some((cell) => LIKE_URI.test(cell))).length < rows.length;
      const hasHeader = description && (description.wrapping || 'header' in description);
      if (description) return { description, skipped: hasHeader ? line + height : line, isRegular, isProse };
      this.isExhausted = ++titles >= MOST_TITLE_LINES;
      if (this.isExhausted) break;
      line += height - 1;
    }
    return undefined;
  }

  /** Throws, unless there was nothing to read. */
  giveUp(): void {
    const cells = this.widest?.columns;
    if (!cells) return;
    const { field } = this.context.options;
    const names = looksLikeHeader(cells) ? `: ${cells.map((cell) => cell.slice(0, 80)).join(', ')}` : '';
    const problem = field === undefined ? 'cannot tell which column holds the URI' : `there is no column "${field}"`;
    throw new UriFormatError(
      `${problem}; give --field a name or a number (there are ${cells.length} columns${names}), or give --format or --log-format`,
    );
  }

  #descriptionOf(unread: CellsDescription, below: Listed[]): Description | undefined {
    const { field, header, map, logFormat } = this.context.options;
    const { columns: cells, delimiter } = unread;
    const names = new Set(cells);
    const joined = below.findIndex(
      ({ values }) => values.some((value) => value && names.has(value)) && isAnotherHeader(cells, values),
    );
    // Of two columns with one name, the first counts.
    const keys = cells.map((name) => (names.delete(name) ? name : ''));
    const rows = below
      .slice(0, joined < 0 ? undefined : joined)
      .map((row) => ({ ...row, keys: keys.slice(0, row.values.length) }));
    const columns = new Map([...withoutValues(cells), ...columnsOf(rows)]);
    // A title of one word can look like a reference. It is then read as a row, which shows; a dropped row would not.
    const isLoneReference = cells.length === 1 && !/\s/.test(cells[0]) && !looksLikeHeader(cells);
    const holdsUri = isLoneReference || cells.some((cell) => URI_CELL.test(cell));
    const unnamed = field === undefined && cells.length === 1 && holdsUri ? 1 : 0;
    const number = COLUMN_NUMBER.test(field ?? '') ? Number(field) : unnamed;
    const headed = {
      ...unread,
      origins: findOrigins(columns, number ? `${number}` : findRequest(columns)),
      isInferred: true,
    };
    if (number === 0) {
      if (header === false) return undefined;
      const outer = { description: headed, lines: [], fields: fieldCount(headed) };
      const held = holdsUri || !cells.every((cell) => cell.length < 80) ? undefined : heldIn(this.context, outer, rows);
      const isNamed = logFormat === undefined && new FieldSet(headed, map).originsOf(field ?? 'request').length > 0;
      return held && (!isNamed || field !== undefined) ? held.description : isNamed ? headed : undefined;
    }
    const isTitle =
      header !== false && !holdsUri && cells.filter(Boolean).length === 1 && (number > 1 || !soleUriName(cells));
    if (isTitle || (cells.length < number && header !== false)) return undefined;
    const bare = { ...describeBare(delimiter, cells.length), origins: findOrigins(new Map(), `${number}`) };
    return (header ?? looksLikeHeader(cells)) ? headed : bare;
  }
}

// Finding the delimiter, the header and the wanted column at the top of a table.

import { FormatFailure } from './blocks.js';
import { parseRecords } from './csv-records.js';
import { soleUriName } from './detect.js';
import type { InputOptions } from './options.js';

/** How far down a header is looked for, in lines that are not blank. */
const MOST_TITLE_LINES = 30;

export interface TableLayout {
  delimiter: string;
  column: number;
  /** The header's cells, if there is one. */
  header?: string[];
}

function cellsOf(line: string, delimiter: string): string[] {
  // A plain split stands if the line opens a quoted cell that goes on below.
  let found = line.split(delimiter);
  parseRecords(`${line}\n`, delimiter, (cells) => {
    found = cells;
  });
  return found;
}

/** Names hold no slash, colon or dot, and none is a number. */
function looksLikeHeader(cells: string[]): boolean {
  return cells.every((cell) => !/[/:?#]|\w\.\w|^[\d.,-]+$/.test(cell) || cell === '#');
}

/** Takes a table's first lines one by one, until it knows the layout. */
export class HeaderFinder {
  #delimiters: string[];
  #lines = 0;
  /** The widest line so far, for a message. */
  #widest: string[] = [];

  constructor(readonly options: InputOptions) {
    this.#delimiters = options.format === 'tsv' ? ['\t'] : ['\t', ',', ';', '|'];
  }

  /** The layout, if this line is the header or the first row of data. Anything before is a title. */
  take(line: string): TableLayout | undefined {
    const declared = /^sep=(.)$/.exec(line)?.[1];
    if (declared) this.#delimiters = [declared];
    if (declared || /^[\s,;]*$/.test(line)) return undefined;

    // A tab is never part of a URI, so it wins; otherwise the delimiter that gives the most cells does.
    const splits = this.#delimiters.map((delimiter) => ({ delimiter, cells: cellsOf(line, delimiter) }));
    const { delimiter, cells } =
      splits.find((split) => split.delimiter === '\t' && split.cells.length > 1) ??
      splits.reduce((best, split) => (split.cells.length > best.cells.length ? split : best));
    if (cells.length > this.#widest.length) this.#widest = cells;

    const layout = this.#layoutOf(cells, delimiter);
    if (!layout && ++this.#lines >= MOST_TITLE_LINES) this.giveUp();
    return layout;
  }

  /** Throws, unless there was nothing to read. */
  giveUp(): void {
    if (this.#widest.length === 0) return;
    const { field } = this.options;
    const names = looksLikeHeader(this.#widest) ? `: ${this.#widest.join(', ')}` : '';
    const problem = field === undefined ? 'cannot tell which column holds the URI' : `there is no column "${field}"`;
    throw new FormatFailure(
      `${problem}; give --field a name or a number (there are ${this.#widest.length} columns${names}), or another --format`,
    );
  }

  #layoutOf(cells: string[], delimiter: string): TableLayout | undefined {
    const { field, header } = this.options;
    // A title of one word can look like a reference. It is then read as a row, which shows; a dropped row would not.
    const isLoneReference = cells.length === 1 && !/\s/.test(cells[0]) && !looksLikeHeader(cells);
    const holdsUri = isLoneReference || cells.some((cell) => /^([a-z][a-z\d+.-]*:)?\/\S*$/i.test(cell));
    const unnamed = field === undefined && cells.length === 1 && holdsUri ? 1 : 0;
    const number = /^[1-9]\d*$/.test(field ?? '') ? Number(field) : unnamed;
    if (number === 0) {
      const name = (field ?? soleUriName(cells))?.trim().toLowerCase();
      const column = cells.findIndex((cell) => cell.toLowerCase() === name);
      return column < 0 || header === false ? undefined : { delimiter, column, header: cells };
    }
    const isTitle =
      header !== false && !holdsUri && cells.filter(Boolean).length === 1 && (number > 1 || !soleUriName(cells));
    if (isTitle || (cells.length < number && header !== false)) return undefined;
    return { delimiter, column: number - 1, header: (header ?? looksLikeHeader(cells)) ? cells : undefined };
  }
}

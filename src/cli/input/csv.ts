// CSV and TSV. Each block of lines is parsed as it comes, and a quoted cell that is still open waits for the next.

import { IRI } from '../../../assembly/shared/layout.js';
import { linesOf } from '../../bulk/formats.js';
import { Rows, type Value } from '../../bulk/rows.js';
import { reportRow } from '../output/report.js';
import { HeaderFinder, type TableLayout } from './csv-header.js';
import { parseRecords } from './csv-records.js';
import type { InputOptions } from './options.js';
import type { RowReader } from './readers.js';

/** A quote that is open for more lines than this is taken for a mistake, so that it cannot swallow the file. */
const MOST_RECORD_LINES = 1000;

export class TableReader implements RowReader {
  readonly #finder: HeaderFinder;
  #layout: TableLayout | undefined;
  /** Lines that are not yet part of a whole record. The first of them is line `line`. */
  #pending: string[] = [];
  line = 1;

  constructor(
    readonly source: string,
    options: InputOptions,
  ) {
    this.#finder = new HeaderFinder(options);
  }

  *borrow(block: Uint8Array): Generator<Rows> {
    this.#pending = this.#pending.concat(linesOf(block).map((line) => line.replace(/^\ufeff/, '')));
    yield this.#read(false);
  }

  *skipLongLine(): Generator<Rows> {
    yield this.#read(true);
    yield Rows.ofLongLine(this.line++);
  }

  *end(): Generator<Rows> {
    if (!this.#layout) this.#finder.giveUp();
    yield this.#read(true);
  }

  #read(last: boolean): Rows {
    const firstLine = this.line;
    const lines = this.#pending;
    const values: Value[] = [];
    let next = 0;
    while (!this.#layout && next < lines.length) {
      this.#layout = this.#finder.take(lines[next]);
      if (!this.#layout) next++;
    }
    while (this.#layout && next < lines.length) {
      const end = Math.min(next + MOST_RECORD_LINES, lines.length);
      const reached = this.#parse(this.#layout, lines, next, end, values);
      if (reached === next) {
        if (!last && end - next < MOST_RECORD_LINES) break;
        reportRow('failed', this.source, firstLine + next, () => 'a quote is never closed');
      }
      next = Math.max(reached, next + 1);
    }
    this.#pending = lines.slice(next);
    this.line += next;
    return Rows.ofValues(values, IRI, firstLine);
  }

  /** Adds the whole records from line `start` to `end`, and returns the line after the last. */
  #parse(
    { delimiter, column, header }: TableLayout,
    lines: string[],
    start: number,
    end: number,
    values: Value[],
  ): number {
    let line = start;
    parseRecords(`${lines.slice(start, end).join('\n')}\n`, delimiter, (cells, lineCount) => {
      // The header comes again where files were joined.
      const isHeader = header?.every((name, index) => name === cells[index]);
      if (!isHeader && cells.some(Boolean)) values.push({ text: cells[column] || null, line });
      line += lineCount;
    });
    return line;
  }
}

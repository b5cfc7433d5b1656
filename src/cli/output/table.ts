// Rows as a table for people, or as records for programs.
import { padded, widthOf } from './columns.js';
import { jsonObjects, type OutputForm } from './records.js';
import { csvCell, jsonText, tsvCell } from './safe-text.js';

export interface TableColumn {
  alignsRight?: boolean;
  /** A longer cell is not cut, and pushes the rest of its line to the right. */
  mostWidth?: number;
  /** Is applied to a cell after its padding, as a colour must be. */
  style?(cell: string): string;
}

/** Lines cells up by how wide they are on a terminal. */
export class Table {
  readonly widths: number[];

  constructor(
    readonly columns: TableColumn[],
    readonly gap: string,
  ) {
    this.widths = columns.map(() => 0);
  }

  /** Widens the columns for a row. Each row is measured before the first is written. */
  measure(cells: readonly string[]): void {
    cells.forEach((cell, place) => {
      const { mostWidth = Number.POSITIVE_INFINITY } = this.columns[place];
      this.widths[place] = Math.max(this.widths[place], Math.min(widthOf(cell), mostWidth));
    });
  }

  lineOf(cells: readonly string[]): string {
    const shown = cells.map((cell, place) => {
      const { alignsRight, style } = this.columns[place];
      const width = this.widths[place];
      const aligned = alignsRight ? ' '.repeat(Math.max(width - widthOf(cell), 0)) + cell : padded(cell, width);
      return style?.(aligned) ?? aligned;
    });
    return shown.join(this.gap);
  }
}

/** How one of the forms for programs writes a row. A number is written as it is. */
export interface RecordForm {
  text(value: string): string;
  absent: string;
  lineOf(cells: string[]): string;
}

export function recordForm(form: Exclude<OutputForm, 'table'>, names: string[]): RecordForm {
  if (form === 'jsonl') return { text: (value) => `"${jsonText(value)}"`, absent: 'null', lineOf: jsonObjects(names) };
  const [text, separator] = form === 'csv' ? [csvCell, ','] : [tsvCell, '\t'];
  return { text, absent: '', lineOf: (cells) => cells.join(separator) };
}

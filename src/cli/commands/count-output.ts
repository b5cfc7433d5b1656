// The forms in which `count` writes.
import { FIELD } from '../../logs/formats/names.js';
import { decimalText, numberOf, type Quantity } from '../../logs/query/decimals.js';
import type { InputOptions } from '../input/options.js';
import type { OutputForm } from '../output/records.js';
import { setHeading, writeText } from '../output/results.js';
import { recordForm, Table, type TableColumn } from '../output/table.js';
import { styled } from '../output/terminal.js';

const BAR_WIDTH = 20;
/** In a table, a key before another is padded to its widest cell up to this width, and then by one more space. */
const INNER_KEY: TableColumn = { mostWidth: 40, style: (cell) => `${cell} ` };

export interface CountFlags extends InputOptions {
  by: string[];
  sum?: string;
  sort?: string;
  top?: number;
  output: OutputForm;
}

/** Groups in order, each with a printable cell for each name. */
export interface Counts {
  names: string[];
  ranked: Int32Array;
  quantityOf(entry: number): Quantity;
  cellsOf(entry: number): string[];
}

/** By the bytes of one cell, and then as they were. With `numberIn`, numbers come first and in their order, as in a question. */
export function sortedByCell(counts: Counts, place: number, numberIn?: (cell: string) => number | undefined): Counts {
  // The ranking may be a view of the engine's memory, which `numberIn` may move.
  const items = Array.from(counts.ranked.slice(), (entry) => {
    const cell = counts.cellsOf(entry)[place];
    return { entry, bytes: Buffer.from(cell), number: numberIn?.(cell) ?? Number.MAX_VALUE };
  });
  items.sort((one, other) => one.number - other.number || one.bytes.compare(other.bytes));
  return { ...counts, ranked: Int32Array.from(items, ({ entry }) => entry) };
}

function writeTable({ names, ranked, quantityOf, cellsOf }: Counts): void {
  const sizeOf = (entry: number): number => Math.max(numberOf(quantityOf(entry)), 0);
  const largest = ranked.reduce((most, entry) => Math.max(most, sizeOf(entry)), 0);
  const rowOf = (entry: number): string[] => [
    decimalText(quantityOf(entry)),
    '█'.repeat(Math.ceil((sizeOf(entry) / largest || 0) * BAR_WIDTH)).padEnd(BAR_WIDTH),
    ...cellsOf(entry),
  ];
  const keyColumns = names.map((_, place) => (place < names.length - 1 ? INNER_KEY : { mostWidth: 0 }));
  const table = new Table([{ alignsRight: true }, { style: (bar) => styled('cyan', bar) }, ...keyColumns], ' ');
  for (const entry of ranked) table.measure(rowOf(entry));
  for (const entry of ranked) writeText(`${table.lineOf(rowOf(entry))}\n`);
}

export function writeCounts(counts: Counts, form: OutputForm): void {
  const { names: keys, ranked, quantityOf, cellsOf } = counts;
  if (form === 'table' && keys.length > 0) {
    writeTable(counts);
    return;
  }
  const names = [
    'count',
    ...(keys.length === 1 ? ['value'] : keys.map((key) => (key === 'count' ? FIELD + key : key))),
  ];
  const { text, lineOf } = recordForm(form === 'table' ? 'tsv' : form, names);
  if (form === 'csv') setHeading(`${lineOf(names.map(text))}\n`);
  for (const entry of ranked) writeText(`${lineOf([decimalText(quantityOf(entry)), ...cellsOf(entry).map(text)])}\n`);
}

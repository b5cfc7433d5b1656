// The forms in which `count` writes.
import { FIELD } from '../../logs/formats/names.js';
import { decimalText, numberOf, type Quantity } from '../../logs/query/decimals.js';
import type { InputOptions } from '../input/options.js';
import { jsonObjects, type OutputForm } from '../output/records.js';
import { setHeading, writeText } from '../output/results.js';
import { csvCell, jsonText, tsvCell } from '../output/safe-text.js';
import { styled } from '../output/terminal.js';

const BAR_WIDTH = 20;
/** In a table, a column is padded to its widest cell, up to this. */
const WIDEST_PADDED = 40;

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

/** By the bytes of one cell, or by its number; and then as they were. */
export function sortedByCell(counts: Counts, place: number, isNumeric = false): Counts {
  const items = Array.from(counts.ranked, (entry) => {
    const cell = counts.cellsOf(entry)[place];
    return {
      entry,
      bytes: Buffer.from(cell),
      number: isNumeric && /^\d+(\.\d+)?$/.test(cell) ? Number(cell) : Number.MAX_VALUE,
    };
  });
  items.sort((one, other) => one.number - other.number || one.bytes.compare(other.bytes));
  return { ...counts, ranked: Int32Array.from(items, ({ entry }) => entry) };
}

export function writeCounts({ names: keys, ranked, quantityOf, cellsOf }: Counts, form: OutputForm): void {
  const names = keys.length === 1 ? ['value'] : keys.map((key) => (key === 'count' ? FIELD + key : key));
  const countOf = (entry: number): string => decimalText(quantityOf(entry));
  let lineOf = (entry: number): string => [countOf(entry), ...cellsOf(entry).map(tsvCell)].join('\t');
  if (form === 'csv') {
    setHeading(`${['count', ...names].map(csvCell).join(',')}\n`);
    lineOf = (entry) => [countOf(entry), ...cellsOf(entry).map(csvCell)].join(',');
  } else if (form === 'jsonl') {
    const objectOf = jsonObjects(['count', ...names]);
    lineOf = (entry) => objectOf([countOf(entry), ...cellsOf(entry).map((cell) => `"${jsonText(cell)}"`)]);
  } else if (form === 'table' && keys.length > 0) {
    const sizeOf = (entry: number): number => Math.max(numberOf(quantityOf(entry)), 0);
    const widest = (width: (entry: number) => number): number =>
      ranked.reduce((most, entry) => Math.max(most, width(entry)), 0);
    const countWidth = widest((entry) => countOf(entry).length);
    const largest = widest(sizeOf);
    const widths = names.slice(0, -1).map(
      (_, index) =>
        Math.min(
          widest((entry) => cellsOf(entry)[index].length),
          WIDEST_PADDED,
        ) + 1,
    );
    lineOf = (entry) => {
      const bar = '█'.repeat(Math.ceil((sizeOf(entry) / largest || 0) * BAR_WIDTH)).padEnd(BAR_WIDTH);
      return [
        countOf(entry).padStart(countWidth),
        styled('cyan', bar),
        ...cellsOf(entry).map((cell, index) => cell.padEnd(widths[index] ?? 0)),
      ].join(' ');
    };
  }
  for (const entry of ranked) writeText(`${lineOf(entry)}\n`);
}

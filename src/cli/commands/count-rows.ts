// Adding rows to a tally. With several keys, a value is their cells with a tab between.

import { TAB } from '../../../assembly/shared/ascii.js';
import { type Column, ColumnWriter } from '../../bulk/column.js';
import type { Rows } from '../../bulk/rows.js';
import type { Amounts, Tally } from '../../bulk/tally.js';
import { printable } from '../../messages.js';
import { decodeLosslessly } from '../../scanner/text.js';
import { decode } from '../../scanner/utf8.js';
import { emptyAmounts } from '../keys/amounts.js';
import type { Key } from '../keys/keys.js';
import type { Source } from '../output/report.js';

const ESCAPED_TAB = Buffer.from('%09');

/** False if the row lacks the value. */
function appendCell(writer: ColumnWriter, { bytes, spans }: Column, row: number): boolean {
  const start = spans[2 * row];
  const end = spans[2 * row + 1];
  if (start < 0) return false;
  const target = writer.reserve(3 * (end - start) + 1);
  for (let index = start; index < end; index++) {
    if (bytes[index] === TAB) writer.append(ESCAPED_TAB);
    else target[writer.used++] = bytes[index];
  }
  return true;
}

/** Writes the cells of a row, each with a tab after it. */
function appendCells(writer: ColumnWriter, columns: Column[], row: number): boolean {
  for (const column of columns) {
    if (!appendCell(writer, column, row)) return false;
    writer.bytes[writer.used++] = TAB;
  }
  return true;
}

function picked({ wholes, billionths }: Amounts, rows: number[]): Amounts {
  const amounts = emptyAmounts(rows.length);
  rows.forEach((row, index) => {
    amounts.wholes[index] = wholes[row];
    amounts.billionths[index] = billionths[row];
  });
  return amounts;
}

/** A row that lacks any of the keys is left out. A parameter, which comes last, counts once for each of its values. */
export function rowCounter(keys: Key[], sum: Key | undefined, tally: Tally): (rows: Rows, source: Source) => void {
  const writer = new ColumnWriter();
  const { lists } = keys[keys.length - 1];
  const add = (column: Column, amounts?: Amounts): void =>
    amounts ? tally.addAmounts(column, amounts) : tally.add(column);
  return (rows, source) => {
    const columns = keys.slice(0, lists ? -1 : undefined).map((key) => key.column(rows, source));
    const amounts = sum?.amounts(rows, source);
    if (!lists && columns.length === 1) return add(columns[0], amounts);
    writer.start();
    const counted: number[] = [];
    const all = lists?.(rows);
    for (let row = 0; row < rows.length; row++) {
      if (!all) {
        const hasAll = appendCells(writer, columns, row);
        writer.used -= Number(hasAll);
        writer.endRow(hasAll);
        continue;
      }
      for (const value of all[row] ?? []) {
        const hasAll = appendCells(writer, columns, row);
        writer.append(Buffer.from(printable(value)));
        writer.endRow(hasAll);
        counted.push(row);
      }
    }
    add(writer.finish(), amounts && all ? picked(amounts, counted) : amounts);
  };
}

/** Values are counted as they were logged. Two that print alike become one here, as they would in a merge. */
export function makePrintable(tally: Tally, hasCells: boolean): void {
  for (const entry of tally.entries()) {
    if (tally.isPlain(entry)) continue;
    const bytes = tally.bytesOf(entry);
    const text = decodeLosslessly(bytes);
    const shown = hasCells ? text.split('\t').map(printable).join('\t') : printable(text);
    if (shown !== text || text !== decode(bytes)) tally.rename(entry, shown);
  }
}

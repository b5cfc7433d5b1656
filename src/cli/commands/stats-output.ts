// The forms in which `stats` writes. Only the table is rounded.
import { decimalText, numberOf } from '../../logs/query/decimals.js';
import type { Measure } from '../../logs/query/measures.js';
import type { Question } from '../../logs/query/question.js';
import { printable } from '../../messages.js';
import { rounded, widthOf } from '../output/columns.js';
import type { OutputForm } from '../output/records.js';
import { writeText } from '../output/results.js';
import { recordForm, Table } from '../output/table.js';
import { isTerminal, STDOUT, styled } from '../output/terminal.js';

const GAP = '  ';

function writeTable(question: Question, measures: Measure[], ranked: Int32Array): void {
  const { by } = question;
  const shown = (entry: number, measure: Measure): string => {
    const quantity = question.quantityOf(entry, measure);
    if (quantity === null) return '-';
    const isTime = measure.isLikeKey && measure.key?.type === 'time';
    return isTime ? new Date(numberOf(quantity)).toISOString() : rounded(numberOf(quantity));
  };
  const cellsOf = (entry: number): string[] => [
    ...question.valuesOf(entry),
    ...measures.map((each) => shown(entry, each)),
  ];
  // Of neighbours that measure one key, only the first names it. That keeps the default measures within 80 columns.
  const headings = measures.map(({ name, key }, place) =>
    key && key.name === measures[place - 1]?.key?.name ? name.slice(0, name.indexOf(':')) : name,
  );
  const header = [...by.map(({ name }) => name), ...headings].map(printable);
  const table = new Table(
    header.map((_, place) => ({ alignsRight: place >= by.length })),
    GAP,
  );
  table.measure(header);
  for (const entry of ranked) table.measure(cellsOf(entry));
  const { widths } = table;
  // The widest key gives way, so that the table fits the screen.
  const widest = widths.indexOf(Math.max(...widths.slice(0, by.length)));
  const excess = widthOf(table.lineOf(header)) - ((isTerminal(STDOUT) && process.stdout.columns) || 80);
  if (widest >= 0 && excess > 0) widths[widest] = Math.max(widths[widest] - excess, widthOf(header[widest]));
  // A row with a key that is too long takes two lines, so that its numbers stay in their columns.
  const lineOf = (cells: string[]): string => {
    if (widest < 0 || widthOf(cells[widest]) <= widths[widest]) return table.lineOf(cells);
    const rest = cells.map((cell, place) => (place > widest ? cell : ''));
    return `${table.lineOf(cells.slice(0, widest + 1))}\n${table.lineOf(rest)}`;
  };
  writeText(`${styled('bold', lineOf(header))}\n`);
  for (const entry of ranked) writeText(`${lineOf(cellsOf(entry))}\n`);
}

export function writeStats(question: Question, measures: Measure[], ranked: Int32Array, form: OutputForm): void {
  if (ranked.length === 0) return;
  if (form === 'table') {
    writeTable(question, measures, ranked);
    return;
  }
  const names = [...question.by, ...measures].map(({ name }) => name);
  const { text, absent, lineOf } = recordForm(form, names);
  if (form !== 'jsonl') writeText(`${lineOf(names.map(text))}\n`);
  for (const entry of ranked) {
    const quantities = measures.map((measure) => question.quantityOf(entry, measure));
    const cells = [
      ...question.valuesOf(entry).map(text),
      ...quantities.map((each) => (each === null ? absent : decimalText(each))),
    ];
    writeText(`${lineOf(cells)}\n`);
  }
}

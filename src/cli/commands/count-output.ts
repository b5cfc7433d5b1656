// Ranking a tally, and writing it.

import type { Tally } from '../../bulk/tally.js';
import { decode } from '../../scanner/utf8.js';
import { amountText, BILLION } from '../keys/amounts.js';
import type { OutputForm } from '../output/records.js';
import { setHeading, writeText } from '../output/results.js';
import { csvCell, jsonText, tsvCell } from '../output/safe-text.js';
import { styled } from '../output/terminal.js';

const BAR_WIDTH = 20;
/** In a table, a column is padded to its widest cell, up to this. */
const WIDEST_PADDED = 40;

/** The first `top` entries in order. With a small `top`, most entries are turned away by one comparison. */
function rank(tally: Tally, top: number): Uint32Array {
  const compare = (a: number, b: number): number => tally.compare(a, b);
  const best = new Uint32Array(Math.min(tally.size, 2 * top));
  let used = 0;
  let worst = 0;
  for (const entry of tally.entries()) {
    if (used === best.length) {
      used = top;
      worst = best.sort(compare)[top - 1];
    }
    if (!worst || compare(entry, worst) < 0) best[used++] = entry;
  }
  return best.subarray(0, used).sort(compare).subarray(0, top);
}

/** `names` has one for each column of values. The tally's values are printable already. */
export function writeCounts(tally: Tally, top: number, form: OutputForm, names: string[]): void {
  const ranked = rank(tally, top);
  const countOf = (entry: number): string => amountText(tally.countOf(entry), tally.billionthsOf(entry));
  const cellsOf = (entry: number): string[] => {
    const cells = decode(tally.bytesOf(entry)).split('\t');
    return names.map((_, index) => cells[index] ?? '');
  };
  let lineOf = (entry: number): string => [countOf(entry), ...cellsOf(entry).map(tsvCell)].join('\t');
  if (form === 'csv') {
    setHeading(`${['count', ...names].map(csvCell).join(',')}\n`);
    lineOf = (entry) => [countOf(entry), ...cellsOf(entry).map(csvCell)].join(',');
  } else if (form === 'jsonl') {
    lineOf = (entry) =>
      `{"count":${countOf(entry)}${cellsOf(entry)
        .map((cell, index) => `,"${jsonText(names[index])}":"${jsonText(cell)}"`)
        .join('')}}`;
  } else if (form === 'table') {
    const sizeOf = (entry: number): number => Math.max(tally.countOf(entry) + tally.billionthsOf(entry) / BILLION, 0);
    const widest = (width: (entry: number) => number): number =>
      ranked.reduce((most, entry) => Math.max(most, width(entry)), 0);
    const countWidth = widest((entry) => countOf(entry).length);
    const widths = names.slice(0, -1).map(
      (_, index) =>
        Math.min(
          widest((entry) => cellsOf(entry)[index].length),
          WIDEST_PADDED,
        ) + 1,
    );
    lineOf = (entry) => {
      const bar = '█'.repeat(Math.ceil((sizeOf(entry) / sizeOf(ranked[0]) || 0) * BAR_WIDTH)).padEnd(BAR_WIDTH);
      return [
        countOf(entry).padStart(countWidth),
        styled('cyan', bar),
        ...cellsOf(entry).map((cell, index) => cell.padEnd(widths[index] ?? 0)),
      ].join(' ');
    };
  }
  for (const entry of ranked) writeText(`${lineOf(entry)}\n`);
}

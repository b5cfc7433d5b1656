// Ranking a tally, and writing it.
import type { Tally } from '../../bulk/tally.js';
import { decode } from '../../scanner/text.js';
import { type OutputForm, recordWriter } from '../output/records.js';
import { writeText } from '../output/results.js';
import { styled } from '../output/terminal.js';

const BAR_WIDTH = 20;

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

function barWriter(largest: number): (record: { count: number; value: string }) => void {
  return ({ count, value }) => {
    const bar = '█'.repeat(Math.ceil((count / largest) * BAR_WIDTH)).padEnd(BAR_WIDTH);
    writeText(`${`${count}`.padStart(`${largest}`.length)} ${styled('cyan', bar)} ${value}\n`);
  };
}

/** The tally's values are printable already. */
export function writeCounts(tally: Tally, top: number, form: OutputForm): void {
  const ranked = rank(tally, top);
  if (ranked.length === 0) return;
  const write = form === 'table' ? barWriter(tally.countOf(ranked[0])) : recordWriter(form, form === 'csv');
  for (const entry of ranked) write({ count: tally.countOf(entry), value: decode(tally.bytesOf(entry)) });
}

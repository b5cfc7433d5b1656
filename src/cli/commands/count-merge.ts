// Adding up earlier outputs of `count`.
import type { Tally } from '../../bulk/tally.js';
import { printable } from '../../messages.js';
import type { FileOptions } from '../input/options.js';
import { forEachTextLine } from '../input/text-lines.js';
import { emptyAmounts, readAmount } from '../keys/amounts.js';
import { readTsvCell } from '../output/safe-text.js';

const AMOUNT = /^ *(-?\d{1,16}(?:\.\d{1,9})?)$/;

/** Returns how many columns of values there are. */
export async function merge(options: FileOptions, tally: Tally): Promise<number> {
  const amount = emptyAmounts(1);
  let width = 1;
  await forEachTextLine([], options, ({ text, source, line }) => {
    const [first, ...cells] = text.split('\t');
    const digits = Buffer.from(AMOUNT.exec(first)?.[1] ?? '');
    readAmount(digits, 0, digits.length, amount, 0);
    if (Number.isNaN(amount.wholes[0])) {
      if (text.trim())
        source.reportRow('failed', line, () => 'expected a count, a tab and a value, as count writes them');
      return;
    }
    // Some engines drop the tab before an empty value, and Hadoop adds one after a line that has none.
    while (cells.at(-1) === '') cells.pop();
    width = Math.max(width, cells.length);
    tally.addText(cells.map((cell) => printable(readTsvCell(cell))).join('\t'), amount.wholes[0], amount.billionths[0]);
  });
  return width;
}

// Adding up earlier outputs of `count`.
import { decimalOf } from '../../logs/query/decimals.js';
import { isNumber, KEYS } from '../../logs/query/keys.js';
import { noSuch } from '../../logs/query/mistakes.js';
import { Sums } from '../../logs/query/sums.js';
import { printable } from '../../messages.js';
import { Failure, Interrupted } from '../failure.js';
import { forEachTextLine, type TextLine } from '../input/text-lines.js';
import { catchingInterrupt } from '../interrupt.js';
import { readTsvCell } from '../output/safe-text.js';
import { sayPartial } from './ask.js';
import { type CountFlags, type Counts, sortedByCell, writeCounts } from './count-output.js';

function whyNoCount(cell: string): string {
  return /^ *-?\d{16,}(\.\d+)?$/.test(cell)
    ? 'this sum is above 2⁵³, so it was rounded, and cannot be merged exactly; count all the parts in one run'
    : 'expected a count, a tab and a value, as count writes them';
}

export async function merge(args: string[], options: CountFlags): Promise<void> {
  const { by, where, since, until, sum, sort = 'count', top } = options;
  if (where ?? since ?? until ?? sum)
    throw new Failure(
      '--merge only adds up counts: give --where, --since, --until and --sum to the runs that make them',
    );
  if (sort !== 'count' && !by.includes(sort))
    throw new Failure(`--sort: ${noSuch('column', sort, ['count', ...by])}. With --merge, --by names the columns`);
  // Arguments are files here, since a line of counts is nothing that one would type.
  const input = [...(options.input ?? []), ...args];
  // How many cells there are is known only at the end. They are printable, so they can stay joined by their tabs.
  const sums = new Sums();
  let [width, read] = [by.length, 0];
  const visit = ({ text, reporter, line }: TextLine): void => {
    const [first, ...cells] = text.split('\t');
    const decimal = decimalOf(first);
    if (!decimal) {
      if (text.trim()) reporter.reportRow('failed', line, () => whyNoCount(first));
      return;
    }
    // Some engines drop the tab before an empty value, and Hadoop adds one after a line that has none.
    while (cells.at(-1) === '') cells.pop();
    width = Math.max(width, cells.length);
    sums.add(cells.map((cell) => printable(readTsvCell(cell))).join('\t'), decimal);
    read++;
  };
  const isPartial = await catchingInterrupt(() =>
    forEachTextLine([], { ...options, input: input.length ? input : undefined }, visit, true),
  ).catch((error) => (error instanceof Interrupted ? true : Promise.reject(error)));

  const names = Array.from({ length: Math.max(width, 1) }, (_, index) => by[index] ?? `value${index + 1}`);
  const counts: Counts = {
    names,
    ranked: sort === 'count' ? sums.ranked(true, top) : sums.ranked(false),
    quantityOf: (entry) => sums.sumOf(entry),
    cellsOf(entry) {
      const cells = sums.textOf(entry).split('\t');
      return names.map((_, index) => cells[index] ?? '');
    },
  };
  const isNumeric = Object.hasOwn(KEYS, sort) && isNumber(KEYS[sort as keyof typeof KEYS].type);
  const sorted =
    sort === 'count'
      ? counts
      : sortedByCell(counts, by.indexOf(sort), isNumeric ? (cell) => sums.numberIn(cell) : undefined);
  writeCounts({ ...sorted, ranked: sorted.ranked.subarray(0, top) }, options.output);
  if (isPartial) sayPartial(read);
}

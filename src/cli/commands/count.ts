import type { Command } from 'commander';
import type { Quantity } from '../../logs/query/decimals.js';
import { printable } from '../../messages.js';
import { Failure } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import { areFiles } from '../input/paths.js';
import { keyHelp } from '../keys.js';
import { addOutputOptions } from '../output/flags.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { ask, explainNoValues, keysOf } from './ask.js';
import { merge } from './count-merge.js';
import { type CountFlags, type Counts, sortedByCell, writeCounts } from './count-output.js';
import { define, positiveInteger, repeatable } from './define.js';

async function countRows(args: string[], flags: CountFlags): Promise<void> {
  const { by, sum, top, output } = flags;
  if (by.length === 0 && sum === undefined)
    throw new Failure('count needs --by, such as --by path; or --sum, or --merge');
  const measure = sum === undefined ? 'count' : `sum:${sum}`;
  // The first column is headed `count`, whatever it adds up.
  const sort = !by.includes(flags.sort ?? '') && [sum, 'count'].includes(flags.sort) ? undefined : flags.sort;
  const hasFiles = !flags.input && areFiles(args);
  const options = { ...flags, measures: [measure], sort, ...(hasFiles && { input: args }) };
  await ask('question', hasFiles ? [] : args, options, ({ question }, outcome) => {
    const isTimeline = flags.sort === undefined && isTerminal(STDOUT) && question.by[0]?.isOnClock;
    const quantityOf = (entry: number): Quantity | null => question.quantityOf(entry, question.measures[0]);
    const ranked = question.ranked(printable, isTimeline && !top ? by[0] : undefined);
    const counts: Counts = {
      names: by,
      ranked: sum === undefined ? ranked : ranked.filter(quantityOf),
      quantityOf: (entry) => quantityOf(entry) as Quantity,
      cellsOf: (entry) => question.valuesOf(entry),
    };
    if (outcome.matched > 0 && counts.ranked.length === 0) {
      const named = [...(by.length > 0 ? [`--by ${by}`] : []), ...(sum === undefined ? [] : [`--sum ${sum}`])];
      explainNoValues(named.join(' and '), question, options, outcome);
    }
    // With --top, they are still the largest periods that are shown.
    writeCounts(isTimeline && top ? sortedByCell(counts, 0) : counts, output);
  });
}

async function count(args: string[], flags: Partial<CountFlags> & { merge?: boolean }): Promise<void> {
  const output = flags.output ?? (isTerminal(STDOUT) ? 'table' : 'tsv');
  await (flags.merge ? merge : countRows)(args, { ...flags, by: keysOf(flags.by), output });
}

export function defineCount(program: Command): void {
  const example = 'uriscan count --by path --where status=404 --top 10 access.log';
  const command = define(program, 'count', 'count the values of one key or several, largest first', example)
    .argument('[file-or-uri...]')
    .option('--by <keys>', 'what to count: a key, or several with commas between', repeatable)
    .option('--sum <key>', 'add up this number, such as bytes, in place of 1; without --by, one total')
    .option(
      '--sort <key>',
      'order by this key of --by, least first (default: largest count first; on a terminal, times in order)',
    )
    .option('--top <n>', 'print only the first N', positiveInteger)
    .option('--merge', 'add up earlier outputs of count; arguments are then files')
    .addHelpText('after', keyHelp);
  addInputOptions(addOutputOptions(command, 'tsv')).action(count);
}

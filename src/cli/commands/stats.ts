import type { Command } from 'commander';
import { MEASURE_HELP } from '../../logs/query/measures.js';
import { printable } from '../../messages.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { keyHelp } from '../keys.js';
import { addOutputOptions } from '../output/flags.js';
import type { OutputForm } from '../output/records.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { ask, explainNoValues, keysOf } from './ask.js';
import { commaList, define, filesFrom, positiveInteger, repeatable } from './define.js';
import { writeStats } from './stats-output.js';

interface StatsFlags extends InputOptions {
  by?: string[];
  measure?: string[];
  sort?: string;
  top?: number;
  output?: OutputForm;
}

const DEFAULT_MEASURES = [
  'count',
  ...['mean', 'p50', 'p95', 'p99', 'max'].map((kind) => `${kind}:duration_ms`),
  'sum:bytes',
];

async function stats(files: string[], flags: StatsFlags): Promise<void> {
  const { measure, sort, output = isTerminal(STDOUT) ? 'table' : 'tsv' } = flags;
  const by = keysOf(flags.by);
  const hasDefaultMeasures = measure === undefined;
  const measures = [...new Set(measure ?? DEFAULT_MEASURES)];
  const options = { ...flags, by, measures, hasDefaultMeasures, input: filesFrom(files, flags) };
  await ask('question', [], options, ({ question }, outcome) => {
    question.expectDistinctNames();
    const ranked = question.ranked(printable);
    if (outcome.matched > 0 && ranked.length === 0) explainNoValues(`--by ${by}`, question, options, outcome);
    const empty = question.measures.filter((each) =>
      ranked.every((entry) => question.quantityOf(entry, each) === null),
    );
    const isAsked = (name: string): boolean => !hasDefaultMeasures || name === sort;
    const unanswered = empty.map(({ name }) => name).filter(isAsked);
    // With --top, a row that is not shown may have one.
    if (outcome.matched > 0 && ranked.length > 0 && unanswered.length > 0 && ranked.length !== flags.top)
      explainNoValues(`${unanswered}`, question, options, outcome);
    const shown = question.measures.filter(
      (each) => isAsked(each.name) || !empty.includes(each) || !each.key || outcome.fields.has(each.key.name),
    );
    writeStats(question, shown, ranked, output);
  });
}

export function defineStats(program: Command): void {
  const example = 'uriscan stats --by route --measure count,distinct:client,p95:bytes --top 10 access.log';
  const command = define(program, 'stats', 'means, percentiles and distinct counts, by any keys', example)
    .argument('[file...]')
    .option(
      '--by <keys>',
      'what to group by: a key, or several with commas between (default: one row of totals)',
      repeatable,
    )
    .option(
      '--measure <measures>',
      `with commas between: ${MEASURE_HELP} (default: the count, and what the log has of duration_ms and bytes)`,
      commaList,
    )
    .option('--sort <measure>', 'a measure, largest first; or a key of --by, least first (default: the first measure)')
    .option('--top <n>', 'print only the first N', positiveInteger)
    .addHelpText('after', keyHelp);
  addInputOptions(addOutputOptions(command, 'tsv')).action(stats);
}

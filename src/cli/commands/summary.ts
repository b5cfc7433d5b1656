import type { Command } from 'commander';
import type { SummaryShape } from '../../logs/query/summary.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { holdReports, runReporter } from '../output/report.js';
import { writeText } from '../output/results.js';
import { jsonLine } from '../output/safe-text.js';
import { ask } from './ask.js';
import { define, filesFrom, positiveInteger } from './define.js';

interface SummaryFlags extends InputOptions, SummaryShape {
  json?: boolean;
}

async function summary(files: string[], flags: SummaryFlags): Promise<void> {
  const { screenOf } = await import('./summary-screen.js');
  const input = filesFrom(files, flags);
  const reports = holdReports('invalid', 'missing');
  await ask('summary', [], { ...flags, input }, (job, outcome) => {
    const result = job.result(outcome, runReporter.counts, reports);
    const sources = reports.filter(({ topic }) => topic === 'invalid').map(({ source }) => source);
    writeText(flags.json ? jsonLine(result) : screenOf(result, { inputs: outcome.inputs, sources, zone: flags.tz }));
  });
}

export function defineSummary(program: Command): void {
  const description = 'a log on one screen; "uriscan FILE" does the same';
  const command = define(program, 'summary', description, 'uriscan summary --where bot=false access.log')
    .argument('[file...]')
    .option('--top <n>', 'how long each list is at most (default: 5)', positiveInteger)
    .option('--periods <n>', 'how many periods the timeline has at most (default: 12)', positiveInteger)
    .option('--json', 'print it as one line of JSON');
  addInputOptions(command).action(summary);
}

import type { Command } from 'commander';
import { Tally } from '../../bulk/tally.js';
import { Failure } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRows } from '../input/rows.js';
import { forEachTextLine } from '../input/text-lines.js';
import { type OutputForm, outputOption } from '../output/records.js';
import { reportRow, warn } from '../output/report.js';
import { printable, readTsvCell } from '../output/safe-text.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { writeCounts } from './count-output.js';
import { rowCounter } from './count-rows.js';
import { countLaterRanges } from './count-threads.js';
import { define, positiveInteger } from './define.js';

interface CountOptions extends InputOptions {
  by?: string;
  top?: number;
  merge?: boolean;
  output?: OutputForm;
}

/** Arguments are files here, since a line of counts is nothing that one would type. */
function merge(files: string[], options: CountOptions, tally: Tally): Promise<void> {
  const input = [...(options.input ?? []), ...files];
  return forEachTextLine([], { ...options, input: input.length ? input : undefined }, ({ text, source, line }) => {
    // Some engines drop the tab before an empty value, and Hadoop adds one after a line that has none.
    const [, count, cell = ''] = /^ *(\d{1,15})(?:\t([^\t]*)\t?)?$/s.exec(text) ?? [];
    if (count !== undefined) tally.addText(printable(readTsvCell(cell)), Number(count));
    else if (text.trim())
      reportRow('failed', source, line, () => 'expected a count, a tab and a value, as count writes them');
  });
}

async function countRows(args: string[], options: CountOptions, tally: Tally): Promise<void> {
  const { by, field } = options;
  if (by === undefined) throw new Failure('count needs --by, such as --by path, or --merge');
  const add = rowCounter(by, tally);
  let rowsRead = 0;
  await forEachRows(args, options, {
    reportInvalid: true,
    share: (path, format) => countLaterRanges({ path, format, field, by }, tally),
    visit(rows) {
      rowsRead += rows.length;
      add(rows);
    },
  });
  if (rowsRead > 0 && tally.size === 0) warn(printable(`no row has a value for --by ${by}`));
}

async function count(args: string[], options: CountOptions): Promise<void> {
  const tally = new Tally();
  await (options.merge ? merge : countRows)(args, options, tally);
  writeCounts(tally, options.top ?? Number.POSITIVE_INFINITY, options.output ?? (isTerminal(STDOUT) ? 'table' : 'tsv'));
}

export function defineCount(program: Command): void {
  const example = 'uriscan count --by path --top 10 -i examples/access.log';
  const command = define(program, 'count', 'count the values of a component, largest first', example)
    .argument('[uri...]')
    .option('--by <component>', 'scheme, host, port, path, query, fragment, href and so on, or param:NAME')
    .option('--top <n>', 'print only the first N', positiveInteger)
    .option('--merge', 'add up earlier outputs of count; arguments are then files')
    .addOption(outputOption('tsv'));
  addInputOptions(command).action(count);
}

import type { Command } from 'commander';
import { Tally } from '../../bulk/tally.js';
import { printable } from '../../messages.js';
import { Failure } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { Sharing } from '../input/job.js';
import type { InputOptions } from '../input/options.js';
import { namesInput } from '../input/paths.js';
import { forEachRows } from '../input/rows.js';
import { forEachTextLine } from '../input/text-lines.js';
import { type OutputForm, outputOption } from '../output/records.js';
import { warn } from '../output/report.js';
import { readTsvCell } from '../output/safe-text.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { writeCounts } from './count-output.js';
import { rowCounter } from './count-rows.js';
import { define, positiveInteger } from './define.js';

interface CountOptions extends InputOptions {
  by?: string;
  top?: number;
  merge?: boolean;
  output?: OutputForm;
}

/** Large, since each piece's counts must be added to the whole. */
const PIECE_BYTES = 1 << 22;

/** Arguments are files here, since a line of counts is nothing that one would type. */
async function merge(files: string[], options: CountOptions): Promise<Tally> {
  const tally = new Tally();
  const input = [...(options.input ?? []), ...files];
  await forEachTextLine([], { ...options, input: input.length ? input : undefined }, ({ text, source, line }) => {
    // Some engines drop the tab before an empty value, and Hadoop adds one after a line that has none.
    const [, count, cell = ''] = /^ *(\d{1,15})(?:\t([^\t]*)\t?)?$/s.exec(text) ?? [];
    if (count !== undefined) tally.addText(printable(readTsvCell(cell)), Number(count));
    else if (text.trim())
      source.reportRow('failed', line, () => 'expected a count, a tab and a value, as count writes them');
  });
  return tally;
}

async function countRows(args: string[], options: CountOptions): Promise<Tally> {
  const { by } = options;
  if (by === undefined) throw new Failure('count needs --by, such as --by path, or --merge');
  const latest = new Tally();
  let total: Tally | undefined;
  const add = rowCounter(by, latest);
  const sharing: Sharing<ArrayBuffer> = {
    pieceBytes: PIECE_BYTES,
    drain() {
      const packed = latest.pack();
      latest.clear();
      return packed;
    },
    absorb(packed) {
      total ??= new Tally();
      total.addPacked(packed);
    },
  };
  let hasRows = false;
  const areFiles = args.length > 0 && !options.input && args.every(namesInput);
  await forEachRows(areFiles ? [] : args, areFiles ? { ...options, input: args } : options, {
    reportInvalid: true,
    sharing,
    visit(rows) {
      hasRows ||= rows.length > 0;
      add(rows);
    },
  });
  total?.addPacked(latest.pack());
  const tally = total ?? latest;
  if (hasRows && tally.size === 0) warn(`no row has a value for --by ${by}`);
  return tally;
}

async function count(args: string[], options: CountOptions): Promise<void> {
  const tally = await (options.merge ? merge : countRows)(args, options);
  writeCounts(tally, options.top ?? Number.POSITIVE_INFINITY, options.output ?? (isTerminal(STDOUT) ? 'table' : 'tsv'));
}

export function defineCount(program: Command): void {
  const example = 'uriscan count --by path --top 10 -i examples/access.log';
  const command = define(program, 'count', 'count the values of a component, largest first', example)
    .argument('[file-or-uri...]')
    .option('--by <component>', 'scheme, host, port, path, query, fragment, href and so on, or param:NAME')
    .option('--top <n>', 'print only the first N', positiveInteger)
    .option('--merge', 'add up earlier outputs of count; arguments are then files')
    .addOption(outputOption('tsv'));
  addInputOptions(command).action(count);
}

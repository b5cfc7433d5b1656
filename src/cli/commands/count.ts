import type { Command } from 'commander';
import { Tally } from '../../bulk/tally.js';
import { Failure } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { Sharing } from '../input/job.js';
import type { InputOptions } from '../input/options.js';
import { namesInput } from '../input/paths.js';
import { forEachRows } from '../input/rows.js';
import { KeySet } from '../keys/keys.js';
import { keyHelp, splitKeys } from '../keys/table.js';
import { addOutputOptions, type OutputForm } from '../output/records.js';
import { warn } from '../output/report.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { componentByName } from '../parts.js';
import { merge } from './count-merge.js';
import { writeCounts } from './count-output.js';
import { makePrintable, rowCounter } from './count-rows.js';
import { define, positiveInteger, repeatable } from './define.js';

interface CountOptions extends InputOptions {
  by?: string[];
  sum?: string;
  top?: number;
  merge?: boolean;
  output?: OutputForm;
}

/** Large, since each piece's counts must be added to the whole. */
const PIECE_BYTES = 1 << 22;

const NO_HOST_ADVICE =
  "; a request names no host, so try --by vhost for the site that was asked for, or --field referer for the visitor's";

async function countRows(args: string[], options: CountOptions, names: string[]): Promise<Tally> {
  const keys = new KeySet(options.route);
  const sum = options.sum === undefined ? undefined : await keys.key(options.sum);
  const by = [];
  for (const name of names) by.push(await keys.key(name));
  const latest = new Tally();
  let total: Tally | undefined;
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
  const areFiles = args.length > 0 && !options.input && args.every(namesInput);
  const job = { reportInvalid: true, keys, sharing, visit: rowCounter(by, sum, latest) };
  const rowCount = await forEachRows(areFiles ? [] : args, areFiles ? { ...options, input: args } : options, job);
  total?.addPacked(latest.pack());
  const tally = total ?? latest;
  const advice = names.some((name) => componentByName(name) === 'host') && !options.field ? NO_HOST_ADVICE : '';
  if (rowCount > 0 && tally.size === 0)
    warn(`no row has a value for --by ${names}${sum ? ` and --sum ${sum.name}` : ''}${advice}`);
  makePrintable(tally, names.length > 1);
  return tally;
}

async function count(args: string[], options: CountOptions): Promise<void> {
  const { by = [], where, since, until, sum } = options;
  if (by.length > 1) warn(`only the last --by counts; for several keys, give --by ${by}`);
  let names = by.slice(-1).flatMap(splitKeys);
  let tally = new Tally();
  if (options.merge) {
    if (where ?? since ?? until ?? sum)
      throw new Failure(
        '--merge only adds up counts: give --where, --since, --until and --sum to the runs that make them',
      );
    // Arguments are files here, since a line of counts is nothing that one would type.
    const input = [...(options.input ?? []), ...args];
    const width = await merge({ ...options, input: input.length ? input : undefined }, tally);
    names = Array.from({ length: Math.max(width, names.length) }, (_, index) => names[index] ?? `value${index + 1}`);
  } else if (names.length === 0) {
    throw new Failure('count needs --by, such as --by path, or --merge');
  } else {
    tally = await countRows(args, options, names);
  }
  const form = options.output ?? (isTerminal(STDOUT) ? 'table' : 'tsv');
  writeCounts(tally, options.top ?? Number.POSITIVE_INFINITY, form, names.length === 1 ? ['value'] : names);
}

export function defineCount(program: Command): void {
  const example = 'uriscan count --by path --where status=404 --top 10 access.log';
  const command = define(program, 'count', 'count the values of one key or several, largest first', example)
    .argument('[file-or-uri...]')
    .option('--by <keys>', 'what to count: a key, or several with commas between', repeatable)
    .option('--sum <key>', 'add up this number, such as bytes, in place of 1')
    .option('--top <n>', 'print only the first N', positiveInteger)
    .option('--merge', 'add up earlier outputs of count; arguments are then files')
    .addHelpText('after', keyHelp);
  addInputOptions(addOutputOptions(command, 'tsv')).action(count);
}

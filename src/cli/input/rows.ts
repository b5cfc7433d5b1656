// The input loop of the commands that read references.
import { Rows } from '../../bulk/rows.js';
import { InputReporter } from '../../logs/query/reports.js';
import { Batch } from '../../logs/read/batch.js';
import { addCounts, emptyCounts, type RowCounts } from '../../logs/run/row-check.js';
import { Delivery, type Task } from '../../logs/task.js';
import { IRI } from '../../scanner/flags.js';
import { Interrupted, RunFailure, reasonOf } from '../failure.js';
import { type RowJob, taskFor } from '../jobs/job.js';
import { type JobName, type JobOf, type JobSpec, type OptionsOf, taskOf } from '../jobs/registry.js';
import { keysFor } from '../keys.js';
import { reporter, warn } from '../output/report.js';
import type { Account } from './logs.js';
import { ARGUMENT, expectOneSource, type InputOptions, isArguments } from './options.js';
import { fileAdvice } from './paths.js';

function noticeFiles(args: string[]): void {
  const source = new InputReporter(ARGUMENT, reporter);
  args.forEach((argument, index) => {
    const advice = reporter.hasNoticed('file') ? undefined : fileAdvice(argument);
    if (advice) source.notice('file', index + 1, advice);
  });
}

function readReferences(args: string[], task: Task, account: Account): Promise<void> {
  const delivery = new Delivery(task, new InputReporter(ARGUMENT, reporter));
  return account(delivery, () => {
    for (const batch of Batch.of(task.keys.engine, Rows.ofTexts(args, IRI))) delivery.deliver(batch);
  });
}

/** What came of reading all the inputs. */
export interface Outcome extends RowCounts {
  /** The names of those that were opened. */
  inputs: string[];
  /** Each that an input had, with commas between. */
  format: string;
  /** The fields that were wanted, and that an input is known to have. */
  fields: ReadonlySet<string>;
  isPartial: boolean;
}

export function rowsText(count: number): string {
  return `${count} ${count === 1 ? 'row' : 'rows'}`;
}

function explainNoMatch({ read, matched, removed }: RowCounts, { filters }: Task): void {
  const last = removed.findLastIndex(Boolean);
  if (matched > 0 || last < 0) return;
  const them = removed[last] < read ? `the last ${removed[last]}` : read === 1 ? 'it' : 'them all';
  warn(`${rowsText(read)} ${read === 1 ? 'was' : 'were'} read, and ${filters[last].name} removed ${them}`);
}

/** Reads the arguments, or else the files, or else standard input. */
async function readInputs(args: string[], options: InputOptions, task: Task<RowJob>, spec?: JobSpec): Promise<Outcome> {
  expectOneSource(args, options);
  const census = emptyCounts();
  const formats = new Set<string>();
  const inputs: string[] = [];
  let isPartial = false;
  const account: Account = async (delivery, feed) => {
    const { name } = delivery.source;
    inputs.push(name);
    try {
      await feed();
    } catch (error) {
      // The groups may hold half a batch, so there is no answer to give.
      if (task.keys.engine.kernel.isExhausted())
        throw new RunFailure(`${name}: after ${rowsText(delivery.census.read)}, ${reasonOf(error)}`);
      throw error;
    } finally {
      addCounts(census, delivery.census);
      if (delivery.reader && delivery.census.read > 0) formats.add(delivery.reader.format);
    }
  };
  if (!task.job.checks?.expectsRelative) noticeFiles(args);
  try {
    if (isArguments(args, options)) await readReferences(args, task, account);
    else await (await import('./logs.js')).readLogs(args, options.input, task, account, spec);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    isPartial = true;
  }
  task.watch.end((topic, message) => {
    if (!reporter.hasNoticed(topic)) warn(message);
  });
  explainNoMatch(census, task);
  return { ...census, inputs, format: [...formats].join(', ') || 'lines', fields: task.watch.present, isPartial };
}

/** For a job that reads no keys, and runs in one thread. */
export async function forEachRows(args: string[], options: InputOptions, job: RowJob): Promise<void> {
  await readInputs(args, options, taskFor(options, await keysFor(options), job));
}

/** Runs a job of the table, on several threads where that pays. */
export async function runJob<Name extends JobName>(
  name: Name,
  args: string[],
  options: OptionsOf<Name>,
  /** Is given the main thread's job, before anything is read. */
  prepare?: (job: JobOf<Name>) => unknown,
): Promise<Outcome & { job: JobOf<Name> }> {
  // An argument has no line to keep.
  const keepLine = options.keepLine && !isArguments(args, options);
  const spec: JobSpec = { name, options: { ...options, keepLine, now: Date.now() } };
  const task = await taskOf(spec);
  await prepare?.(task.job as JobOf<Name>);
  return { ...(await readInputs(args, options, task, spec)), job: task.job as JobOf<Name> };
}

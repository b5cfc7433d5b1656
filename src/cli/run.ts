// Runs a command's job over its arguments, its files or standard input.
import type { Input } from '../logs/run/input.js';
import type { RowJob } from '../logs/run/job.js';
import type { RowCounts } from '../logs/run/row-counts.js';
import type { Run } from '../logs/run/run.js';
import { runToEnd } from '../logs/run/run-job.js';
import { Interrupted } from './failure.js';
import { noticeFiles, referenceInput } from './input/arguments.js';
import { expectOneSource, type InputOptions, isArguments } from './input/options.js';
import { type CommandJob, createRun } from './jobs/job.js';
import { type JobName, type JobOf, type JobSpec, type OptionsOf, runOf } from './jobs/registry.js';
import { rowsText, runReporter, warn } from './output/report.js';

/** What came of reading all the inputs. */
export interface Outcome extends RowCounts {
  /** The names of those that were opened. */
  inputs: string[];
  /** The format of each, with commas between. */
  format: string;
  /** The fields that were wanted, and that an input is known to have. */
  fields: ReadonlySet<string>;
  /** Ctrl-C has ended the reading. */
  isPartial: boolean;
}

function warnOnce(topic: string, message: string): void {
  if (!runReporter.hasNoticed(topic)) warn(message);
}

function explainNoMatch({ totals: { read, matched, removed }, filters }: Run): void {
  const last = removed.findLastIndex(Boolean);
  if (matched > 0 || last < 0) return;
  const them = removed[last] < read ? `the last ${removed[last]}` : read === 1 ? 'it' : 'them all';
  warn(`${rowsText(read)} ${read === 1 ? 'was' : 'were'} read, and ${filters[last].name} removed ${them}`);
}

/** With `spec`, threads may share a large file. */
async function runOnInputs(
  run: Run<CommandJob>,
  args: string[],
  options: InputOptions,
  spec?: JobSpec,
): Promise<Outcome> {
  expectOneSource(args, options);
  if (!('checks' in run.job && run.job.checks?.expectsRelative)) noticeFiles(args);
  const inputs: Iterable<Input> | AsyncIterable<Input> = isArguments(args, options)
    ? [referenceInput(args)]
    : (await import('./input/log-inputs.js')).logInputs(run, args, options.input, spec);
  let isPartial = false;
  try {
    await runToEnd(run, inputs);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    isPartial = true;
    run.checkKeys();
  }
  explainNoMatch(run);
  return { ...run.totals, inputs: run.inputNames, format: run.format, fields: run.keyCheck.present, isPartial };
}

/** For a job that reads no keys, and runs in one thread. */
export async function runOnOneThread(args: string[], options: InputOptions, job: RowJob): Promise<void> {
  await runOnInputs(await createRun(() => job, options, warnOnce), args, options);
}

/** Runs a job of the registry, on several threads where that pays. */
export async function runCommand<Name extends JobName>(
  name: Name,
  args: string[],
  options: OptionsOf<Name>,
  /** Is given the main thread's job, before anything is read. */
  prepare?: (job: JobOf<Name>) => unknown,
): Promise<Outcome & { job: JobOf<Name> }> {
  // An argument has no line to keep.
  const keepLine = options.keepLine && !isArguments(args, options);
  const spec: JobSpec = { name, options: { ...options, keepLine, now: Date.now() } };
  const run = await runOf(spec, warnOnce);
  const job = run.job as JobOf<Name>;
  await prepare?.(job);
  return { ...(await runOnInputs(run, args, options, spec)), job };
}

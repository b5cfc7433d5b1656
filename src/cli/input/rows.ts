// The input loop of the commands that read references.
import { Rows } from '../../bulk/rows.js';
import { Pass, type Task } from '../../logs/pass.js';
import { addCensus, type Census, emptyCensus } from '../../logs/query/audit.js';
import { Source } from '../../logs/query/reports.js';
import { Batch } from '../../logs/read/batch.js';
import { IRI } from '../../scanner/flags.js';
import { Interrupted, ReadFailure, RunFailure, reasonOf } from '../failure.js';
import { heedInterrupt } from '../interrupt.js';
import { type RowJob, taskFor } from '../jobs/job.js';
import { type JobName, type JobOf, type OptionsOf, type Order, taskOf } from '../jobs/table.js';
import { keysFor } from '../keys.js';
import { reporter, warn } from '../output/report.js';
import { Crew } from '../threads/crew.js';
import { shareOut } from '../threads/share.js';
import { unpack } from '../unpack/unpack.js';
import { type InputFile, sourceName } from './file.js';
import { ARGUMENT, expectOneSource, type InputOptions, isArguments } from './options.js';
import { fileAdvice, forEachFile } from './paths.js';

async function readFile(file: InputFile, pass: Pass<RowJob>, crew?: Crew): Promise<void> {
  try {
    const unpacked = await unpack(file);
    if (!unpacked && crew) await shareOut(file, pass, crew);
    for await (const chunk of unpacked ?? file.chunks()) {
      pass.push(chunk);
      if (unpacked) await heedInterrupt();
    }
  } catch (error) {
    // The input failed, and not its format. What was read of it is still good.
    if (error instanceof ReadFailure) pass.flush();
    if (error instanceof Interrupted) pass.stop();
    throw error;
  }
}

function readArguments(args: string[], options: InputOptions, pass: Pass): void {
  const { job, keys } = pass.task;
  args.forEach((argument, index) => {
    const advice = job.audits?.expectsRelative || reporter.hasNoticed('file') ? undefined : fileAdvice(argument);
    if (advice) pass.source.notice('file', index + 1, advice);
  });
  if (isArguments(args, options)) {
    for (const batch of Batch.of(keys.engine, Rows.ofTexts(args, IRI))) pass.deliver(batch);
  } else {
    pass.reader.expectText();
    pass.push(Buffer.from(args.join('\n')));
  }
}

/** What came of reading all the inputs. */
export interface Outcome extends Census {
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

function explainNoMatch({ read, matched, removed }: Census, { filters }: Task): void {
  const last = removed.findLastIndex(Boolean);
  if (matched > 0 || last < 0) return;
  const them = removed[last] < read ? `the last ${removed[last]}` : read === 1 ? 'it' : 'them all';
  warn(`${rowsText(read)} ${read === 1 ? 'was' : 'were'} read, and ${filters[last].name} removed ${them}`);
}

/** Reads the arguments, or else the files, or else standard input. */
export async function readInputs(
  args: string[],
  options: InputOptions,
  task: Task<RowJob>,
  crew?: Crew,
): Promise<Outcome> {
  expectOneSource(args, options);
  const census = emptyCensus();
  const formats = new Set<string>();
  const inputs: string[] = [];
  let isPartial = false;
  const read = async (name: string, feed: (pass: Pass<RowJob>) => unknown): Promise<void> => {
    inputs.push(name);
    const pass = new Pass(task, new Source(name, reporter));
    try {
      await feed(pass);
      pass.end();
      pass.expectReferences();
    } catch (error) {
      // The groups may hold half a batch, so there is no answer to give.
      if (task.keys.engine.kernel.isExhausted())
        throw new RunFailure(`${name}: after ${rowsText(pass.census.read)}, ${reasonOf(error)}`);
      throw error;
    } finally {
      addCensus(census, pass.census);
      if (pass.census.read > 0) formats.add(pass.reader.format);
    }
  };
  try {
    if (args.length > 0) await read(ARGUMENT, (pass) => readArguments(args, options, pass));
    else
      await forEachFile(
        options.input,
        (file) => read(sourceName(file.path), (pass) => readFile(file, pass, crew)),
        task.job.gathers,
      );
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    isPartial = true;
  }
  task.watch.end();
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
  const order: Order = { name, options: { ...options, keepLine, now: Date.now() } };
  const task = await taskOf(order);
  await prepare?.(task.job as JobOf<Name>);
  const crew = new Crew(order);
  try {
    return { ...(await readInputs(args, options, task, crew)), job: task.job as JobOf<Name> };
  } finally {
    crew.dismiss();
  }
}

import { Pass } from './pass.js';
import { KeySet } from './query/key-set.js';
import { InputReporter, type Report, Reporter } from './query/reports.js';
import { type LogSummary, Summary, type SummaryShape } from './query/summary.js';
import { Engine } from './read/engine.js';
import { expectArguments, type LogSource, PASS_OPTIONS } from './run/arguments.js';
import { Task } from './task.js';
import { type PassOptions, type QueryProgress, readAll } from './whole-pass.js';

/** How far a summary has come. */
export interface SummaryProgress extends QueryProgress {
  /** The summary of the rows so far. It works until the reading is over, and its cost grows with the distinct values. */
  summary(): LogSummary;
}

/** Which rows to sum up, in how much detail, and how to read the log. All of it is optional. */
export interface SummaryOptions extends SummaryShape, PassOptions<SummaryProgress> {}

/**
 * The totals, the timeline and the top lists of a log, from one pass. The source is what `queryLog` takes.
 * @example (await summarizeLog(file.stream())).clients // 1753
 */
export async function summarizeLog(source: LogSource, options: SummaryOptions = {}): Promise<LogSummary> {
  const chunks = expectArguments(
    source,
    options,
    `top periods ${PASS_OPTIONS}`,
    "the options must be an object, such as { since: '2h' }",
  );
  const { routes, timeZone, signal, onProgress } = options;
  const engine = Engine.take();
  const keys = new KeySet(engine, { routes, timeZone });
  const job = new Summary(keys, options);
  const reports: Report[] = [];
  const reporter = new Reporter((report) => reports.push(report));
  const pass = new Pass(new Task(keys, job, { ...options, iri: true }), new InputReporter('', reporter));
  let isReading = true;
  const summary = (): LogSummary => {
    if (!isReading) throw new TypeError('the reading is over: summarizeLog has given the whole summary');
    return job.result({ ...pass.census, format: pass.reader.format }, reporter.counts, reports);
  };
  await readAll(chunks, pass, {
    signal,
    onProgress: onProgress && ((progress) => onProgress({ ...progress, summary })),
  });
  const result = summary();
  isReading = false;
  engine.release();
  return result;
}

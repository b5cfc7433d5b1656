import { closingOnError } from '../bytes/closing.js';
import { InputReporter, type Report, Reporter } from './query/reports.js';
import { type LogSummary, Summary, type SummaryShape } from './query/summary.js';
import { expectArguments, type LogSource, READ_ALL_OPTIONS } from './run/arguments.js';
import { type QueryProgress, type ReadAllOptions, readAll } from './run/read-all.js';
import { Run } from './run/run.js';

/** How far a summary has come. */
export interface SummaryProgress extends QueryProgress {
  /** The summary of the rows so far. It works until the reading is over, and its cost grows with the distinct values. */
  summary(): LogSummary;
}

/** Which rows to sum up, in how much detail, and how to read the log. All of it is optional. */
export interface SummaryOptions extends SummaryShape, ReadAllOptions<SummaryProgress> {}

/**
 * The totals, the timeline and the top lists of a log, from one pass. The source is what `queryLog` takes.
 * @example (await summarizeLog(file.stream())).clients // 1753
 */
export async function summarizeLog(source: LogSource, options: SummaryOptions = {}): Promise<LogSummary> {
  const run = closingOnError(source, () => {
    const example = "the options must be an object, such as { since: '2h' }";
    expectArguments(source, options, `top periods ${READ_ALL_OPTIONS}`, example);
    return new Run((keys) => new Summary(keys, options), options);
  });
  const reports: Report[] = [];
  const reporter = new Reporter((report) => reports.push(report));
  let isReading = true;
  const summary = (): LogSummary => {
    if (!isReading) throw new TypeError('the reading is over: summarizeLog has given the whole summary');
    return run.job.result({ ...run.totals, format: run.format }, reporter.counts, reports);
  };
  const { signal, onProgress } = options;
  const withSummary = onProgress && ((progress: QueryProgress): void => onProgress({ ...progress, summary }));
  await readAll(run, source, { signal, onProgress: withSummary }, new InputReporter('', reporter));
  const result = summary();
  isReading = false;
  run.engine.release();
  return result;
}

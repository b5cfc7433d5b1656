// Everything that is not a result, on standard error.

import { type Report, Reporter, ROW_TROUBLES, SHOWN_ROWS } from '../../logs/query/reports.js';
import { cleanMessage, starPassword } from '../../messages.js';
import { EXIT_NO, exitWith } from '../failure.js';
import { flush } from './results.js';
import { emit, STDERR } from './terminal.js';

const TOTALS = { invalid: 'are invalid', missing: 'have no URI', failed: 'could not be processed' };

/** An argument is cleaned as a whole first, since its password may hold a space. */
function clean(message: string): string {
  const secretive = process.argv.slice(2).filter((argument) => argument.includes('@'));
  return cleanMessage(
    secretive.reduce((text, argument) => text.replaceAll(argument, () => starPassword(argument)), message),
  );
}

/** Each of `lines` stays one line, whatever it holds. */
export function warn(...lines: string[]): void {
  flush();
  emit(STDERR, `uriscan: ${lines.map(clean).join('\n')}\n`);
}

const held = { topics: [] as string[], reports: [] as Report[] };

/** For a command that shows these topics in its own way. The list that it returns grows as they come. */
export function holdReports(...topics: string[]): readonly Report[] {
  held.topics = topics;
  return held.reports;
}

/** The run's own reporter. */
export const runReporter = new Reporter((report) => {
  const { topic, source, line, message } = report;
  if (topic === 'failed') exitWith(EXIT_NO);
  if (held.topics.includes(topic)) held.reports.push(report);
  else warn(`${source}${line === undefined ? '' : `:${line}`}: ${message}`);
});

export function rowsText(count: number): string {
  return `${count} ${count === 1 ? 'row' : 'rows'}`;
}

export function reportTotals(): void {
  const { counts } = runReporter;
  for (const trouble of ROW_TROUBLES) {
    if (counts[trouble] > SHOWN_ROWS && !held.topics.includes(trouble))
      warn(`${counts[trouble]} rows ${TOTALS[trouble]}; the first ${SHOWN_ROWS} are shown`);
  }
  if (counts.unreferred > 0) warn(`${counts.unreferred} ${counts.unreferred > 1 ? 'rows have' : 'row has'} no referer`);
}

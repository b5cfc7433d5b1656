// Everything that is not a result, on standard error.
import { EXIT_NO, exitWith } from '../failure.js';
import { flush } from './results.js';
import { printable } from './safe-text.js';
import { emit, STDERR } from './terminal.js';

/** How many rows of each kind are shown before only their total is. */
const SHOWN_ROWS = 5;

const TOTALS = { invalid: 'are invalid', missing: 'have no URI', failed: 'could not be processed' };

/** A row that was used though invalid, one that has nothing to use, or one that was skipped. */
export type RowTrouble = keyof typeof TOTALS;

/** A notice's topic is anything that is not a `RowTrouble`. */
interface Report {
  topic: string;
  source: string;
  line: number | undefined;
  message: string;
}

export interface RecordedReports {
  reports: Report[];
  counts: Record<RowTrouble, number>;
}

const counts: Record<RowTrouble, number> = { invalid: 0, missing: 0, failed: 0 };
const noticed = new Set<string>();
let recorded: Report[] | undefined;

export function warn(message: string): void {
  flush();
  emit(STDERR, `uriscan: ${message.split('\n').map(printable).join('\n')}\n`);
}

export function hasNoticed(topic: string): boolean {
  return noticed.has(topic);
}

function show(report: Report): void {
  const { source, line, message } = report;
  if (recorded) recorded.push(report);
  else warn(printable(`${source}${line === undefined ? '' : `:${line}`}: ${message}`));
}

export function noticeOnce(topic: string, source: string, line: number | undefined, message: string): void {
  if (!noticed.has(topic)) show({ topic, source, line, message });
  noticed.add(topic);
}

/** The message is made only if it will be shown. */
export function reportRow(trouble: RowTrouble, source: string, line: number, message: () => string): void {
  if (trouble === 'failed') exitWith(EXIT_NO);
  if (++counts[trouble] <= SHOWN_ROWS) show({ topic: trouble, source, line, message: message() });
}

/** From now on, reports are kept and not shown. This is for a thread that does not know its first line's number. */
export function recordReports(): RecordedReports {
  recorded = [];
  return { reports: recorded, counts };
}

export function replayReports(other: RecordedReports, linesBefore: number): void {
  const before = { ...counts };
  for (const { topic, source, line = 0, message } of other.reports) {
    if (topic in TOTALS) reportRow(topic as RowTrouble, source, linesBefore + line, () => message);
    else noticeOnce(topic, source, linesBefore + line, message);
  }
  for (const trouble of Object.keys(TOTALS) as RowTrouble[]) counts[trouble] = before[trouble] + other.counts[trouble];
}

export function reportTotals(): void {
  for (const trouble of Object.keys(TOTALS) as RowTrouble[]) {
    if (counts[trouble] > SHOWN_ROWS)
      warn(`${counts[trouble]} rows ${TOTALS[trouble]}; the first ${SHOWN_ROWS} are shown`);
  }
}

// Everything that is not a result, on standard error.

import { isMainThread } from 'node:worker_threads';
import { cleanMessage, starPassword } from '../../messages.js';
import { EXIT_NO, exitWith } from '../failure.js';
import { flush } from './results.js';
import { emit, STDERR } from './terminal.js';

/** How many rows of each kind are shown before only their total is. */
const SHOWN_ROWS = 5;

const TOTALS = { invalid: 'are invalid', missing: 'have no URI', failed: 'could not be processed' };

/** A row that was used though invalid, one that has nothing to use, or one that was skipped. */
export type RowTrouble = keyof typeof TOTALS;

/** A notice's topic is anything that is not a `RowTrouble`. */
export interface Report {
  topic: string;
  source: string;
  line: number | undefined;
  message: string;
}

/** `unreferred` counts the requests that have no referer, which is too ordinary to report row by row. */
export type TroubleCounts = Record<RowTrouble | 'unreferred', number>;

/** An argument is cleaned as a whole first, since its password may hold a space. */
function clean(message: string): string {
  const secretive = process.argv.slice(2).filter((argument) => argument.includes('@'));
  return cleanMessage(
    secretive.reduce((text, argument) => text.replaceAll(argument, () => starPassword(argument)), message),
  );
}

/** Each of `lines` stays one line, whatever it holds. */
export function warn(...lines: string[]): void {
  // A helper thread has run the same command line, and would say the same again.
  if (!isMainThread) return;
  flush();
  emit(STDERR, `uriscan: ${lines.map(clean).join('\n')}\n`);
}

/** Decides which reports are worth showing, and hands those to `show`. */
export class Reporter {
  readonly counts: TroubleCounts = { invalid: 0, missing: 0, failed: 0, unreferred: 0 };
  readonly #noticed = new Set<string>();

  constructor(readonly show: (report: Report) => void) {}

  hasNoticed(topic: string): boolean {
    return this.#noticed.has(topic);
  }

  notice(report: Report): void {
    if (!this.#noticed.has(report.topic)) this.show(report);
    this.#noticed.add(report.topic);
  }

  /** The message is made only if it will be shown. */
  row(trouble: RowTrouble, source: string, line: number, message: () => string): void {
    if (++this.counts[trouble] <= SHOWN_ROWS) this.show({ topic: trouble, source, line, message: message() });
  }

  /** Takes over what another reporter was told of a later part of the input, whose lines it counted from 1. */
  absorb(reports: readonly Report[], counts: TroubleCounts, linesBefore: number): void {
    const before = { ...this.counts };
    for (const report of reports) {
      const line = report.line && linesBefore + report.line;
      if (report.topic in TOTALS) this.row(report.topic as RowTrouble, report.source, line ?? 0, () => report.message);
      else this.notice({ ...report, line });
    }
    for (const kind of Object.keys(counts) as (keyof TroubleCounts)[]) this.counts[kind] = before[kind] + counts[kind];
  }
}

/** The run's own reporter. */
export const reporter = new Reporter(({ topic, source, line, message }) => {
  if (topic === 'failed') exitWith(EXIT_NO);
  warn(`${source}${line === undefined ? '' : `:${line}`}: ${message}`);
});

/** An input, as the place that reports are about. */
export class Source {
  constructor(
    readonly name: string,
    readonly reporter: Reporter,
  ) {}

  readonly notice = (topic: string, line: number | undefined, message: string): void =>
    this.reporter.notice({ topic, source: this.name, line, message });

  reportRow(trouble: RowTrouble, line: number, message: () => string): void {
    this.reporter.row(trouble, this.name, line, message);
  }

  noticeNotUtf8(line?: number): void {
    this.notice(
      'not-utf8',
      line,
      'bytes that are not UTF-8 are kept as %XX escapes; to decode them, give --encoding (windows-1252, say)',
    );
  }
}

export function reportTotals(): void {
  const { counts } = reporter;
  for (const trouble of Object.keys(TOTALS) as RowTrouble[]) {
    if (counts[trouble] > SHOWN_ROWS)
      warn(`${counts[trouble]} rows ${TOTALS[trouble]}; the first ${SHOWN_ROWS} are shown`);
  }
  if (counts.unreferred > 0) warn(`${counts.unreferred} ${counts.unreferred > 1 ? 'rows have' : 'row has'} no referer`);
}

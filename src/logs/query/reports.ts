// What is worth saying about an input, and is no error.

/** How many rows of each kind are shown before only their total is. */
export const SHOWN_ROWS = 5;

/** A row that was used though invalid, one that has nothing to use, or one that was skipped. */
export const ROW_TROUBLES = ['invalid', 'missing', 'failed'] as const;
export type RowTrouble = (typeof ROW_TROUBLES)[number];

/** A notice's topic is anything that is not a `RowTrouble`. */
export interface Report {
  topic: string;
  source: string;
  line: number | undefined;
  message: string;
  /** The start of an invalid reference. */
  text?: string;
}

/** `unreferred` counts the requests that have no referer, which is too ordinary to report row by row. */
export type TroubleCounts = Record<RowTrouble | 'unreferred', number>;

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

  /** Of so many rows with a trouble, how many are to be reported one by one. */
  admit(trouble: RowTrouble, count: number): number {
    return Math.min(count, Math.max(SHOWN_ROWS - this.counts[trouble], 0));
  }

  /** The message is made only if it will be shown. */
  row(trouble: RowTrouble, source: string, line: number, message: () => string, text?: string): void {
    if (++this.counts[trouble] <= SHOWN_ROWS) this.show({ topic: trouble, source, line, message: message(), text });
  }

  /** Gives the counts, for another reporter to absorb, and starts them afresh. */
  takeCounts(): TroubleCounts {
    const counts = { ...this.counts };
    for (const kind of Object.keys(counts) as (keyof TroubleCounts)[]) this.counts[kind] = 0;
    return counts;
  }

  /** Takes over what another reporter was told of a later part of the input, whose lines it counted from 1. */
  absorb(reports: readonly Report[], counts: TroubleCounts, linesBefore: number): void {
    const before = { ...this.counts };
    for (const report of reports) {
      const line = report.line && linesBefore + report.line;
      if (ROW_TROUBLES.includes(report.topic as RowTrouble))
        this.row(report.topic as RowTrouble, report.source, line ?? 0, () => report.message, report.text);
      else this.notice({ ...report, line });
    }
    for (const kind of Object.keys(counts) as (keyof TroubleCounts)[]) this.counts[kind] = before[kind] + counts[kind];
  }
}

/** Makes the reports about one input, which are shown with its name. */
export class InputReporter {
  constructor(
    readonly name: string,
    readonly parent: Reporter,
  ) {}

  readonly notice = (topic: string, line: number | undefined, message: string): void =>
    this.parent.notice({ topic, source: this.name, line, message });

  reportRow(trouble: RowTrouble, line: number, message: () => string, text?: string): void {
    this.parent.row(trouble, this.name, line, message, text);
  }

  noticeNotUtf8(line?: number): void {
    this.notice(
      'not-utf8',
      line,
      'bytes that are not UTF-8 are kept as %XX escapes; to decode them, give --encoding (windows-1252, say)',
    );
  }
}

/** For a program, which gets counts and no messages. */
export function unheard(name = ''): InputReporter {
  return new InputReporter(name, new Reporter(() => {}));
}

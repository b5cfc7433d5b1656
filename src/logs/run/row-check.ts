// What is reported about the rows of a batch. The engine finds and counts them, so only those that are shown cost anything.
import {
  BROKEN,
  INVALID,
  MISSING,
  NO_RECORD,
  NO_REFERENCE,
  NON_ASCII,
  NOT_UTF8,
  TOO_LONG,
  URI,
} from '../../../assembly/shared/layout.js';
import { rowError } from '../../bulk/row.js';
import type { Kind } from '../../scanner/flags.js';
import { decode } from '../../scanner/utf8.js';
import { CUSTOM, type Description } from '../formats/description.js';
import type { InputReporter, RowTrouble } from '../query/reports.js';
import type { Batch } from '../read/batch.js';
import type { RowCounts } from './row-counts.js';

export const LONG_LINE = 'the line is above the limit of 64 MiB, and was skipped';
export const BROKEN_RECORD = 'the record is cut off, or its quotes or brackets do not balance';
const NO_SCHEME =
  'by RFC 3986 a reference such as example.com/a has no host; give --default-scheme https to read it as one';

/** A host and a port; or a domain whose ending is not that of a file. Only the start tells, and a row may be very long. */
const LIKE_HOST =
  /^((\[[^\]]*\]|[^/?#:]*\.[^/?#:]*|localhost):\d+|([\p{L}\d-]+\.)+(?!(html?|php|aspx?|css|js|png|jpe?g|gif|svg|ico|txt|xml|json|pdf)\b)[\p{L}\d-]+)([/?#]|$)/iu;
const LONGEST_START = 1024;

function breakage(description: Description | undefined): string {
  if (description?.locator === 'cells') return 'a quote is never closed';
  return description?.locator === 'xml' ? BROKEN_RECORD : `this is not one JSON value: ${BROKEN_RECORD}`;
}

function misfit({ format }: Partial<Description> = {}): string {
  return format === CUSTOM ? 'does not follow --log-format' : `is no record of the format ${format}`;
}

/** Gathers what there is to say of one batch, and reports it in the order of the rows. */
export class RowCheck {
  #findings: [row: number, say: () => void][] = [];
  /** Each row is counted as failed once, however many of its values cannot be read. */
  #failed: Set<number> | undefined;

  constructor(
    readonly batch: Batch,
    readonly reporter: InputReporter,
    readonly counts: RowCounts,
  ) {
    counts.read += batch.length;
    counts.records += batch.length;
    counts.references += batch.length;
    batch.faultListener = this;
  }

  onUnreadable(rows: Int32Array, message: (row: number) => string): void {
    const before = this.#failed?.size ?? 0;
    this.#failed ??= new Set();
    for (const row of rows) this.#failed.add(row);
    this.counts.failed += this.#failed.size - before;
    this.#report('failed', rows, message);
  }

  onNotUtf8(row: number): void {
    this.#findings.push([row, () => this.reporter.noticeNotUtf8(this.batch.line(row))]);
  }

  /** The rows that have no reference. It needs no scan. */
  findMissing(readsReferer: boolean): void {
    const { batch, counts } = this;
    const description = batch.fields?.description;
    if (this.#find(NO_REFERENCE).length === 0) return;
    const has = (row: number, flag: number): boolean => (batch.allRows().flags(row) & flag) !== 0;
    counts.references -= this.#find(MISSING).length;
    counts.records -= this.#find(NO_RECORD).length;
    counts.failed += this.#find(TOO_LONG | BROKEN).length;
    this.#report('failed', batch.found, (row) => (has(row, TOO_LONG) ? LONG_LINE : breakage(description)));
    if (readsReferer) this.reporter.parent.counts.unreferred += this.#find(MISSING, NO_RECORD | BROKEN).length;
    this.#report('missing', this.#find(readsReferer ? NO_RECORD : MISSING, BROKEN), (row) =>
      has(row, NO_RECORD)
        ? `the row has no URI, since the line ${misfit(description)}`
        : 'the row has no URI in that field',
    );
  }

  /** The selected rows whose references are invalid, or were probably meant to have a host. */
  findInvalid(reportsAs: Kind | undefined, expectsRelative: boolean): void {
    const { batch, reporter } = this;
    const invalid = reportsAs === URI ? INVALID | NON_ASCII : INVALID;
    batch.scanned.findFlagged(invalid, 0);
    if (batch.found.length > 0) {
      const [stray] = this.#find(NOT_UTF8);
      if (stray !== undefined) this.onNotUtf8(stray);
      if (reportsAs !== undefined)
        this.#report('invalid', this.#find(invalid), (row) => rowError(batch.allRows(), row, reportsAs).message);
    }
    if (expectsRelative || reporter.parent.hasNoticed('no-scheme')) return;
    batch.kernel.findHostLike();
    const host = batch.found.find((row) => LIKE_HOST.test(this.#startOf(row)));
    if (host !== undefined)
      this.#findings.push([host, () => reporter.notice('no-scheme', batch.line(host), NO_SCHEME)]);
  }

  report(): void {
    for (const [, say] of this.#findings.splice(0).sort(([one], [other]) => one - other)) say();
  }

  #startOf(row: number): string {
    return decode(this.batch.allRows().referenceBytes(row).subarray(0, LONGEST_START));
  }

  #find(any: number, none = 0): Int32Array {
    this.batch.kernel.findFlagged(any, none);
    return this.batch.found;
  }

  #report(trouble: RowTrouble, rows: Int32Array, message: (row: number) => string): void {
    const { batch, reporter } = this;
    const shown = rows.subarray(0, reporter.parent.admit(trouble, rows.length));
    const others = rows.length - shown.length;
    for (const row of shown) {
      const text = trouble === 'invalid' ? this.#startOf(row) : undefined;
      this.#findings.push([row, () => reporter.reportRow(trouble, batch.line(row), () => message(row), text)]);
    }
    if (others > 0) this.#findings.push([batch.length, () => (reporter.parent.counts[trouble] += others)]);
  }
}

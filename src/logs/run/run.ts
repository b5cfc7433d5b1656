// A job with all that it needs to run: the engine, the keys, the filters and the counts.
import { UriFormatError } from '../../errors.js';
import { encode } from '../../scanner/utf8.js';
import { CUSTOM, SEE_DETECT } from '../formats/description.js';
import type { FieldSet } from '../formats/fields.js';
import { isReferer } from '../formats/names.js';
import { type FormatOptions, readOptionsOf } from '../formats/options.js';
import { type Filter, filtersOf, type RowOptions } from '../query/conditions.js';
import { KeySet, type KeySetOptions } from '../query/key-set.js';
import type { InputReporter } from '../query/reports.js';
import type { Batch } from '../read/batch.js';
import { Engine } from '../read/engine.js';
import type { BatchReader, Input } from './input.js';
import { type Copier, isRowJob, type Job, type RowJob } from './job.js';
import { RowCheck } from './row-check.js';
import { addCounts, emptyCounts, type RowCounts } from './row-counts.js';
import { UnknownKeyCheck } from './unknown-key-check.js';

/** What a caller decides, as opposed to its user. */
export interface RunSettings extends Pick<KeySetOptions, 'entries' | 'labels'> {
  defaultScheme?: string;
  /** The moment from which a time such as `2h` counts back. All the threads of a run get the same. */
  now?: number;
  /** With this, a condition on a common field that no input has is a warning, and no error. */
  warn?(topic: string, message: string): void;
}

/** The input that is being read. */
interface OpenInput {
  input: Input;
  reader?: BatchReader;
}

export class Run<Work extends Job = Job> {
  readonly engine = Engine.take();
  readonly keys: KeySet;
  readonly job: Work;
  readonly filters: Filter[];
  readonly keyCheck: UnknownKeyCheck;
  readonly inputNames: string[] = [];
  /** The counts of the input that is being read. */
  counts = emptyCounts();
  /** Those of the inputs before it. */
  readonly #earlier = emptyCounts();
  readonly #formats = new Set<string>();
  #open!: OpenInput;

  /** Throws if an option makes no sense. `makeJob` takes the keys that the job needs from the key set. */
  constructor(
    makeJob: (keys: KeySet) => Work,
    readonly options: FormatOptions & RowOptions,
    readonly settings: RunSettings = {},
  ) {
    const { routes, timeZone } = options;
    this.keys = new KeySet(this.engine, { routes, timeZone, entries: settings.entries, labels: settings.labels });
    this.job = makeJob(this.keys);
    this.filters = filtersOf(this.keys, options, settings.now);
    this.keyCheck = new UnknownKeyCheck(this.keys);
  }

  /** The counts of all the inputs so far. */
  get totals(): RowCounts {
    const totals = emptyCounts();
    for (const counts of [this.#earlier, this.counts]) addCounts(totals, counts);
    return totals;
  }

  /** The format of each input that had rows, with commas between; or else that of the input that is being read. */
  get format(): string {
    return [...this.#formats].join(', ') || this.#ownFormat;
  }

  get #ownFormat(): string {
    return this.#open?.reader?.fields?.description.format ?? 'lines';
  }

  /** Starts on an input, and returns what takes its chunks. */
  open(input: Input): BatchReader | Copier {
    const { engine, job, keys, options } = this;
    const { reporter, description } = input;
    this.#open = { input };
    this.inputNames.push(reporter.name);
    const own = { fileName: reporter.name, notice: reporter.notice };
    if (!isRowJob(job)) return job.createCopier(engine, readOptionsOf(options, own), reporter, description);
    // A row that is scanned as an IRI can say whether it is a URI too.
    const iri = job.keepsFaults ? options.iri : true;
    const readOptions = readOptionsOf(options, { ...own, iri, fields: keys.fields, needsLines: job.needsLines });
    this.#open.reader = input.createReader(engine, readOptions, description);
    return this.#open.reader;
  }

  /** Narrows a batch to the rows that pass the filters. Returns the check that holds what there is to report of them. */
  filter(batch: Batch): RowCheck {
    const { counts, options, settings } = this;
    const { input, reader } = this.#open;
    if (settings.defaultScheme) batch.addScheme(encode(`${settings.defaultScheme}://`));
    batch.fields = reader?.fields;
    if (!input.description) this.keyCheck.see(batch, reader?.isSettled ?? false, input.reporter);
    const check = new RowCheck(batch, input.reporter, counts);
    // A row that has no reference is reported whatever the filters say, since they might have wanted it.
    check.findMissing(isReferer(options.field));
    this.filters.forEach(({ narrow }, filter) => {
      const before = batch.selectedCount;
      narrow(batch);
      counts.removed[filter] = (counts.removed[filter] ?? 0) + before - batch.selectedCount;
    });
    counts.matched += batch.selectedCount;
    return check;
  }

  /** Gives a batch's selected rows to the job, and makes the reports about them. */
  visit(batch: Batch, check: RowCheck): void {
    const job = this.job as RowJob;
    if (job.checks) check.findInvalid(job.checks.reportsAs, Boolean(job.checks.expectsRelative));
    if (!job.printsAtEnd) check.report();
    job.visit(batch, check.reporter, batch.fields?.description);
    check.report();
  }

  /** The input has been read to its end. Throws if it lacks a key, or has no references. */
  checkInput(): void {
    const { counts, options } = this;
    const { input, reader } = this.#open;
    const fields = counts.read > 0 && !input.description ? reader?.fields : undefined;
    if (fields) this.keyCheck.meet(fields, true, input.reporter);
    input.onEnd?.(counts);
    if (fields && counts.references === 0 && !(this.job as RowJob).keepsFaults)
      explainNoReferences(fields, counts, options.field ?? 'request', input.reporter);
  }

  /** Adds the input's counts to the totals, whether or not it could be read. */
  close(): void {
    if (this.counts.read > 0) this.#formats.add(this.#ownFormat);
    addCounts(this.#earlier, this.counts);
    this.counts = emptyCounts();
    this.#open.input.close?.();
  }

  /** All the inputs have been read. Throws for a key that none of them had. */
  checkKeys(): void {
    this.keyCheck.end(this.settings.warn);
  }
}

/** Throws, unless the log is known to have the field. Then the field was only empty, which gets a notice. */
function explainNoReferences(fields: FieldSet, { records }: RowCounts, field: string, reporter: InputReporter): void {
  const { description } = fields;
  if (records === 0)
    throw new UriFormatError(
      description.format === CUSTOM
        ? `no line follows --log-format; without it, ${SEE_DETECT}`
        : `no line is a record of the format ${description.format}: check --format, or give --log-format; ${SEE_DETECT}`,
    );
  if (description.locator === 'cells' && description.columns.length === 0 && !description.width)
    throw new UriFormatError('no #Fields line names the columns: check --format');
  const message = `no row has the field "${field}": give --field (there are ${fields.list()}); ${SEE_DETECT}`;
  if (!fields.knows(field)) throw new UriFormatError(message);
  reporter.notice(`empty ${reporter.name}`, undefined, message);
}

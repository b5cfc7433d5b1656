// One reading of one input on behalf of a job: from chunks to the batches that pass the filters.
import { UriError, UriFormatError } from '../errors.js';
import type { Kind } from '../scanner/flags.js';
import { encode } from '../scanner/utf8.js';
import { CUSTOM, type Description, SEE_DETECT } from './formats/description.js';
import { isReferer } from './formats/names.js';
import type { FormatOptions } from './formats/options.js';
import { LogReader } from './log-reader.js';
import { Audit, emptyCensus } from './query/audit.js';
import { type Filter, filtersOf, type RowOptions } from './query/conditions.js';
import type { KeySet } from './query/key-set.js';
import type { Source } from './query/reports.js';
import { KeyWatch } from './query/watch.js';
import type { Batch } from './read/batch.js';

/** What is done with the rows. */
export interface Job {
  /** Which references are looked at for their faults. Without it, only a job that needs them has them scanned. */
  audits?: {
    /** The job uses invalid rows as they are, so their faults would otherwise go unsaid. This is the grammar that judges them. */
    reportsAs?: Kind;
    /** It is given relative references on purpose. */
    expectsRelative?: boolean;
  };
  /** It prints nothing as it goes, so all that is said of a batch can wait, and come in the order of the rows. */
  gathers?: boolean;
  /** It prints whole lines, and so must be shown every byte. */
  needsLines?: boolean;
  /** For a job that is a reader of its own kind. */
  readerOf?(source: () => Source, ...given: ConstructorParameters<typeof LogReader>): LogReader;
  visit(batch: Batch, source: Source, description?: Description): void;
}

export interface TaskOptions extends FormatOptions, RowOptions {
  defaultScheme?: string;
  /** The moment from which a time such as `2h` counts back. */
  now?: number;
}

/** A job with its filters, for any number of inputs. The job has taken its keys from `keys` already. */
export class Task<Work extends Job = Job> {
  readonly filters: Filter[];
  readonly watch: KeyWatch;

  constructor(
    readonly keys: KeySet,
    readonly job: Work,
    readonly options: TaskOptions,
  ) {
    this.filters = filtersOf(keys, options, options.now);
    this.watch = new KeyWatch(keys);
  }
}

export class Pass<Work extends Job = Job> {
  readonly reader: LogReader;
  census = emptyCensus();

  /** With `description`, it takes up an input in the middle. */
  constructor(
    readonly task: Task<Work>,
    public source: Source,
    description?: Description,
  ) {
    const { keys, job, options } = task;
    const { format, logFormat, field, map, iri, encoding, header } = options;
    const notice: Source['notice'] = (...report) => this.source.notice(...report);
    const own = { fields: keys.fields, needsLines: job.needsLines, fileName: source.name, notice };
    const given = [keys.engine, { format, logFormat, field, map, iri, encoding, header, ...own }, description] as const;
    this.reader = job.readerOf?.(() => this.source, ...given) ?? new LogReader(...given);
  }

  /** Goes on with another piece of the input, whose lines and rows are counted afresh. */
  restart(source: Source): void {
    this.source = source;
    this.census = emptyCensus();
    this.reader.skipLines(1 - this.reader.line);
  }

  push(chunk: Uint8Array, isLast = false): void {
    for (const batch of this.reader.push(chunk, isLast)) this.deliver(batch);
  }

  /** Gives the rows of an input that has failed. That failure is the one to report, and not what it has cut off. */
  flush(): void {
    try {
      this.push(new Uint8Array(0), true);
    } catch (error) {
      if (!(error instanceof UriError)) throw error;
    }
  }

  /** Ends the reading where it stands. A line that is not whole is left out, since its last value may be cut short. */
  stop(): void {
    this.reader.dropPartialLine();
    this.flush();
  }

  /** With the last chunk in hand, detection knows that it has seen all there is. */
  end(last: Uint8Array = new Uint8Array(0)): void {
    this.push(last, true);
    const { fields } = this.reader;
    if (fields && this.census.read > 0) this.task.watch.meet(fields, true, this.source);
  }

  /** After the end: complains if nothing in the input had the field. */
  expectReferences(): void {
    const { fields } = this.reader;
    const { read, records, references } = this.census;
    if (!fields || read === 0 || references > 0) return;
    const { description } = fields;
    const { field = 'request' } = this.task.options;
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
    this.source.notice(`empty ${this.source.name}`, undefined, message);
  }

  deliver(batch: Batch): void {
    const { reader, source, census } = this;
    const { job, filters, watch, options } = this.task;
    const description = reader.fields?.description;
    if (options.defaultScheme) batch.addScheme(encode(`${options.defaultScheme}://`));
    batch.fields = reader.fields;
    watch.see(batch, reader.isSettled, source);
    const audit = new Audit(batch, source, census);
    // A row that has no reference is reported whatever the filters say, since they might have wanted it.
    audit.findMissing(description, isReferer(options.field));
    filters.forEach(({ narrow }, filter) => {
      const before = batch.selectedCount;
      narrow(batch);
      census.removed[filter] = (census.removed[filter] ?? 0) + before - batch.selectedCount;
    });
    if (job.audits) audit.findInvalid(job.audits.reportsAs, Boolean(job.audits.expectsRelative));
    if (!job.gathers) audit.say();
    census.matched += batch.selectedCount;
    job.visit(batch, source, description);
    audit.say();
  }
}

// A job with its filters, and how batches reach it. It needs no reader of logs, so rows from elsewhere load none.
import type { Kind } from '../scanner/flags.js';
import { encode } from '../scanner/utf8.js';
import type { Description } from './formats/description.js';
import { isReferer } from './formats/names.js';
import type { FormatOptions } from './formats/options.js';
import { type Filter, filtersOf, type RowOptions } from './query/conditions.js';
import type { KeySet } from './query/key-set.js';
import type { InputReporter } from './query/reports.js';
import type { Batch } from './read/batch.js';
import type { LogReader } from './run/log-reader.js';
import { emptyCounts, RowCheck } from './run/row-check.js';
import { UnknownKeyCheck } from './run/unknown-key-check.js';

/** What is done with the rows. */
export interface Job {
  /** Which references are looked at for their faults. Without it, only a job that needs them has them scanned. */
  checks?: {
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
  readerOf?(source: () => InputReporter, ...given: ConstructorParameters<typeof LogReader>): LogReader;
  visit(batch: Batch, source: InputReporter, description?: Description): void;
}

export interface TaskOptions extends FormatOptions, RowOptions {
  defaultScheme?: string;
  /** The moment from which a time such as `2h` counts back. */
  now?: number;
}

/** A job with its filters, for any number of inputs. The job has taken its keys from `keys` already. */
export class Task<Work extends Job = Job> {
  readonly filters: Filter[];
  readonly watch: UnknownKeyCheck;

  constructor(
    readonly keys: KeySet,
    readonly job: Work,
    readonly options: TaskOptions,
  ) {
    this.filters = filtersOf(keys, options, options.now);
    this.watch = new UnknownKeyCheck(keys);
  }
}

/** Gives the batches of one input to a task's job, less the rows that its filters remove. */
export class Delivery<Work extends Job = Job> {
  readonly reader: LogReader | undefined;
  census = emptyCounts();

  constructor(
    readonly task: Task<Work>,
    public source: InputReporter,
  ) {}

  deliver(batch: Batch): void {
    const { reader, source, census } = this;
    const { job, filters, watch, options } = this.task;
    const description = reader?.fields?.description;
    if (options.defaultScheme) batch.addScheme(encode(`${options.defaultScheme}://`));
    batch.fields = reader?.fields;
    watch.see(batch, reader?.isSettled ?? false, source);
    const check = new RowCheck(batch, source, census);
    // A row that has no reference is reported whatever the filters say, since they might have wanted it.
    check.findMissing(description, isReferer(options.field));
    filters.forEach(({ narrow }, filter) => {
      const before = batch.selectedCount;
      narrow(batch);
      census.removed[filter] = (census.removed[filter] ?? 0) + before - batch.selectedCount;
    });
    if (job.checks) check.findInvalid(job.checks.reportsAs, Boolean(job.checks.expectsRelative));
    if (!job.gathers) check.say();
    census.matched += batch.selectedCount;
    job.visit(batch, source, description);
    check.say();
  }
}

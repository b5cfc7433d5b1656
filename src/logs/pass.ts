// One reading of one input on behalf of a job: from chunks to the batches that pass the filters.
import { UriError, UriFormatError } from '../errors.js';
import { CUSTOM, type Description, SEE_DETECT } from './formats/description.js';
import type { InputReporter } from './query/reports.js';
import { LogReader } from './run/log-reader.js';
import { emptyCounts } from './run/row-check.js';
import { Delivery, type Job, type Task } from './task.js';

export class Pass<Work extends Job = Job> extends Delivery<Work> {
  override readonly reader: LogReader;

  /** With `description`, it takes up an input in the middle. */
  constructor(task: Task<Work>, source: InputReporter, description?: Description) {
    super(task, source);
    const { keys, job, options } = task;
    const { format, logFormat, field, map, iri, encoding, header } = options;
    const notice: InputReporter['notice'] = (...report) => this.source.notice(...report);
    const own = { fields: keys.fields, needsLines: job.needsLines, fileName: source.name, notice };
    const given = [keys.engine, { format, logFormat, field, map, iri, encoding, header, ...own }, description] as const;
    this.reader = job.readerOf?.(() => this.source, ...given) ?? new LogReader(...given);
  }

  /** Goes on with another piece of the input, whose lines and rows are counted afresh. */
  restart(source: InputReporter): void {
    this.source = source;
    this.census = emptyCounts();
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
}

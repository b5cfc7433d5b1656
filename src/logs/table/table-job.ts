// The job of `scanLog` and `scanLogStream`: it keeps the rows, with the fields that were asked for.
import { Pages } from '../../bulk/pages.js';
import type { Rows } from '../../bulk/rows.js';
import { isCallbackArgument } from '../../reference/options.js';
import { expectString } from '../../scanner/text.js';
import type { FormatOptions, LogFieldName } from '../formats/options.js';
import type { RowOptions } from '../query/conditions.js';
import type { KeySet } from '../query/key-set.js';
import type { Batch, ColumnReader } from '../read/batch.js';
import { expectLogOptions, ROW_OPTIONS } from '../run/arguments.js';
import type { RowJob } from '../run/job.js';
import { Run } from '../run/run.js';
import { LogTable, type PageFields } from './log-table.js';

/** How to read a log, and which of its rows. All of it is optional. */
export interface LogOptions extends FormatOptions, RowOptions {
  /** The other fields to locate, for `field`, `numbers` and `countBy`. None by default. */
  fields?: readonly (LogFieldName | (string & {}))[];
}

/** @internal */
export class TableJob implements RowJob {
  readonly keepsFaults = true;
  readonly #names: string[];
  readonly #texts: ColumnReader[];
  readonly #times: ColumnReader | undefined;
  readonly #rows: Rows[] = [];
  readonly #fields: PageFields[] = [];

  constructor(keys: KeySet, fields: LogOptions['fields'] = []) {
    if (!Array.isArray(fields)) throw new TypeError('fields must be an array of names, such as ["status"]');
    this.#names = fields.map(expectString);
    this.#texts = this.#names.map((name) => keys.field(name));
    this.#times = this.#names.includes('time') ? keys.builtIn('time').decimals : undefined;
  }

  get hasRows(): boolean {
    return this.#rows.length > 0;
  }

  visit(batch: Batch): void {
    if (batch.selectedCount === 0) return;
    const texts = this.#texts.map((read) => batch.pack(batch.column(read)));
    this.#fields.push({ texts, times: this.#times && batch.wholes(batch.column(this.#times)) });
    const rows = batch.rows();
    this.#rows.push(rows.movedTo(rows.bytes.slice()));
  }

  /** The rows since the last call. */
  take(format: string): LogTable {
    return new LogTable(Pages.joined(this.#rows.splice(0)), format, this.#names, this.#fields.splice(0));
  }
}

/** @internal `count` is the number of the caller's arguments. */
export function tableRun(given: LogOptions, count = 2): Run<TableJob> {
  const options = isCallbackArgument(given, count) ? {} : given;
  expectLogOptions(options, ROW_OPTIONS, "the options must be an object, such as { fields: ['status'] }", true);
  return new Run((keys) => new TableJob(keys, options.fields), options);
}

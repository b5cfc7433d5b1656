import { expectOneTable } from '../bulk/scan.js';
import { UriFormatError } from '../errors.js';
import type { OptionsOrIndex } from '../reference/options.js';
import { compressionOf } from './formats/signatures.js';
import { unheard } from './query/reports.js';
import { memoryInput } from './run/memory-input.js';
import { runJobSync } from './run/run-job.js';
import type { LogTable } from './table/log-table.js';
import { type LogOptions, tableRun } from './table/table-job.js';

/**
 * Reads a whole log, in any of the known formats. Throws a `UriError` with the code `ERR_URI_FORMAT` if it is in none.
 * @example scanLog(bytes, { fields: ['status'] }).countBy('status') // Map { '200' => 9, '404' => 1 }
 */
export function scanLog(input: Uint8Array | string, options: OptionsOrIndex<LogOptions> = {}): LogTable {
  expectOneTable(input, 'scanLogStream');
  const run = tableRun(options, arguments.length);
  if (typeof input !== 'string' && compressionOf(input) === 'gzip')
    throw new UriFormatError('this is gzip data, which scanLogStream reads');
  runJobSync(run, memoryInput(input, unheard()), true);
  run.engine.release();
  return run.job.take(run.format);
}

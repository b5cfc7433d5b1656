import { type ChunkSource, expectChunkSource } from '../bytes/chunks.js';
import { closingGenerator } from '../bytes/closing.js';
import { expectReadable } from './run/arguments.js';
import { resultsOf } from './run/run-job.js';
import { SourceInput } from './run/source-input.js';
import type { LogTable } from './table/log-table.js';
import { type LogOptions, tableRun } from './table/table-job.js';

/**
 * Reads a log from a web stream, a Node stream or any iterable of chunks, and yields tables in flat memory.
 * The log may be gzipped.
 * @example for await (const table of scanLogStream(file.stream())) total += table.length;
 */
export function scanLogStream(
  source: ChunkSource,
  options: LogOptions = {},
): AsyncGenerator<LogTable, void, undefined> {
  expectChunkSource(source);
  return closingGenerator(source, () => {
    const run = tableRun(options);
    expectReadable(run.options);
    return resultsOf(run, [new SourceInput(source)], () => (run.job.hasRows ? [run.job.take(run.format)] : []));
  });
}

// Input that is read as a log: files, standard input, and arguments that were given a format.
import type { Chunks } from '../../bytes/chunks.js';
import { InputReporter } from '../../logs/query/reports.js';
import type { ChunkReader, Input } from '../../logs/run/input.js';
import { createLogReader } from '../../logs/run/log-reader.js';
import { memoryInput } from '../../logs/run/memory-input.js';
import type { RowCounts } from '../../logs/run/row-counts.js';
import type { Run } from '../../logs/run/run.js';
import { Interrupted, ReadFailure, RunFailure, reasonOf } from '../failure.js';
import { heedInterrupt } from '../interrupt.js';
import type { CommandJob } from '../jobs/job.js';
import type { JobSpec } from '../jobs/registry.js';
import { rowsText, runReporter } from '../output/report.js';
import { readOnThreads } from '../threads/schedule.js';
import { WorkerPool } from '../threads/worker-pool.js';
import { unpack } from '../unpack/unpack.js';
import { type InputFile, sourceName } from './file.js';
import { ARGUMENT } from './options.js';
import { openFiles, reportInputError } from './paths.js';

class FileInput implements Input {
  readonly reporter: InputReporter;
  readonly createReader = createLogReader;

  constructor(
    readonly file: InputFile,
    readonly run: Run<CommandJob>,
    readonly pool?: WorkerPool,
  ) {
    this.reporter = new InputReporter(sourceName(file.path), runReporter);
  }

  async *chunks(reader: ChunkReader): Chunks {
    const { file, run, pool } = this;
    const unpacked = await unpack(file);
    if (!unpacked && pool) yield* readOnThreads({ file, reader, run, pool, name: this.reporter.name });
    for await (const chunk of unpacked ?? file.chunks()) {
      yield chunk;
      if (unpacked) await heedInterrupt();
    }
  }

  /** The input failed, and not its format. After Ctrl-C, the last line's last value may be cut short. */
  keptAfter(error: unknown): 'all' | 'whole lines' | undefined {
    if (error instanceof Interrupted) return 'whole lines';
    return error instanceof ReadFailure ? 'all' : undefined;
  }

  onError(error: unknown, { read }: RowCounts): void {
    // The groups may hold half a batch, so there is no answer to give.
    if (this.run.engine.kernel.isExhausted())
      throw new RunFailure(`${this.reporter.name}: after ${rowsText(read)}, ${reasonOf(error)}`);
    reportInputError(this.file.path, error);
  }

  close(): void {
    this.file.close();
  }
}

/** The arguments as the lines of one log, or else each file. With `spec`, threads may share a large file. */
export async function* logInputs(
  run: Run<CommandJob>,
  args: string[],
  paths: string[] | undefined,
  spec?: JobSpec,
): AsyncGenerator<Input> {
  if (args.length > 0) return yield memoryInput(args.join('\n'), new InputReporter(ARGUMENT, runReporter));
  const pool = spec && new WorkerPool(spec);
  try {
    const printsAtEnd = 'printsAtEnd' in run.job && run.job.printsAtEnd;
    for await (const file of openFiles(paths, printsAtEnd)) yield new FileInput(file, run, pool);
  } finally {
    pool?.terminate();
  }
}

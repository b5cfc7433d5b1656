// Input that is read as a log: files, standard input, and arguments that were given a format.
import { Pass } from '../../logs/pass.js';
import { InputReporter } from '../../logs/query/reports.js';
import type { Delivery, Task } from '../../logs/task.js';
import { Interrupted, ReadFailure } from '../failure.js';
import { heedInterrupt } from '../interrupt.js';
import type { RowJob } from '../jobs/job.js';
import type { JobSpec } from '../jobs/registry.js';
import { reporter } from '../output/report.js';
import { shareOut } from '../threads/share.js';
import { WorkerPool } from '../threads/worker-pool.js';
import { unpack } from '../unpack/unpack.js';
import { type InputFile, sourceName } from './file.js';
import { ARGUMENT } from './options.js';
import { forEachFile } from './paths.js';

/** Runs `feed`, and takes account of what has then been delivered. */
export type Account = (delivery: Delivery, feed: () => unknown) => Promise<void>;

async function readFile(file: InputFile, pass: Pass<RowJob>, pool?: WorkerPool): Promise<void> {
  try {
    const unpacked = await unpack(file);
    if (!unpacked && pool) await shareOut(file, pass, pool);
    for await (const chunk of unpacked ?? file.chunks()) {
      pass.push(chunk);
      if (unpacked) await heedInterrupt();
    }
  } catch (error) {
    // The input failed, and not its format. What was read of it is still good.
    if (error instanceof ReadFailure) pass.flush();
    if (error instanceof Interrupted) pass.stop();
    throw error;
  }
}

/** With a spec, threads may share a large file. */
export async function readLogs(
  args: string[],
  paths: string[] | undefined,
  task: Task<RowJob>,
  account: Account,
  spec?: JobSpec,
): Promise<void> {
  const read = (name: string, feed: (pass: Pass<RowJob>) => unknown): Promise<void> => {
    const pass = new Pass(task, new InputReporter(name, reporter));
    return account(pass, async () => {
      await feed(pass);
      pass.end();
      pass.expectReferences();
    });
  };
  if (args.length > 0)
    return read(ARGUMENT, (pass) => {
      pass.reader.expectText();
      pass.push(Buffer.from(args.join('\n')));
    });
  const pool = spec && new WorkerPool(spec);
  try {
    await forEachFile(
      paths,
      (file) => read(sourceName(file.path), (pass) => readFile(file, pass, pool)),
      task.job.gathers,
    );
  } finally {
    pool?.terminate();
  }
}

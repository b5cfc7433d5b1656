// The way from bytes to a job's result, for the library, the command and each thread.
//
//   bytes ─► unpack, decode ─► detect ─► locate ─► columns ─► filter ─► job: answer · table · export · edit · redact
import { UriError } from '../../errors.js';
import { type BatchReader, type ChunkReader, ChunkStream, type Input } from './input.js';
import type { RowJob } from './job.js';
import type { MemoryInput } from './memory-input.js';
import type { Run } from './run.js';

type Inputs = Iterable<Input> | AsyncIterable<Input>;

/** Runs a job over its inputs in turn, and closes each. It yields after each chunk, so that the caller can take results. */
export async function* runJob(run: Run, inputs: Inputs): AsyncGenerator<void> {
  for await (const input of inputs) {
    let stream: ChunkStream | undefined;
    try {
      const reader = run.open(input);
      stream = new ChunkStream(input, reader);
      // 1. The input gives its bytes, unpacked.
      for await (const { chunk, isLast } of stream) {
        if ('copy' in reader) {
          // Redaction must keep every byte, so it takes them here.
          reader.copy(chunk, isLast);
        } else {
          // 2. The reader decodes them, detects the format, and locates the fields of a batch of records.
          for (const batch of reader.push(chunk, isLast)) {
            // 3. The filters make the columns that they need, and narrow the batch.
            const check = run.filter(batch);
            // 4. The job makes its own columns for the rows that are left, and counts, keeps or writes them.
            run.visit(batch, check);
          }
        }
        if (!isLast) yield;
      }
      run.checkInput();
    } catch (error) {
      const cause = error instanceof UriError ? (stream?.failure ?? error) : error;
      if (!input.onError) throw cause;
      input.onError(cause, run.counts);
    } finally {
      run.close();
    }
  }
  run.checkKeys();
}

/** For a caller that takes no results on the way. */
export async function runToEnd(run: Run, inputs: Inputs): Promise<void> {
  for await (const _ of runJob(run, inputs));
}

/** Yields what `take` finds after each chunk. The results before a fault are not lost with it. */
export async function* resultsOf<Result>(
  run: Run,
  inputs: Inputs,
  take: () => Result[],
): AsyncGenerator<Result, void, undefined> {
  try {
    for await (const _ of runJob(run, inputs)) yield* take();
  } catch (error) {
    yield* take();
    throw error;
  }
  run.engine.release();
  yield* take();
}

/** The same stages without waiting, for chunks that are in memory. `isWhole` says that their last line is not cut off. */
export function runJobSync(run: Run<RowJob>, input: MemoryInput, isWhole: boolean): void {
  const reader = run.open(input) as BatchReader & ChunkReader;
  const push = (chunk: Uint8Array, isLast: boolean): void => {
    for (const batch of reader.push(chunk, isLast)) run.visit(batch, run.filter(batch));
  };
  const chunks = [...input.chunks(reader)];
  // With the last chunk in hand, detection knows that it has seen all there is.
  const last = isWhole ? chunks.pop() : undefined;
  for (const chunk of chunks) push(chunk, false);
  if (!isWhole) reader.dropPartialLine?.();
  push(last ?? new Uint8Array(0), true);
  run.checkInput();
  run.close();
  run.checkKeys();
}

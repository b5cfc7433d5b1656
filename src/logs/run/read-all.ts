// Reading all of a program's source, for the functions that give one answer at its end.

import { UriFormatError } from '../../errors.js';
import type { FormatOptions } from '../formats/options.js';
import type { RowOptions } from '../query/conditions.js';
import type { InputReporter } from '../query/reports.js';
import type { LogSource } from './arguments.js';
import type { RowCounts } from './row-counts.js';
import type { Run } from './run.js';
import { runJob } from './run-job.js';
import { SourceInput } from './source-input.js';

/** How far a query has come. */
export interface QueryProgress {
  /** How many bytes have been taken from the source. Those of gzip count as they came, packed. */
  bytes: number;
  /** How many rows have been read. */
  read: number;
}

export interface ReadAllOptions<Progress = QueryProgress> extends RowOptions, FormatOptions {
  /** Stops the reading. The promise is then rejected with the signal's reason. */
  signal?: AbortSignal;
  /** Is called after each stretch of the source. */
  onProgress?(progress: Progress): void;
}

/** So many strings that make one row, with no line end in any, were meant as lines. */
const FEWEST_BARE_LINES = 10;

/** With a source that is always ready, the event loop gets a turn this often, so that an abort can happen at all. */
const TURN_MS = 20;

export async function readAll(
  run: Run,
  source: LogSource,
  { signal, onProgress }: ReadAllOptions,
  reporter?: InputReporter,
): Promise<void> {
  const onEnd = ({ read }: RowCounts): void => {
    if (input.bareLines >= FEWEST_BARE_LINES && read === 1)
      throw new UriFormatError(
        'the chunks seem to be lines without their ends: give the stream that they came from, or join them with "\\n"',
      );
  };
  const input: SourceInput = Object.assign(new SourceInput(source, { reporter, signal }), { onEnd });
  const showProgress = (): void => onProgress?.({ bytes: input.bytes, read: run.totals.read });
  let nextTurn = Date.now() + TURN_MS;
  for await (const _ of runJob(run, [input])) {
    showProgress();
    if (signal && Date.now() > nextTurn) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      nextTurn = Date.now() + TURN_MS;
    }
    signal?.throwIfAborted();
  }
  showProgress();
}

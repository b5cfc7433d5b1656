// What a command does with rows. A job that threads can share is made from plain data, so that each makes its own.
import type { Rows } from '../../bulk/rows.js';
import { UriError } from '../../errors.js';
import type { Description } from '../../logs/formats/description.js';
import type { KeySet } from '../../logs/query/key-set.js';
import type { InputReporter } from '../../logs/query/reports.js';
import type { Job, RowJob } from '../../logs/run/job.js';
import { Run, type RunSettings } from '../../logs/run/run.js';
import type { InputOptions } from '../input/options.js';
import { keySettingsFor } from '../keys.js';

/** How threads share a job. */
interface Sharing<Part> {
  /** How much input a thread takes at a time. Without it, one thread reads all. */
  pieceBytes?: number;
  /** For a job that gathers much for each row: a piece is smaller if it would have more lines than about this. */
  pieceLines?: number;
  /** How many pieces may be read and not yet due, if that is more than two for each thread. */
  piecesAhead?: number;
  /** Gives what has been gathered since the last call, and forgets it. */
  drain?(): Part;
  /** Takes what another job has drained. That one counted its lines from 1. */
  absorb?(part: Part, linesBefore: number): void;
}

export type CommandJob = Job & Sharing<unknown>;
export type CommandRowJob<Part = unknown> = RowJob & Sharing<Part>;

/** A run by the command's flags. */
export async function createRun(
  makeJob: (keys: KeySet) => CommandJob,
  flags: InputOptions,
  warn?: RunSettings['warn'],
): Promise<Run<CommandJob>> {
  const { route, tz, defaultScheme, now } = flags;
  const settings = { ...(await keySettingsFor(flags)), defaultScheme, now, warn };
  return new Run(makeJob, { ...flags, routes: route, timeZone: tz }, settings);
}

export type RowVisitor = (rows: Rows, index: number, reporter: InputReporter, description?: Description) => void;

/** Visits each row that has a reference. A `UriError` from one is reported with its line, and the run goes on. */
export function eachRow(visit: RowVisitor): RowJob['visit'] {
  return (batch, reporter, description) => {
    const rows = batch.rows();
    for (let index = 0; index < rows.length; index++) {
      try {
        if (rows.hasReference(index)) visit(rows, index, reporter, description);
      } catch (error) {
        if (!(error instanceof UriError)) throw error;
        reporter.reportRow('failed', rows.line(index), () => error.message);
      }
    }
  };
}

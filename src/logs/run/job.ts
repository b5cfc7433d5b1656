// A job is what is done with a log: an answer, a table, an export, an edit or a redaction.
import type { Kind } from '../../scanner/flags.js';
import type { Description } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import type { InputReporter } from '../query/reports.js';
import type { Batch } from '../read/batch.js';
import type { Engine } from '../read/engine.js';
import type { ChunkReader } from './input.js';

/** A job that is given the rows that pass the filters, a batch at a time. */
export interface RowJob {
  /** How the rows' references are checked for faults. Without this, they are scanned only if a key needs them. */
  checks?: {
    /** Invalid references are reported, by this grammar. A job that uses them as they are would otherwise not say so. */
    reportsAs?: Kind;
    /** The job is given relative references on purpose, so `example.com/a` gets no notice. */
    expectsRelative?: boolean;
  };
  /** The job prints nothing until the end. So a batch's reports can wait until it is done, and come in the order of the rows. */
  printsAtEnd?: boolean;
  /** The job prints whole lines, and so must be shown every byte. */
  needsLines?: boolean;
  /** The job hands each row on with its faults, by the grammar that the options ask for. No references at all is then no error. */
  keepsFaults?: boolean;
  visit(batch: Batch, reporter: InputReporter, description?: Description): void;
}

/** Writes one input again. */
export interface Copier extends ChunkReader {
  copy(chunk: Uint8Array, isLast: boolean): void;
}

/** A job that is given bytes in place of rows, since it must keep even those that no format explains. */
export interface CopyJob {
  createCopier(engine: Engine, options: ReadOptions, reporter: InputReporter, description?: Description): Copier;
}

export type Job = RowJob | CopyJob;

export const isRowJob = (job: Job): job is RowJob => 'visit' in job;

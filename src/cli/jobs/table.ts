// The jobs that threads can share, by name.
import type { Task } from '../../logs/pass.js';
import type { KeySet } from '../../logs/query/key-set.js';
import type { InputOptions } from '../input/options.js';
import { keysFor } from '../keys.js';
import { cutJob, extractJob, printfJob } from './cut.js';
import { editJob } from './edit.js';
import { exportJob } from './export.js';
import { type RowJob, taskFor } from './job.js';
import { matchJob } from './match.js';
import { parseJob } from './parse.js';
import { questionJob, summaryJob } from './questions.js';
import { redactJob } from './redact.js';
import { canonicalizeJob, normalizeJob, resolveJob, toIriJob, toUriJob } from './transform.js';

const JOBS = {
  question: questionJob,
  summary: summaryJob,
  export: exportJob,
  cut: cutJob,
  printf: printfJob,
  extract: extractJob,
  match: matchJob,
  parse: parseJob,
  edit: editJob,
  redact: redactJob,
  normalize: normalizeJob,
  canonicalize: canonicalizeJob,
  resolve: resolveJob,
  'to-uri': toUriJob,
  'to-iri': toIriJob,
};

export type JobName = keyof typeof JOBS;
export type OptionsOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOf<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

/** All that a thread needs to make a job. */
export interface Order {
  name: JobName;
  options: InputOptions;
}

export async function taskOf({ name, options }: Order): Promise<Task<RowJob>> {
  const makeJob = JOBS[name] as (options: InputOptions, keys: KeySet) => RowJob;
  const keys = await keysFor(options);
  return taskFor(options, keys, makeJob(options, keys));
}

// The jobs that threads can share, by name. Each is loaded when it is asked for.

import type { KeySet } from '../../logs/query/key-set.js';
import type { Run, RunSettings } from '../../logs/run/run.js';
import type { InputOptions } from '../input/options.js';
import { type CommandJob, createRun } from './job.js';

const JOBS = {
  question: async () => (await import('./questions.js')).questionJob,
  summary: async () => (await import('./questions.js')).summaryJob,
  export: async () => (await import('./export.js')).exportJob,
  cut: async () => (await import('./cut.js')).cutJob,
  printf: async () => (await import('./cut.js')).printfJob,
  extract: async () => (await import('./cut.js')).extractJob,
  match: async () => (await import('./match.js')).matchJob,
  parse: async () => (await import('./parse.js')).parseJob,
  edit: async () => (await import('./edit.js')).editJob,
  redact: async () => (await import('./redact.js')).redactJob,
  normalize: async () => (await import('./transform.js')).normalizeJob,
  canonicalize: async () => (await import('./transform.js')).canonicalizeJob,
  resolve: async () => (await import('./transform.js')).resolveJob,
  'to-uri': async () => (await import('./transform.js')).toUriJob,
  'to-iri': async () => (await import('./transform.js')).toIriJob,
};

export type JobName = keyof typeof JOBS;
type Maker<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type OptionsOf<Name extends JobName> = Parameters<Maker<Name>>[0];
export type JobOf<Name extends JobName> = ReturnType<Maker<Name>>;

/** All that a thread needs to make a job. */
export interface JobSpec {
  name: JobName;
  options: InputOptions;
}

export async function runOf({ name, options }: JobSpec, warn?: RunSettings['warn']): Promise<Run<CommandJob>> {
  const makeJob = (await JOBS[name]()) as (options: InputOptions, keys: KeySet) => CommandJob;
  return createRun((keys) => makeJob(options, keys), options, warn);
}

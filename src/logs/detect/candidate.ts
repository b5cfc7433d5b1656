// One way to read a sample, and how much of it that way reads.
import type { Description } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import type { Engine } from '../read/engine.js';

export interface Candidate {
  description: Description;
  /** The indices of the lines whose requests it finds. */
  lines: number[];
  /** How many common fields it finds in them. */
  fields: number;
  /** How many lines are its records, if no field of theirs is known to be the request. They may be a program's start-up. */
  records?: number;
}

export interface Context {
  engine: Engine;
  options: ReadOptions;
}

/** About as many values as it gives. A request counts double, since a row is of little use without one. */
const scoreOf = ({ lines, fields }: Candidate): number => lines.length * (2 + fields);

/** Of equals, the first. */
export function bestOf<Each extends Candidate>(candidates: readonly (Each | undefined)[]): Each | undefined {
  const isBetter = (one: Candidate, other: Candidate): boolean =>
    scoreOf(one) > scoreOf(other) || (scoreOf(other) === 0 && (one.records ?? 0) > (other.records ?? 0));
  return candidates.reduce((best, each) => (each && (!best || isBetter(each, best)) ? each : best), undefined);
}

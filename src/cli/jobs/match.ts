import type { Rows } from '../../bulk/rows.js';
import { LineKeeper } from '../../logs/edit/keep-line.js';
import { absentCondition, type Condition, domainCondition, expectPart, globCondition } from '../conditions.js';
import { usage } from '../failure.js';
import type { InputOptions } from '../input/options.js';
import { writeRow } from '../output/results.js';
import { VerbatimOutput } from '../output/verbatim.js';
import { partsOfRow } from '../parts.js';
import { printingJob } from './cut.js';
import type { CommandRowJob } from './job.js';

export interface MatchOptions extends InputOptions {
  /** Each is the letter of its flag, and that flag's value. */
  conditions: [letter: string, value: string][];
  invert?: boolean;
}

function conditionOf(letter: string, value: string): Condition {
  if (letter === 'D') return domainCondition(value);
  return letter === 'n' ? absentCondition(expectPart(value)) : globCondition(expectPart(letter), value);
}

/** What it drains is whether any row has matched. */
export function matchJob(options: MatchOptions): CommandRowJob<boolean> & { drain(): boolean } {
  const conditions = options.conditions.map(([letter, value]) => usage(`-${letter}`, () => conditionOf(letter, value)));
  let found = false;
  const keeps = (rows: Rows, index: number): boolean => {
    const part = conditions.length > 0 ? partsOfRow(rows, index) : () => null;
    const isMatch = conditions.every((holds) => holds(part)) !== Boolean(options.invert);
    found ||= isMatch;
    return isMatch;
  };
  return {
    ...printingJob((rows, index) => keeps(rows, index) && writeRow(rows, index)),
    ...(options.keepLine && { needsLines: true, visit: new LineKeeper({ keeps }, new VerbatimOutput()).visit }),
    drain() {
      const part = found;
      found = false;
      return part;
    },
    absorb(part) {
      found ||= part;
    },
  };
}

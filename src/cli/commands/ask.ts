// What `count`, `stats` and `summary` share: they read all their input, or all until Ctrl-C, and then answer.

import { straySpans } from '../../bytes/short-text.js';
import { isCommonField } from '../../logs/formats/names.js';
import type { Question } from '../../logs/query/question.js';
import { InputReporter } from '../../logs/query/reports.js';
import { EXIT_INTERRUPTED, EXIT_TROUBLE, exitWith } from '../failure.js';
import { catchingInterrupt } from '../interrupt.js';
import type { QuestionFlags } from '../jobs/questions.js';
import type { JobOf, OptionsOf } from '../jobs/registry.js';
import { splitKeys } from '../keys.js';
import { rowsText, runReporter, warn } from '../output/report.js';
import { componentByName } from '../parts.js';
import { type Outcome, runCommand } from '../run.js';

const ADVICE = {
  host: "; a request names no host, so try --by vhost for the site that was asked for, or --by referer.host (or --field referer) for the visitor's",
  site: '; this log does not say which site was asked for, but --by referer.site gives those that visitors came from',
  duration_ms:
    '; a duration counts only if its layout, its name or its values tell its unit; else give it, as in --map duration_ms=latency:ms',
};

export function sayPartial(read: number): void {
  warn(`interrupted: the answer is partial, from the first ${rowsText(read)}`);
  exitWith(EXIT_INTERRUPTED);
}

export async function ask<Name extends 'question' | 'summary'>(
  name: Name,
  args: string[],
  options: OptionsOf<Name>,
  answer: (job: JobOf<Name>, outcome: Outcome) => void,
): Promise<void> {
  const { job, ...outcome } = await catchingInterrupt(() => runCommand(name, args, options));
  // An input has been refused, and a total of nothing would only add to that.
  if (process.exitCode === EXIT_TROUBLE && outcome.references === 0) return;
  if (outcome.read === 0 && !outcome.isPartial) warn('0 rows were read: the input is empty');
  // Values are counted as bytes, and become text only now. So no line is known, nor which of several inputs had it.
  const straysBefore = straySpans;
  answer(job, outcome);
  if (straySpans > straysBefore)
    new InputReporter(
      outcome.inputs.length === 1 ? outcome.inputs[0] : 'one of the inputs',
      runReporter,
    ).noticeNotUtf8();
  if (outcome.isPartial) sayPartial(outcome.read);
}

/** The keys of a repeatable --by. */
export function keysOf(by: readonly string[] = []): string[] {
  if (by.length > 1) warn(`only the last --by counts; for several keys, give --by ${by}`);
  return by.slice(-1).flatMap(splitKeys);
}

/** What may help when no row has the keys with these names. */
function adviceFor(names: string[], field: string | undefined): string {
  const advised = Object.entries(ADVICE).find(([name]) => names.includes(name) && (!field || name === 'duration_ms'));
  if (advised) return advised[1];
  const joined = names.find((name) => /^(referer\.)?param:.*,/.test(name));
  if (joined) return `; "${joined}" is one key, since a parameter's name may hold commas, so put it last in a list`;
  return names.some(isCommonField) ? '; "uriscan detect" shows which fields were found' : '';
}

/** Says that rows passed the filters, and none had all that `flags` names. */
export function explainNoValues(
  flags: string,
  { by, measures }: Question,
  { field }: QuestionFlags,
  { read, failed }: Outcome,
): void {
  // An error has said more already, such as that the key does not exist, or why each row was left out.
  if (process.exitCode === EXIT_TROUBLE || (failed === read && by.length > 1)) return;
  const names = [...by, ...measures.map(({ key }) => key)].flatMap((key) =>
    key ? (componentByName(key.name) ?? key.name) : [],
  );
  warn(`no row has a value for ${flags}, of ${read} read${adviceFor(names, field)}`);
}

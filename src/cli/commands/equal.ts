import type { Command } from 'commander';
import { readRow } from '../../bulk/row.js';
import { type EqualsOptions, type Reference, referenceOf } from '../../reference/reference.js';
import { IRI } from '../../scanner/flags.js';
import { EXIT_NO, exitWith, Failure } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { eachRow } from '../jobs/job.js';
import { writeLine } from '../output/results.js';
import { runOnOneThread } from '../run.js';
import { define } from './define.js';
import { addNormalizeOptions } from './transform.js';

async function equal(args: string[], options: InputOptions & EqualsOptions): Promise<void> {
  let first: Reference | undefined;
  let count = 0;
  let same = true;
  await runOnOneThread(args, options, {
    checks: { reportsAs: IRI, expectsRelative: true },
    printsAtEnd: true,
    visit: eachRow((rows, index) => {
      const reference = referenceOf(readRow(rows, index, IRI));
      first ??= reference;
      same &&= first.equals(reference, options);
      count++;
    }),
  });
  if (count < 2) throw new Failure('equal needs two or more URIs');
  writeLine(`${same}`);
  if (!same) exitWith(EXIT_NO);
}

export function defineEqual(program: Command): void {
  const command = define(
    program,
    'equal',
    'tell whether all the URIs have one normal form',
    'uriscan equal HTTP://example.com/%7ea http://example.com/~a',
  );
  addInputOptions(
    addNormalizeOptions(command.argument('[uri...]').option('--idna', 'compare hosts in their ASCII form')),
  ).action(equal);
}

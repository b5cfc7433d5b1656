import type { Command } from 'commander';
import type { Rows } from '../../bulk/rows.js';
import { absentCondition, type Condition, domainCondition, expectPart, globCondition } from '../conditions.js';
import { EXIT_NO, exitWith, usage } from '../failure.js';
import { addInputOptions, addKeepLineOption } from '../input/flags.js';
import type { Sharing } from '../input/job.js';
import { type InputOptions, isArguments } from '../input/options.js';
import { forEachRow, forEachRows } from '../input/rows.js';
import { printing, writeRow } from '../output/results.js';
import { LETTERS, PARTS, partsOfRow } from '../parts.js';
import { define } from './define.js';

interface MatchOptions extends InputOptions {
  invert?: boolean;
  keepLine?: boolean;
}

async function match(args: string[], options: MatchOptions, conditions: Condition[]): Promise<void> {
  let found = false;
  let foundLately = false;
  const matches = (rows: Rows, index: number): boolean => {
    const part = conditions.length > 0 ? partsOfRow(rows, index) : () => null;
    const isMatch = conditions.every((holds) => holds(part)) !== Boolean(options.invert);
    foundLately ||= isMatch;
    return isMatch;
  };
  const threads = printing();
  const sharing: Sharing<boolean> | undefined = threads && {
    ...threads,
    drain() {
      const part = foundLately;
      foundLately = false;
      return part;
    },
    absorb(part) {
      found ||= part;
    },
  };
  if (options.keepLine && !isArguments(args, options)) {
    const { visit } = new (await import('../rewrite/keep-line.js')).LineKeeper({ keeps: matches });
    await forEachRows(args, options, { reportInvalid: true, sharing, needsLines: true, visit });
  } else {
    await forEachRow(args, options, {
      reportInvalid: true,
      sharing,
      each: (rows, index) => matches(rows, index) && writeRow(rows, index),
    });
  }
  if (!found && !foundLately) exitWith(EXIT_NO);
}

export function defineMatch(program: Command): void {
  const example = "uriscan match -s 'http*' -d '*.org' https://example.org/ https://example.com/";
  const command = define(program, 'match', 'print the URIs whose parts match all the globs', example).argument(
    '[uri...]',
  );
  const conditions: Condition[] = [];
  const condition = (flags: string, description: string, make: (value: string) => Condition): void => {
    command.option(flags, description, (value) => conditions.push(usage(flags.slice(0, 2), () => make(value))));
  };
  for (const part of PARTS) {
    condition(`-${part.letter}, --${part.option} <glob>`, `the ${part.component} matches`, (glob) =>
      globCondition(part, glob),
    );
  }
  condition('-D, --within <domain>', 'the host is this domain, or a subdomain of it', domainCondition);
  condition('-n, --absent <letter>', `the part is absent (${LETTERS})`, (letter) =>
    absentCondition(expectPart(letter)),
  );
  command.option('-v, --invert', 'print the URIs that do not match');
  addInputOptions(addKeepLineOption(command)).action((args: string[], options: InputOptions) =>
    match(args, options, conditions),
  );
}

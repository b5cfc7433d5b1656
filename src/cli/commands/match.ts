import type { Command } from 'commander';
import { absentCondition, type Condition, domainCondition, expectPart, globCondition } from '../conditions.js';
import { EXIT_NO, exitWith, usage } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRow } from '../input/rows.js';
import { writeRow } from '../output/results.js';
import { LETTERS, PARTS, partsOfRow } from '../parts.js';
import { define } from './define.js';

async function match(
  args: string[],
  options: InputOptions & { invert?: boolean },
  conditions: Condition[],
): Promise<void> {
  let found = false;
  await forEachRow(args, options, {
    reportInvalid: true,
    each(rows, index) {
      const part = partsOfRow(rows, index);
      if (conditions.every((holds) => holds(part)) === Boolean(options.invert)) return;
      found = true;
      writeRow(rows, index);
    },
  });
  if (!found) exitWith(EXIT_NO);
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
  addInputOptions(command).action((args: string[], options: InputOptions) => match(args, options, conditions));
}

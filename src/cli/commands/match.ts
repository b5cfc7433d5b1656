import type { Command } from 'commander';
import { EXIT_NO, exitWith } from '../failure.js';
import { addInputOptions, addKeepLineOption } from '../input/flags.js';
import type { MatchOptions } from '../jobs/match.js';
import { LETTERS, PARTS } from '../parts.js';
import { runCommand } from '../run.js';
import { define } from './define.js';

export function defineMatch(program: Command): void {
  const example = "uriscan match -s 'http*' -d '*.org' https://example.org/ https://example.com/";
  const command = define(program, 'match', 'print the URIs whose parts match all the globs', example).argument(
    '[uri...]',
  );
  const conditions: MatchOptions['conditions'] = [];
  const condition = (flags: string, description: string): void => {
    command.option(flags, description, (value) => conditions.push([flags[1], value]));
  };
  for (const part of PARTS) condition(`-${part.letter}, --${part.option} <glob>`, `the ${part.component} matches`);
  condition('-D, --within <domain>', 'the host is this domain, or a subdomain of it');
  condition('-n, --absent <letter>', `the part is absent (${LETTERS})`);
  command.option('-v, --invert', 'print the URIs that do not match');
  addInputOptions(addKeepLineOption(command)).action(async (args: string[], options: MatchOptions) => {
    const { job } = await runCommand('match', args, { ...options, conditions });
    if (!job.drain()) exitWith(EXIT_NO);
  });
}

// `cut` and `printf`: parts as they are written.

import type { Command } from 'commander';
import { Failure, usage } from '../failure.js';
import { STANDARD_INPUT } from '../input/file.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { namesInput } from '../input/paths.js';
import { PARTS, type Part, parseTemplate } from '../parts.js';
import { runCommand } from '../run.js';
import { define } from './define.js';

const BACKSLASH_ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\\': '\\' };

export function defineCut(program: Command): void {
  const command = define(
    program,
    'cut',
    'print parts one a line, in flag order; with no flag, name: value lines',
    'uriscan cut -d -p https://example.com/a?b',
  ).argument('[uri...]');
  const chosen: Part[] = [];
  for (const part of PARTS) {
    command
      .option(`-${part.letter}, --${part.option}`, `print the ${part.component}`)
      .on(`option:${part.option}`, () => chosen.push(part));
  }
  addInputOptions(command).action(async (args: string[], options: InputOptions) => {
    await runCommand('cut', args, { ...options, parts: chosen });
  });
}

/** In `printf -i FILE FORMAT`, the flag takes the format for one more path. */
function takeFormat({ input = [] }: InputOptions): string {
  const index = input.findLastIndex((path, place) => place > 0 && path !== STANDARD_INPUT && !namesInput(path));
  const withPlaceholder = input.findLastIndex((path, place) => place > 0 && path.includes('%') && !namesInput(path));
  if (index < 0) throw new Failure("missing required argument 'format'");
  return input.splice(withPlaceholder < 0 ? index : withPlaceholder, 1)[0];
}

export function definePrintf(program: Command): void {
  const letters = PARTS.map(({ letter, component }) => `%${letter} ${component}`).join(', ');
  const command = define(
    program,
    'printf',
    'print one line for each URI, from a format',
    "uriscan printf '%d\\t%p' https://example.com/a",
  )
    .argument('[format]', `text with ${letters}, %%, \\t and \\n`)
    .argument('[uri...]');
  addInputOptions(command).action(async (given: string | undefined, args: string[], options: InputOptions) => {
    const format = given ?? takeFormat(options);
    // Each line is ended anyway, so a last \n out of habit adds no blank one.
    const unescaped = format.replace(/\\([nt\\])/g, (_, letter) => BACKSLASH_ESCAPES[letter]).replace(/\n$/, '');
    await runCommand('printf', args, { ...options, template: usage('the format', () => parseTemplate(unescaped)) });
  });
}

import type { Command } from 'commander';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { runCommand } from '../run.js';
import { define } from './define.js';

export function defineExtract(program: Command): void {
  const description = 'print the URIs in prose, Markdown or markup; with --format or --field, those of a field';
  const command = define(
    program,
    'extract',
    description,
    "uriscan extract 'See <https://example.com/a>, or (https://example.org).'",
  );
  addInputOptions(command.argument('[text...]')).action(async (args: string[], options: InputOptions) => {
    const format =
      options.format ?? (options.field === undefined && options.logFormat === undefined ? 'text' : undefined);
    await runCommand('extract', args, { ...options, format });
  });
}

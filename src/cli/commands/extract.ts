import type { Command } from 'commander';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRow } from '../input/rows.js';
import { printing, writeRow } from '../output/results.js';
import { define } from './define.js';

export function defineExtract(program: Command): void {
  const description = 'print the URIs in prose, Markdown or markup; with --format or --field, those of a field';
  const command = define(
    program,
    'extract',
    description,
    "uriscan extract 'See <https://example.com/a>, or (https://example.org).'",
  );
  addInputOptions(command.argument('[text...]')).action((args: string[], options: InputOptions) => {
    const format =
      options.format ?? (options.field === undefined && options.logFormat === undefined ? 'text' : undefined);
    return forEachRow(args, { ...options, format }, { each: writeRow, sharing: printing() });
  });
}

import { type Command, Option } from 'commander';
import type { ExportOptions } from '../export/export.js';
import { addInputOptions } from '../input/flags.js';
import { keyHelp } from '../keys.js';
import { jsonOption } from '../output/flags.js';
import { define, filesFrom } from './define.js';

export function defineExport(program: Command): void {
  const description = 'write a log as Parquet, Arrow, CSV or JSON lines, for DuckDB, ClickHouse and their like';
  const command = define(program, 'export', description, 'uriscan export access.log --to access.parquet')
    .argument('[file...]')
    .option('--to <file>', 'the file to write, whose ending tells the form (default: standard output)')
    .option(
      '--columns <keys>',
      'keys, and file, line or valid, with commas between (default: the parts, and the common fields but duration_ms; +KEY adds to those, as in --columns +duration_ms)',
    )
    .addOption(
      new Option('-o, --output <form>', 'the form (default: by --to, else jsonl)').choices([
        'parquet',
        'arrow',
        'csv',
        'jsonl',
      ]),
    )
    .addOption(jsonOption())
    .addHelpText('after', keyHelp);
  addInputOptions(command).action(async (files: string[], options: ExportOptions) =>
    (await import('../export/export.js')).exportRows({ ...options, input: filesFrom(files, options) }),
  );
}

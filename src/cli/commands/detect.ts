import type { Command } from 'commander';
import { addFileOptions, addReadOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { define, filesFrom } from './define.js';

export function defineDetect(program: Command): void {
  const description = 'show how a log is read: its format, and where each field comes from';
  const command = define(program, 'detect', description, 'uriscan detect access.log')
    .argument('[file...]')
    .option('--json', 'print one line of JSON for each file');
  addReadOptions(addFileOptions(command)).action(async (files: string[], options: InputOptions & { json?: boolean }) =>
    (await import('./detect-output.js')).detect({ ...options, input: filesFrom(files, options) }),
  );
}

import type { Command } from 'commander';
import { addFileOptions, addFormatOptions } from '../input/flags.js';
import type { RedactFlags } from '../jobs/redact.js';
import { runCommand } from '../run.js';
import { commaList, define, filesFrom } from './define.js';

export function defineRedact(program: Command): void {
  const description = 'print a log with REDACTED for the passwords and secret parameters of each URI in it';
  const command = define(program, 'redact', description, "echo 'GET /reset?token=abc&lang=en' | uriscan redact")
    .argument('[file...]')
    .option('--param <globs>', 'hide these parameters too (comma-separated, repeatable)', commaList)
    .option('--keep-param <globs>', 'never hide these parameters (comma-separated, repeatable)', commaList);
  addFormatOptions(addFileOptions(command)).action(async (files: string[], options: RedactFlags) => {
    await runCommand('redact', [], { ...options, input: filesFrom(files, options) });
  });
}

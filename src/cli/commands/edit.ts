import type { Command } from 'commander';
import { Failure } from '../failure.js';
import { addInputOptions, addKeepLineOption } from '../input/flags.js';
import type { EditFlag, EditOptions } from '../jobs/edit.js';
import { runCommand } from '../run.js';
import { define } from './define.js';

export function defineEdit(program: Command): void {
  const edits: EditOptions['edits'] = [];
  const inOrder =
    (flag: EditFlag) =>
    (value = ''): number =>
      edits.push([flag, value]);

  const example = "uriscan edit --set scheme=https --remove-query 'utm_*' 'http://example.com/?a=1&utm_source=x'";
  const command = define(program, 'edit', 'change parts of each URI, in flag order', example)
    .argument('[uri...]')
    .option('--set <part=value>', 'replace a part; an empty value removes it', inOrder('--set'))
    .option(
      '--append <part=value>',
      'add to the path (path=a/b) or to the query (query=key=value)',
      inOrder('--append'),
    )
    .option('--remove-query <glob>', 'drop the pairs whose key matches', inOrder('--remove-query'))
    .option('--sort-query', 'sort the pairs by key')
    .on('option:sort-query', inOrder('--sort-query'));
  addInputOptions(addKeepLineOption(command)).action(async (args: string[], options: EditOptions) => {
    if (edits.length === 0) throw new Failure('edit needs --set, --append, --remove-query or --sort-query');
    await runCommand('edit', args, { ...options, edits });
  });
}

// The flags that choose the form of the results. They are apart from the writers, which a helper thread loads too.
import { type Command, Option } from 'commander';
import type { OutputForm } from './records.js';

export function jsonOption(): Option {
  return new Option('--json', 'the same as -o jsonl').implies({ output: 'jsonl' });
}

export function addOutputOptions(command: Command, inPipe: OutputForm): Command {
  const description = `the form of the results (default: table on a terminal, else ${inPipe})`;
  return command
    .addOption(new Option('-o, --output <form>', description).choices(['jsonl', 'table', 'csv', 'tsv']))
    .addOption(jsonOption());
}

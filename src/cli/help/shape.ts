// The commands' definitions as plain data, from which the completions and the manual page are written.
import type { Command } from 'commander';

export interface FlagShape {
  /** Such as `-i` and `--input`. */
  names: string[];
  /** As the help shows it, with its value. */
  usage: string;
  description: string;
  takes: 'nothing' | 'path' | 'text';
  choices: readonly string[];
}

export interface CommandShape {
  name: string;
  usage: string;
  description: string;
  group: string;
  example: string | undefined;
  flags: FlagShape[];
  /** What its first argument may be, if that is one of a few words. */
  choices: readonly string[];
}

export function shapesOf(
  program: Command,
  examples: ReadonlyMap<string, string>,
  keys: readonly string[],
): CommandShape[] {
  return program.commands.map((command) => ({
    name: command.name(),
    usage: command.usage(),
    description: command.description(),
    group: command.helpGroup(),
    example: examples.get(command.name()),
    choices: command.registeredArguments[0]?.argChoices ?? [],
    flags: command
      .createHelp()
      .visibleOptions(command)
      .map(({ short, long, flags, description, required, argChoices }) => ({
        names: [short, long].filter((name) => name !== undefined),
        usage: flags,
        description,
        takes: !required ? 'nothing' : /<(path|file)/.test(flags) ? 'path' : 'text',
        choices: argChoices ?? (/<keys?>/.test(flags) ? keys : []),
      })),
  }));
}

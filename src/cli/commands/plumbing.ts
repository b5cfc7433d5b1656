// The flags of `open`, `pick` and `handle`. Their code is loaded only when one of them runs.
import type { Command } from 'commander';
import type { OpenOptions, PickOptions } from '../plumbing/options.js';
import { define } from './define.js';

function addPlumbingOptions(command: Command): Command {
  return command
    .option('--config <file>', 'the rule file (default: $URISCAN_CONFIG, else uristart.conf in the XDG config folder)')
    .option('--check', 'print what would run, and run nothing')
    .option('--no-srv', 'do not look up SRV records')
    .option('--dns-server <address>', 'the DNS server to ask, as ADDRESS or ADDRESS:PORT')
    .option('--services <file>', 'the services file', '/etc/services')
    .option('--no-history', 'do not add the URI to the history');
}

export function definePlumbing(program: Command): void {
  const open = define(
    program,
    'open',
    'run the first rule that matches a URI',
    'uriscan open --check https://example.com/',
  )
    .argument('<uri>')
    .option('--all', 'list every rule that matches, and run nothing')
    .option('--choose', 'choose among the rules that match')
    .option('--comment <text>', 'a comment for the history');
  addPlumbingOptions(open).action(async (uri: string, options: OpenOptions) =>
    (await import('../plumbing/open.js')).openCommand(uri, options),
  );

  const pick = define(
    program,
    'pick',
    'choose a URI from standard input, or from history, bookmarks and clipboard; then an action',
    'uriscan pick --check < access.log',
  )
    .option('--bookmarks <file>', 'the bookmarks file (default: uriscan/bookmarks in the XDG config folder)')
    .option('--action <name>', 'take this action, and do not ask for one');
  addPlumbingOptions(pick).action(async (options: PickOptions) =>
    (await import('../plumbing/pick.js')).pickCommand(options),
  );

  const handle = define(
    program,
    'handle',
    'send standard input to the rule for a media type',
    'uriscan handle --check application/atom+xml',
  ).argument('<media-type>');
  addPlumbingOptions(handle).action(async (type: string, options: PickOptions) =>
    (await import('../plumbing/handle.js')).handleCommand(type, options),
  );
}

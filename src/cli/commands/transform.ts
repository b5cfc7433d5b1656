// The commands that print one changed reference for each row.

import type { Command } from 'commander';
import { addInputOptions, addKeepLineOption } from '../input/flags.js';
import type { JobName } from '../jobs/registry.js';
import { runCommand } from '../run.js';
import { commaList, define } from './define.js';

export function addNormalizeOptions(command: Command): Command {
  return command
    .option('--scheme-based', 'also drop default ports, write / for an empty path, and shorten IPv6 addresses')
    .option('--nfc', 'apply Unicode NFC to IRIs');
}

export function defineTransforms(program: Command): void {
  const transform = (name: JobName, description: string, example: string): Command =>
    define(program, name, description, example)
      .argument('[uri...]')
      .action(async (args: string[], options) => void (await runCommand(name, args, options)));

  const commands = [
    addNormalizeOptions(
      addKeepLineOption(
        transform('normalize', 'print the normal form of each URI', "uriscan normalize 'HTTP://Example.com/a/../%7eb'"),
      ),
    ),
    addKeepLineOption(
      transform(
        'canonicalize',
        'print one form for all spellings of each web address',
        "uriscan canonicalize 'HTTP://Example.com:80?b=2&utm_source=x&a=1#top'",
      ),
    )
      .option(
        '--remove-param, --remove-params <globs>',
        'drop these parameters, in place of the tracking ones (comma-separated, repeatable)',
        commaList,
      )
      .option('--keep-param, --keep-params <globs>', 'keep only these parameters', commaList)
      .option('--no-sort-query', 'leave the pairs in their order')
      .option('--keep-fragment', 'keep the fragment'),
    transform('resolve', 'resolve each reference against a base', 'uriscan resolve --base https://example.com/a/b ../c')
      .requiredOption('--base <uri>', 'the base, which must have a scheme')
      .option('--no-strict', "ignore a scheme that is the same as the base's"),
    transform('to-uri', 'convert each IRI to a URI', 'uriscan to-uri https://例え.jp/寿司').option(
      '--no-idna',
      'percent-encode a non-ASCII host',
    ),
    transform('to-iri', 'convert each URI to an IRI', 'uriscan to-iri https://xn--r8jz45g.jp/%E5%AF%BF').option(
      '--no-idna',
      'leave xn-- labels as they are',
    ),
  ];
  commands.forEach(addInputOptions);
}

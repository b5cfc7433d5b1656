// The flags that choose a command's input.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS, layoutNames } from '../../logs/formats/options.js';
import { encodingName } from '../../logs/read/decoder.js';
import { tryParseUri } from '../../reference/parse.js';
import { repeatable } from '../commands/define.js';

function encodingLabel(label: string): string {
  try {
    return encodingName(label);
  } catch {
    throw new InvalidArgumentError('Use a WHATWG encoding label, such as windows-1252, shift_jis or utf-16le.');
  }
}

function schemeName(text: string): string {
  const scheme = text.replace(/:(\/\/)?$/, '');
  if (tryParseUri(`${scheme}:`)?.scheme !== scheme) throw new InvalidArgumentError('Give a scheme, such as https.');
  return scheme;
}

export function addFileOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('-i, --input <path...>', 'read these files and folders, or - for standard input; a file may be compressed')
    .option('--encoding <label>', 'decode a legacy code page, such as windows-1252', encodingLabel);
}

export function addFormatOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', 'how to read the input (default: detected)').choices([
        ...FORMATS,
        ...layoutNames(),
      ]),
    )
    .option(
      '--log-format <string>',
      "the log_format of nginx or the LogFormat of Apache, from the server's configuration",
    );
}

export function addReadOptions(command: Command): Command {
  return addFormatOptions(command)
    .option(
      '--field <field>',
      'which field holds the URI: request (the default), referer, a column, a JSON path such as a.b',
    )
    .option(
      '--map <field=name>',
      'where a common field comes from, such as client=peer or duration_ms=latency:ns (repeatable)',
      repeatable,
    )
    .option('--header', 'the first row of a csv or tsv is a header (default: detected)')
    .option('--no-header', 'the first row of a csv or tsv is data');
}

export function addInputOptions(command: Command): Command {
  return addReadOptions(addFileOptions(command))
    .option('--default-scheme <scheme>', 'read example.com/a as SCHEME://example.com/a', schemeName)
    .option('--iri', 'judge by RFC 3987, not RFC 3986, and give results as IRIs')
    .optionsGroup('Which rows (count --help lists the keys):')
    .option(
      '--where <condition>',
      "such as status=4xx, 'path!=/api/*', agent~curl, client=10.0.0.0/8 or 'bytes>1000' (repeatable; all must hold)",
      repeatable,
    )
    .option('--since <time>', 'from this time on, such as 2026-05-04, 2026-05-04T10:30+02:00, or 30m, 2h or 7d ago')
    .option('--until <time>', 'before this time')
    .option('--tz <zone>', 'the IANA zone of day, hour and minute, and of any time without an offset (default: UTC)')
    .option('--route <template>', 'a URI template for the key route, such as /users/{name} (repeatable)', repeatable);
}

export function addKeepLineOption(command: Command): Command {
  return command.option('--keep-line', 'print the whole line, so that the output is a log of the same format');
}

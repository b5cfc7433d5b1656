// The flags that choose a command's input.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { tryParseUri } from '../../reference/parse.js';
import { FORMATS } from './options.js';

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function encodingName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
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
    .option('-i, --input <file>', 'read this file, or - for standard input (repeatable; may be gzipped)', collect)
    .option('--encoding <label>', 'decode a legacy code page, such as windows-1252', encodingName);
}

export function addInputOptions(command: Command): Command {
  return addFileOptions(command)
    .addOption(new Option('--format <format>', 'how to read the input (default: detected)').choices(FORMATS))
    .option('--field <field>', 'request or referer in a log; a.b in jsonl; a name or a number in csv and tsv')
    .option('--header', 'the first row of a csv or tsv is a header (default: detected)')
    .option('--no-header', 'the first row of a csv or tsv is data')
    .option('--default-scheme <scheme>', 'read example.com/a as SCHEME://example.com/a', schemeName)
    .option('--iri', 'judge by RFC 3987, not RFC 3986, and give results as IRIs');
}

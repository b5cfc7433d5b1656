import type { Command } from 'commander';
import type { Rows } from '../../bulk/rows.js';
import { printable } from '../../messages.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRow } from '../input/rows.js';
import { type Fields, type OutputForm, outputOption } from '../output/records.js';
import { writeText } from '../output/results.js';
import { isTerminal, STDOUT, styled } from '../output/terminal.js';
import { define } from './define.js';
import { delimitedWriter, jsonWriter, recordOf } from './parse-record.js';

interface ParseOptions extends InputOptions {
  output?: OutputForm;
}

/** A block for each reference, with a line for each part that it has. Columns would be wider than any screen. */
function tableWriter(): (record: Fields) => void {
  let separator = '';
  return ({ href, authority, userinfo: _userinfo, hierPart: _hierPart, portNumber: _portNumber, valid, ...parts }) => {
    const shown = Object.entries(parts.host === null ? { ...parts, authority } : parts).filter(
      ([, value]) => value !== null,
    );
    const lines = shown.map(([name, value]) => `  ${styled('dim', name.padEnd(10))}${printable(`${value}`)}\n`);
    const verdict = `  ${styled('dim', 'valid'.padEnd(10))}${valid ? styled('green', 'yes') : styled('red', 'no')}\n`;
    writeText(`${separator}${styled('bold', printable(`${href}`))}\n${lines.join('')}${verdict}`);
    separator = '\n';
  };
}

function rowWriter(options: ParseOptions): (rows: Rows, index: number) => void {
  const form = options.output ?? (isTerminal(STDOUT) ? 'table' : 'jsonl');
  if (form === 'jsonl') return jsonWriter(options);
  if (form !== 'table') return delimitedWriter(form, options);
  const write = tableWriter();
  return (rows, index) => write(recordOf(rows, index, options));
}

export function defineParse(program: Command): void {
  const command = define(
    program,
    'parse',
    'show the parts of each URI, and whether it is valid',
    "uriscan parse 'https://example.com:8443/a?b=1'",
  );
  addInputOptions(command.argument('[uri...]').addOption(outputOption('jsonl'))).action(
    (args: string[], options: ParseOptions) =>
      forEachRow(args, options, { reportInvalid: true, each: rowWriter(options) }),
  );
}

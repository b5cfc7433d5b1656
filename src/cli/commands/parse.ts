import type { Command } from 'commander';
import { IRI, URI } from '../../../assembly/shared/layout.js';
import { rowError } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { printable } from '../../messages.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRow } from '../input/rows.js';
import { addOutputOptions, type OutputForm } from '../output/records.js';
import { printing, writeText } from '../output/results.js';
import { isTerminal, STDOUT, styled } from '../output/terminal.js';
import { define, isValidRow } from './define.js';
import { delimitedWriter, jsonWriter, type RowWriter, recordOf } from './parse-record.js';

interface ParseOptions extends InputOptions {
  output?: OutputForm;
}

/** Why a row is invalid, and whether it would do as an IRI. */
function verdictOf(rows: Rows, index: number, options: ParseOptions): string {
  if (isValidRow(rows, index, options)) return styled('green', 'yes');
  const advice = isValidRow(rows, index, { iri: true }) ? '; it is a valid IRI, which --iri accepts' : '';
  return `${styled('red', 'no')}: ${rowError(rows, index, options.iri ? IRI : URI).cause}${advice}`;
}

/** A block for each reference, with a line for each part that it has. Columns would be wider than any screen. */
function tableWriter(options: ParseOptions): RowWriter {
  let separator = '';
  return (rows, index) => {
    const {
      href,
      authority,
      userinfo: _userinfo,
      hierPart: _hierPart,
      portNumber: _portNumber,
      valid: _valid,
      ...parts
    } = recordOf(rows, index, options);
    const shown = Object.entries(parts.host === null ? { ...parts, authority } : parts).filter(
      ([, value]) => value !== null,
    );
    writeText(`${separator}${styled('bold', printable(`${href}`))}\n`);
    for (const [name, value] of shown) writeText(`  ${styled('dim', name.padEnd(10))}${printable(`${value}`)}\n`);
    writeText(`  ${styled('dim', 'valid'.padEnd(10))}${verdictOf(rows, index, options)}\n`);
    separator = '\n';
  };
}

function parse(args: string[], options: ParseOptions): Promise<void> {
  const form = options.output ?? (isTerminal(STDOUT) ? 'table' : 'jsonl');
  if (form === 'table') return forEachRow(args, options, { each: tableWriter(options) });
  const each = form === 'jsonl' ? jsonWriter(options) : delimitedWriter(form, options);
  // Its output is many times its input, so each thread takes less at a time.
  return forEachRow(args, options, { reportInvalid: true, sharing: printing(8), each });
}

export function defineParse(program: Command): void {
  const command = define(
    program,
    'parse',
    'show the parts of each URI, and whether it is valid',
    "uriscan parse 'https://example.com:8443/a?b=1'",
  );
  addInputOptions(addOutputOptions(command.argument('[uri...]'), 'jsonl')).action(parse);
}

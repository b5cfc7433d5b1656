import type { Command } from 'commander';
import { rowError } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { printable } from '../../messages.js';
import { IRI, kindFor } from '../../scanner/flags.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { eachRow } from '../jobs/job.js';
import { RECORD_NAMES, type RowWriter, recordOf } from '../jobs/parse.js';
import { addOutputOptions } from '../output/flags.js';
import type { OutputForm } from '../output/records.js';
import { setHeading, writeText } from '../output/results.js';
import { isTerminal, STDOUT, styled } from '../output/terminal.js';
import { runCommand, runOnOneThread } from '../run.js';
import { define } from './define.js';

interface ParseOptions extends InputOptions {
  output?: OutputForm;
}

/** Why a row is invalid, and whether it would do as an IRI. */
function verdictOf(rows: Rows, index: number, options: ParseOptions): string {
  if (rows.isValid(index, kindFor(options))) return styled('green', 'yes');
  const advice = rows.isValid(index, IRI) ? '; it is a valid IRI, which --iri accepts' : '';
  return `${styled('red', 'no')}: ${rowError(rows, index, kindFor(options)).cause}${advice}`;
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

async function parse(args: string[], options: ParseOptions): Promise<void> {
  const output = options.output ?? (isTerminal(STDOUT) ? 'table' : 'jsonl');
  if (output === 'csv' || output === 'tsv') setHeading(`${RECORD_NAMES.join(output === 'csv' ? ',' : '\t')}\n`);
  if (output === 'table') await runOnOneThread(args, options, { checks: {}, visit: eachRow(tableWriter(options)) });
  else await runCommand('parse', args, { ...options, output });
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

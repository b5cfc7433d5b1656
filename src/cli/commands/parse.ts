import type { Command } from 'commander';
import { IRI } from '../../../assembly/layout.js';
import { readRow } from '../../bulk/row.js';
import { referenceOf } from '../../reference/reference.js';
import { ROW_COMPONENTS, type Rows } from '../../scanner/rows.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRow } from '../input/rows.js';
import { type Fields, type OutputForm, outputOption, recordWriter } from '../output/records.js';
import { writeText } from '../output/results.js';
import { printable } from '../output/safe-text.js';
import { isTerminal, STDOUT, styled } from '../output/terminal.js';
import { partsOfRow } from '../parts.js';
import { define, isValidRow } from './define.js';

interface ParseOptions extends InputOptions {
  output?: OutputForm;
}

function recordOf(rows: Rows, index: number, options: InputOptions): Fields {
  const part = partsOfRow(rows, index);
  const record: Fields = {};
  for (const component of ROW_COMPONENTS) record[component] = part(component);
  const reference = record.host === null ? null : referenceOf(readRow(rows, index, IRI));
  record.portNumber = reference?.portNumber ?? null;
  record.hostKind = reference?.hostKind ?? null;
  record.zoneId = reference?.zoneId ?? null;
  record.valid = isValidRow(rows, index, options);
  return record;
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

export function defineParse(program: Command): void {
  const command = define(
    program,
    'parse',
    'show the parts of each URI, and whether it is valid',
    "uriscan parse 'https://example.com:8443/a?b=1'",
  );
  addInputOptions(command.argument('[uri...]').addOption(outputOption('jsonl'))).action(
    (args: string[], options: ParseOptions) => {
      const form = options.output ?? (isTerminal(STDOUT) ? 'table' : 'jsonl');
      const write = form === 'table' ? tableWriter() : recordWriter(form, true);
      return forEachRow(args, options, {
        reportInvalid: true,
        each: (rows, index) => write(recordOf(rows, index, options)),
      });
    },
  );
}

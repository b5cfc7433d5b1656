// The forms of --output that are for programs and spreadsheets.

import { Option } from 'commander';
import { decodeSpan } from '../../bulk/short-text.js';
import { writeBytes, writeText } from './results.js';
import { csvCell, jsonLine, tsvCell } from './safe-text.js';

export type OutputForm = 'jsonl' | 'table' | 'csv' | 'tsv';
export type Fields = Record<string, string | number | boolean | null>;

export function outputOption(inPipe: OutputForm): Option {
  const description = `the form of the results (default: table on a terminal, else ${inPipe})`;
  return new Option('-o, --output <form>', description).choices(['jsonl', 'table', 'csv', 'tsv']);
}

/** Makes a function that writes one record. A header, if there is one, comes with the first. */
export function recordWriter(form: Exclude<OutputForm, 'table'>, header: boolean): (record: Fields) => void {
  if (form === 'jsonl') return (record) => writeText(jsonLine(record));
  const [cell, separator] = form === 'csv' ? [csvCell, ','] : [tsvCell, '\t'];
  let headed = !header;
  return (record) => {
    if (!headed) writeText(`${Object.keys(record).join(separator)}\n`);
    headed = true;
    writeText(
      `${Object.values(record)
        .map((value) => cell(`${value ?? ''}`))
        .join(separator)}\n`,
    );
  };
}

/** The bytes that a formula may start with, and those for which a CSV cell is quoted. */
const byteSet = (characters: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => +characters.includes(String.fromCharCode(byte)));
const FORMULA_STARTS = byteSet(` '=+-@"`);
const QUOTED = byteSet('",;');

/** Makes a function that writes a span as a cell. `isPlain` says that it is printable ASCII, which needs no string. */
export function cellWriter(
  form: 'csv' | 'tsv',
): (bytes: Uint8Array, start: number, end: number, isPlain: boolean) => void {
  const cell = form === 'csv' ? csvCell : tsvCell;
  return (bytes, start, end, isPlain) => {
    let isBare = isPlain && !FORMULA_STARTS[bytes[start]];
    for (let index = start; isBare && form === 'csv' && index < end; index++) isBare = !QUOTED[bytes[index]];
    if (isBare) writeBytes(bytes, start, end);
    else writeText(cell(decodeSpan(bytes, start, end)));
  };
}

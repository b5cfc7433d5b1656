// The forms of --output that are for programs and spreadsheets.
import { Option } from 'commander';
import { writeText } from './results.js';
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

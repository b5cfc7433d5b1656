// What `parse` says of a row: as a record, and as a line of JSON, CSV or TSV.

import { readRow } from '../../bulk/row.js';
import { ROW_COMPONENTS, type Rows, Span } from '../../bulk/rows.js';
import { type Reference, referenceOf } from '../../reference/reference.js';
import { IRI, kindFor, URI } from '../../scanner/flags.js';
import type { InputOptions } from '../input/options.js';
import { cellWriter, type Fields } from '../output/records.js';
import { literal, writePart, writeText } from '../output/results.js';
import { csvCell, jsonLine, jsonText, tsvCell } from '../output/safe-text.js';
import { partsOfRow } from '../parts.js';
import { printingJob } from './cut.js';
import type { CommandRowJob } from './job.js';

type HostFacts = Pick<Reference, 'portNumber' | 'hostKind' | 'zoneId'>;
export type RowWriter = (rows: Rows, index: number) => void;

const NO_HOST: HostFacts = { portNumber: null, hostKind: null, zoneId: null };
const NAME_ALONE: HostFacts = { ...NO_HOST, hostKind: 'name' };

export const RECORD_NAMES = [...ROW_COMPONENTS, ...Object.keys(NO_HOST), 'valid'];

/** Only a port or an IP address needs the row as a reference. */
function hostFacts(rows: Rows, index: number): HostFacts {
  if (!rows.has(index, 'host')) return NO_HOST;
  if (!rows.hasIpHost(index) && !rows.has(index, 'port')) return NAME_ALONE;
  const { portNumber, hostKind, zoneId } = referenceOf(readRow(rows, index, IRI));
  return { portNumber, hostKind, zoneId };
}

export function recordOf(rows: Rows, index: number, options: InputOptions): Fields {
  const part = partsOfRow(rows, index);
  const parts = Object.fromEntries(ROW_COMPONENTS.map((component) => [component, part(component)]));
  return { ...parts, ...hostFacts(rows, index), valid: rows.isValid(index, kindFor(options)) };
}

/** Writes what follows the components. For most rows that is one of two fixed texts. */
function endingWriter(options: InputOptions, textOf: (facts: Fields) => string): RowWriter {
  const usual = new Map([NO_HOST, NAME_ALONE].map((facts) => [facts, literal(textOf({ ...facts, valid: true }))]));
  return (rows, index) => {
    const facts = hostFacts(rows, index);
    const valid = rows.isValid(index, kindFor(options));
    const write = valid ? usual.get(facts) : undefined;
    if (write) write();
    else writeText(textOf({ ...facts, valid }));
  };
}

/** Valid ASCII holds nothing that JSON escapes, so such a row's parts are copied as bytes. */
function jsonWriter(options: InputOptions): RowWriter {
  const quote = literal('"');
  const members = ROW_COMPONENTS.map((component, place) => {
    const key = `${place ? ',' : '{'}"${component}":`;
    return { component, open: literal(`${key}"`), absent: literal(`${key}null`) };
  });
  const writeEnding = endingWriter(options, (facts) => `,${jsonLine(facts).slice(1)}`);
  return (rows, index) => {
    for (const { component, open, absent } of members) {
      if (rows.has(index, component)) {
        open();
        writePart(rows, index, component, jsonText);
        quote();
      } else {
        absent();
      }
    }
    writeEnding(rows, index);
  };
}

function delimitedWriter(form: 'csv' | 'tsv', options: InputOptions): RowWriter {
  const [cell, separator] = form === 'csv' ? [csvCell, ','] : [tsvCell, '\t'];
  const writeCell = cellWriter(form);
  const writeSeparator = literal(separator);
  const writeEnding = endingWriter(
    options,
    (facts) =>
      `${Object.values(facts)
        .map((value) => cell(`${value ?? ''}`))
        .join(separator)}\n`,
  );
  const span = new Span();
  return (rows, index) => {
    const isPlain = rows.isValid(index, URI);
    for (const component of ROW_COMPONENTS) {
      if (rows.find(index, component, span)) writeCell(rows.bytes, span.start, span.end, isPlain);
      writeSeparator();
    }
    writeEnding(rows, index);
  };
}

export function parseJob(options: InputOptions & { output: 'jsonl' | 'csv' | 'tsv' }): CommandRowJob {
  // Its output is many times its input, so each thread takes less at a time.
  return printingJob(options.output === 'jsonl' ? jsonWriter(options) : delimitedWriter(options.output, options), 8);
}

// What `parse` says of a row: as a record, and as a line of JSON, CSV or TSV.
import { HOST_KIND, IRI } from '../../../assembly/shared/layout.js';
import { readRow } from '../../bulk/row.js';
import { ROW_COMPONENTS, type Rows, Span } from '../../bulk/rows.js';
import { type Reference, referenceOf } from '../../reference/reference.js';
import type { InputOptions } from '../input/options.js';
import { cellWriter, type Fields } from '../output/records.js';
import { literal, setHeading, writePart, writeText } from '../output/results.js';
import { csvCell, jsonLine, jsonText, MAY_BE_UNPRINTABLE, tsvCell } from '../output/safe-text.js';
import { partsOfRow } from '../parts.js';
import { isValidRow } from './define.js';

type HostFacts = Pick<Reference, 'portNumber' | 'hostKind' | 'zoneId'>;
export type RowWriter = (rows: Rows, index: number) => void;

const NO_HOST: HostFacts = { portNumber: null, hostKind: null, zoneId: null };
const NAME_ALONE: HostFacts = { ...NO_HOST, hostKind: 'name' };

/** Only a port or an IP address needs the row as a reference. */
function hostFacts(rows: Rows, index: number): HostFacts {
  if (!rows.has(index, 'host')) return NO_HOST;
  if (!(rows.flags(index) & HOST_KIND) && !rows.has(index, 'port')) return NAME_ALONE;
  const { portNumber, hostKind, zoneId } = referenceOf(readRow(rows, index, IRI));
  return { portNumber, hostKind, zoneId };
}

export function recordOf(rows: Rows, index: number, options: InputOptions): Fields {
  const part = partsOfRow(rows, index);
  const parts = Object.fromEntries(ROW_COMPONENTS.map((component) => [component, part(component)]));
  return { ...parts, ...hostFacts(rows, index), valid: isValidRow(rows, index, options) };
}

/** Writes what follows the components. For most rows that is one of two fixed texts. */
function endingWriter(options: InputOptions, textOf: (facts: Fields) => string): RowWriter {
  const usual = new Map([NO_HOST, NAME_ALONE].map((facts) => [facts, literal(textOf({ ...facts, valid: true }))]));
  return (rows, index) => {
    const facts = hostFacts(rows, index);
    const valid = isValidRow(rows, index, options);
    const write = valid ? usual.get(facts) : undefined;
    if (write) write();
    else writeText(textOf({ ...facts, valid }));
  };
}

/** Valid ASCII holds nothing that JSON escapes, so such a row's parts are copied as bytes. */
export function jsonWriter(options: InputOptions): RowWriter {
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

export function delimitedWriter(form: 'csv' | 'tsv', options: InputOptions): RowWriter {
  const [cell, separator] = form === 'csv' ? [csvCell, ','] : [tsvCell, '\t'];
  setHeading(`${[...ROW_COMPONENTS, ...Object.keys(NO_HOST), 'valid'].join(separator)}\n`);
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
    const isPlain = !(rows.flags(index) & MAY_BE_UNPRINTABLE);
    for (const component of ROW_COMPONENTS) {
      if (rows.find(index, component, span)) writeCell(rows.bytes, span.start, span.end, isPlain);
      writeSeparator();
    }
    writeEnding(rows, index);
  };
}

// What `parse` says of a row: as a record, and as a line of JSON.
import { HOST_KIND, IRI } from '../../../assembly/shared/layout.js';
import { readRow } from '../../bulk/row.js';
import { ROW_COMPONENTS, type Rows } from '../../bulk/rows.js';
import { type Reference, referenceOf } from '../../reference/reference.js';
import type { InputOptions } from '../input/options.js';
import type { Fields } from '../output/records.js';
import { literal, writePart, writeText } from '../output/results.js';
import { jsonLine, MAY_BE_UNPRINTABLE } from '../output/safe-text.js';
import { partsOfRow } from '../parts.js';
import { isValidRow } from './define.js';

type HostFacts = Pick<Reference, 'portNumber' | 'hostKind' | 'zoneId'>;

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
  const record: Fields = {};
  for (const component of ROW_COMPONENTS) record[component] = part(component);
  const { portNumber, hostKind, zoneId } = hostFacts(rows, index);
  record.portNumber = portNumber;
  record.hostKind = hostKind;
  record.zoneId = zoneId;
  record.valid = isValidRow(rows, index, options);
  return record;
}

/** Valid ASCII holds nothing that JSON escapes, so such a row's parts are copied as bytes. */
export function jsonWriter(options: InputOptions): (rows: Rows, index: number) => void {
  const quote = literal('"');
  const members = ROW_COMPONENTS.map((component, place) => {
    const key = `${place ? ',' : '{'}"${component}":`;
    return { component, open: literal(`${key}"`), absent: literal(`${key}null`) };
  });
  const ending = (facts: HostFacts): string => `,${jsonLine({ ...facts, valid: true }).slice(1)}`;
  const endings = new Map([NO_HOST, NAME_ALONE].map((facts) => [facts, literal(ending(facts))]));
  return (rows, index) => {
    if (rows.flags(index) & MAY_BE_UNPRINTABLE) return writeText(jsonLine(recordOf(rows, index, options)));
    for (const { component, open, absent } of members) {
      if (rows.has(index, component)) {
        open();
        writePart(rows, index, component);
        quote();
      } else {
        absent();
      }
    }
    const facts = hostFacts(rows, index);
    const end = endings.get(facts);
    if (end) end();
    else writeText(ending(facts));
  };
}

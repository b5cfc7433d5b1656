// The columns of a table may change within a file.
import { encode } from '../../scanner/utf8.js';
import { type CellsDescription, outermost } from '../formats/description.js';
import { describeBare } from '../formats/plain.js';
import { listRecords } from '../read/listing.js';
import type { ColumnChanges } from '../read/records.js';
import { describeDirective } from './describe.js';
import { isAnotherHeader, underHeader } from './tables.js';

export const COLUMN_CHANGES: ColumnChanges = {
  // IIS writes the directives again at each restart.
  afterDirective: ({ wrapping }, directive) => describeDirective(directive, wrapping),

  // Where tables were joined, their columns may stand in another order.
  afterHeader(description, line, engine) {
    const table = outermost(description) as CellsDescription;
    const cells = listRecords(engine, describeBare(table.delimiter), encode(line))[0]?.values ?? [];
    if (!isAnotherHeader(table.columns, cells)) return undefined;
    const outer = underHeader(table, cells, line.trim());
    const { wrapping } = description;
    return wrapping?.envelope
      ? { ...description, wrapping: { ...wrapping, envelope: { ...wrapping.envelope, outer } } }
      : outer;
  },
};

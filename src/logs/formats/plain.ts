// The descriptions that no sample is needed for: of a list, of prose, and of a table whose columns have no names.
import { CELLS_SPAN_LINES, ESCAPES_NONE, KEEPS_DASH, QUOTES_CELLS } from '../../../assembly/shared/plan.js';
import type { CellsDescription, Description } from './description.js';
import { WHOLE } from './names.js';

export function describeList(format: string): Description {
  if (format === 'text') return { format, locator: 'prose', origins: {} };
  return { format, locator: 'list', origins: { request: [{ name: WHOLE, shape: KEEPS_DASH }] } };
}

export function describeBare(delimiter: string, width = 0): CellsDescription {
  return {
    format: delimiter === '\t' && width > 1 ? 'tsv' : 'csv',
    locator: 'cells',
    origins: {},
    traits: QUOTES_CELLS | CELLS_SPAN_LINES,
    escapes: ESCAPES_NONE,
    delimiter,
    columns: [],
    width,
  };
}

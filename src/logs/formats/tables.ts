// The descriptions of CSV and TSV.
import { CELLS_SPAN_LINES, ESCAPES_NONE, QUOTES_CELLS } from '../../../assembly/shared/plan.js';
import { type CellsDescription, type Source, type Sources, withoutValues } from './description.js';
import { ownName } from './names.js';
import { findSources } from './sources.js';

/** A name holds no slash, colon or dot, and is no number. */
const NO_NAME = /[/:?#]|\w\.\w|^[\d.,-]+$/;

export function describeBare(delimiter: string, width = 0): CellsDescription {
  return {
    format: delimiter === '\t' && width > 1 ? 'tsv' : 'csv',
    locator: 'cells',
    sources: {},
    traits: QUOTES_CELLS | CELLS_SPAN_LINES,
    escapes: ESCAPES_NONE,
    delimiter,
    columns: [],
    width,
  };
}

export function looksLikeHeader(cells: readonly string[]): boolean {
  return cells.every((cell) => !NO_NAME.test(cell) || cell === '#');
}

/** Whether a record that has the name of the wanted column is the header of another file, and no row. */
export function isAnotherHeader(columns: readonly string[], cells: readonly string[]): boolean {
  const known = new Set(columns.map((name) => name.toLowerCase()));
  const others = cells.filter((cell) => cell !== '' && !known.has(cell.toLowerCase()));
  const isResized = cells.length !== columns.length && looksLikeHeader(cells);
  return (
    others.length === 0 || isResized || (cells.filter(Boolean).length - others.length >= 2 && looksLikeHeader(others))
  );
}

/** The table from another header on. Each field keeps its column, wherever that now stands. */
export function underHeader(table: CellsDescription, columns: string[], header: string): CellsDescription {
  const moved = (source: Source): Source[] => {
    const name = ownName(columns, source.name);
    return name === undefined ? [] : [{ ...source, name, second: source.second && ownName(columns, source.second) }];
  };
  const sources: Sources = findSources(withoutValues(columns), undefined);
  for (const [field, before] of Object.entries(table.sources))
    if (before.flatMap(moved).length > 0) sources[field as keyof Sources] = before.flatMap(moved);
  return { ...table, columns, header, width: columns.length, sources };
}

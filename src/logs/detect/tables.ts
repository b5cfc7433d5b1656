// The header of a CSV or a TSV, and another one further down.
import { type CellsDescription, type FieldOrigin, type FieldOrigins, withoutValues } from '../formats/description.js';
import { ownName } from '../formats/names.js';
import { findOrigins } from './fields/origins.js';

/** A name holds no slash, colon or dot, and is no number. */
const NO_NAME = /[/:?#]|\w\.\w|^[\d.,-]+$/;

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
  const moved = (origin: FieldOrigin): FieldOrigin[] => {
    const name = ownName(columns, origin.name);
    return name === undefined ? [] : [{ ...origin, name, second: origin.second && ownName(columns, origin.second) }];
  };
  const origins: FieldOrigins = findOrigins(withoutValues(columns), undefined);
  for (const [field, before] of Object.entries(table.origins))
    if (before.flatMap(moved).length > 0) origins[field as keyof FieldOrigins] = before.flatMap(moved);
  return { ...table, columns, header, width: columns.length, origins };
}

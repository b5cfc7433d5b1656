// Searches the columns of a shape that have no role yet.
import type { Sourced } from '../../formats/names.js';
import * as is from '../fields/kinds.js';
import type { Column, Shape } from './columns.js';

export type Role = Sourced | 'query' | 'date';

export interface Roles {
  /** The index of each role's column. */
  places: Partial<Record<Role, number>>;
  /** That of the duration, unless its values name theirs. */
  unit?: string;
}

/** After one of these words, a value is not the visitor's or the answer's. */
const ASIDE =
  /(^|[-_])(to|via|port|pid|id|upstream|backend|origin|server|local|worker|thread|user|line|cache|gzip)$|^(upstream|backend)/i;
export const SIZE = /^(\d+)( ?(?:B|b|bytes))$/;

export const varies = (values: readonly string[]): boolean => values.some((value) => value !== values[0]);

/** Its label; or the word that always stands before it, as in `port 80` and `status: 200`. */
function labelOf(columns: readonly Column[], index: number): string | undefined {
  const before = columns[index - 1];
  const word =
    before?.label === undefined && !before?.parts[0].open && !varies(before?.values ?? [])
      ? before?.values[0]
      : undefined;
  return (
    columns[index].label ??
    (/^[A-Za-z][a-z_-]+$/.test(word ?? '') && /^:? +$/.test(columns[index].parts[0].gap) ? word : undefined)
  );
}

export class ColumnFinder {
  readonly places: Roles['places'];
  readonly columns: Column[];
  readonly labels: (string | undefined)[];

  constructor(readonly shape: Shape) {
    this.columns = shape.columns;
    this.places = { request: shape.request };
    this.labels = this.columns.map((_, index) => labelOf(this.columns, index));
  }

  valuesAt(index: number | undefined): string[] {
    return this.columns[index ?? -1]?.values ?? [];
  }

  isFree(index: number): boolean {
    return index in this.columns && !Object.values(this.places).includes(index);
  }

  /** The free columns whose values are of a kind. Some kinds are so telling that an unknown label does not matter. */
  find(kind: is.Kind, isTelling = false, are = is.areAll): number[] {
    return [...this.columns.keys()].filter((index) => {
      const isNamed = this.columns[index].parts[0].lead.endsWith('=') && this.columns[index].label !== undefined;
      const isOther = ASIDE.test(this.labels[index] ?? '') || (isNamed && !isTelling);
      return this.isFree(index) && !isOther && are(this.valuesAt(index), kind);
    });
  }

  /** The one of them, or the first if they all say the same. */
  sole(found: readonly number[]): number | undefined {
    return found.every((index) => is.areSame(this.valuesAt(index), this.valuesAt(found[0]))) ? found[0] : undefined;
  }

  /** Applies each test that leaves some, until one is left. */
  narrowed(found: readonly number[], ...tests: ((index: number) => boolean)[]): number | undefined {
    return this.sole(tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), found));
  }

  isEmptyAt(index: number, open: string): boolean {
    const column = this.columns[index];
    return this.isFree(index) && column.values.length === 0 && column.parts[0].open === open && !column.label;
  }
}

// All that is needed to read one input. It is plain data, which can be sent to a thread.
import type { Sourced } from './names.js';

/** A place in a record that a field is made from. */
export interface FieldOrigin {
  name: string;
  /** Its value is joined on: a query to a path, or a time of day to a date. */
  second?: string;
  /** The bits of assembly/shared/plan.ts. */
  shape: number;
  /** The sample did not have it, but a later record may. */
  isLate?: boolean;
}

export type FieldOrigins = Partial<Record<Sourced, readonly FieldOrigin[]>>;

/** The names of a sample's records, each with those of its values that are not blank. */
export type Columns = ReadonlyMap<string, readonly string[]>;

export const withoutValues = (names: Iterable<string>): Columns => new Map(Array.from(names, (name) => [name, []]));

/** The wrappers of a log's lines, from the outside in. A prefix is given as its format string. */
export interface Wrapping {
  prefix?: string;
  /** The records that hold the lines, and the name of the field that does. */
  envelope?: { outer: CellsDescription | KeyedDescription; message: string };
  innerPrefix?: string;
}

interface Described {
  /** The name of the format or layout. */
  format: string;
  origins: FieldOrigins;
  wrapping?: Wrapping;
  /** The sample's values told a field that no layout or format string did. */
  isInferred?: boolean;
  /** A time that has no offset is UTC, whatever zone is given. */
  isUtc?: boolean;
}

/** One reference a line, or the URIs that stand in a text. Neither has fields. */
export interface PlainDescription extends Described {
  locator: 'list' | 'prose';
}

/** Lines that follow a format string. `TextLayout` explains the members. */
export interface PatternDescription extends Described {
  locator: 'pattern';
  formats: readonly string[];
  escapes: number;
  lastFitsAll?: boolean;
  /** A line must fit past its request and its status, or it is no record. */
  isStrict?: boolean;
  /** The value of the option `logFormat` that gives this description. */
  logFormat: string;
}

export interface CellsDescription extends Described {
  locator: 'cells';
  delimiter: string;
  /** The traits and escapes of assembly/shared/plan.ts. */
  traits: number;
  escapes: number;
  /** None if the table has no header, or the directive that names them is still to come. */
  columns: readonly string[];
  namesEmpty?: boolean;
  /** A table's header line, and how many cells its rows should have. */
  header?: string;
  width?: number;
}

/** A file whose records are the elements of an array or of a root element, or simply follow each other. */
export interface DocumentFrame {
  /** The source of a regular expression for what comes just before the first record. */
  opener?: string;
}

/** Records whose values have names. */
export interface KeyedDescription extends Described {
  locator: 'json' | 'logfmt' | 'ltsv' | 'xml';
  /** Those that the sample had. A later record may bring more. */
  keys: readonly string[];
  document?: DocumentFrame;
}

export type Description = PlainDescription | PatternDescription | CellsDescription | KeyedDescription;

/** The format of a format string that the user gave. */
export const CUSTOM = 'custom';

/** Where an error sends someone whose log is not read as they expect. */
export const SEE_DETECT = '"uriscan detect" (detectLog in a program) shows how the input is read';

/** Whether the sample had a field. */
export function isKnown(origins: readonly FieldOrigin[] = []): boolean {
  return origins.some(({ isLate }) => !isLate);
}

export function isKeyed(description: Description): description is KeyedDescription {
  return 'keys' in description;
}

/** That of the records as the file has them. */
export function outermost(description: Description): Description {
  return description.wrapping?.envelope?.outer ?? description;
}

export function documentOf(description: Description): DocumentFrame | undefined {
  const outer = outermost(description);
  return isKeyed(outer) ? outer.document : undefined;
}

/** Compares member by member, in any order. One that is `undefined` counts as absent. */
export function isSameDescription(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  const names = [...Object.keys(one), ...Object.keys(other)];
  return names.every((name) => isSameDescription(Reflect.get(one, name), Reflect.get(other, name)));
}

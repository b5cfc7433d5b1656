// What a log format is made of. layouts.ts has the table of them.
import type { CommonField } from './names.js';

/** A name, or two whose values are joined: a path and its query, or a date and its time. */
export type Candidate = string | readonly [string, string];

/** For each common field, the names that may hold it. In each record, the first that has a value wins. */
export type FieldNames = Partial<Record<CommonField | 'request', readonly Candidate[]>>;

interface Named {
  name: string;
  /** Where they differ from the usual ones of names.ts. */
  names?: FieldNames;
}

/** Lines that follow a format string. */
export interface TextLayout extends Named {
  /** Tells its lines from those of the layouts below it. It is run only on the sample. */
  looksLike: RegExp;
  /** In nginx's syntax, with the additions of format-string.ts. A line is read by the first that fits it. */
  formats: readonly string[];
  /** The last format fits all that the others fit, and finds the same. If it has all that is wanted, it runs alone. */
  lastFitsAll?: boolean;
  escapes: number;
  /** A port always follows the client's address, even an IPv6 address that has no brackets. */
  clientHasPort?: boolean;
}

/** Records of JSON. */
export interface JsonLayout extends Named {
  /** A record is of this layout if it has all the keys of one of these lists. */
  signs: readonly (readonly string[])[];
}

/** Rows whose columns a directive names, such as `#Fields:`. */
export interface ColumnLayout extends Named {
  /** Matches the directive up to its first name. */
  directive: RegExp;
  /** A column that only this layout has. */
  sign?: string;
  tabsOnly: boolean;
  escapes: number;
  /** The word for an empty value is `(empty)`. */
  namesEmpty?: boolean;
  /** How to know its rows where the directive is gone, as after `grep`; and their columns. */
  headless?: { looksLike: RegExp; columns: string };
}

/** A file whose records are the elements of an array, or of a root element. */
export interface DocumentLayout extends Named {
  /** Matches the start of such a file. */
  looksLike: RegExp;
  locator: 'json' | 'xml';
  /** Matches what comes just before the first record. Without it, the records simply follow each other. */
  opener?: RegExp;
}

/** What a collector puts before each line. */
export interface Prefix {
  looksLike: RegExp;
  format: string;
}

/** A JSON record that holds a line. */
export interface Envelope {
  message: string;
  time: string;
  /** It has one of these keys too. */
  signs: readonly string[];
}

/** The wrappers of a log's lines, from the outside in. A prefix is given as its format. */
export interface Wrapping {
  prefix?: string;
  envelope?: Envelope;
  innerPrefix?: string;
}

/** All that is needed to read one input. It is plain data, which can be compared and sent to a thread. */
export interface Reading {
  /** The name of the format or layout. */
  format: string;
  locator: 'list' | 'prose' | 'pattern' | 'cells' | 'json' | 'logfmt' | 'xml';
  wrapping?: Wrapping;
  /** The traits and escapes of assembly/shared/plan.ts. */
  traits?: number;
  escapes?: number;
  names?: FieldNames;
  /** The columns of a table, or the keys that the sample had. */
  own?: readonly string[];
  /** The key `request` holds request lines. */
  requestIsLine?: boolean;
  formats?: readonly string[];
  /** The formats are the user's own, and not those of a layout. */
  isCustom?: boolean;
  lastFitsAll?: boolean;
  clientHasPort?: boolean;
  namesEmpty?: boolean;
  delimiter?: string;
  /** A table's header line, and how many cells it has. */
  header?: string;
  width?: number;
  /** The name of the `DocumentLayout`. */
  document?: string;
}

// What a layout is made of. layouts.ts has the table of them.
import type { DurationOrigin } from './durations.js';

export interface Layout {
  name: string;
  /** Names of common fields that a sample may lack, or that words alone would pass over. */
  preferred?: readonly string[];
  duration?: DurationOrigin;
}

/** Lines that follow a format string. */
export interface TextLayout extends Layout {
  /** In nginx's syntax, with the additions of format-string.ts. A line is read by the first that fits it. */
  formats: readonly string[];
  /** The formats that a sample is tried with, where the others would fit too much. */
  tells?: readonly string[];
  /** The variable that a line must get to in that trial, where that is not the last. */
  reaches?: string;
  /** Variables whose values tell it from other logs with as many parts. */
  distinctive?: Record<string, RegExp>;
  /** Sites add to the end of its lines. */
  isExtended?: boolean;
  /** The last format fits all that the others fit, and finds the same. If it has all that is wanted, it runs alone. */
  lastFitsAll?: boolean;
  escapes: number;
  /** A port always follows the client's address, even an IPv6 address that has no brackets. */
  clientHasPort?: boolean;
}

/** Records of JSON. */
export interface JsonLayout extends Layout {
  /** A record is of this layout if it has all the keys of one of these lists. */
  distinctive: readonly string[];
}

/** Rows whose columns a directive names, such as `#Fields:`. */
export interface ColumnLayout extends Layout {
  /** Matches the directive up to its first name. */
  directive: RegExp;
  /** A column that only this layout has. */
  distinctiveColumn?: string;
  tabsOnly: boolean;
  escapes: number;
  /** The word for an empty value is `(empty)`. */
  namesEmpty?: boolean;
  /** Its times have no offset, and are UTC by definition. */
  isUtc?: boolean;
  /** Its columns where the directive is gone, as after `grep`. */
  headless?: string;
}

/** One `$variable` or `%directive` of a format string. */
export interface Variable {
  /** Its nginx names, and last how the format spells it. None if nobody can ask for it. */
  names: string[];
  /** Text of the same shape as its values, where they hold spaces or punctuation. */
  shape?: string;
  kind?: number;
  /** The order of a date in digits, as a bit of assembly/shared/plan.ts. */
  order?: number;
}

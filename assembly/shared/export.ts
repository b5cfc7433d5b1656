// The numbers that the writers of exports share with their caller. Both compilers read this file.
//
// A column is a float for each row, which is NaN for null. Of a text, that is its length, and the bytes of all the
// column's texts lie side by side elsewhere. A time is its milliseconds since 1970, and a boolean is 0 or 1.

export const NUMBER_BYTES = 8;

export const TYPE_TEXT = 0;
export const TYPE_INT32 = 1;
export const TYPE_INT64 = 2;
export const TYPE_DOUBLE = 3;
export const TYPE_TIME = 4;
export const TYPE_BOOLEAN = 5;

// The words of a column that is written as lines. All but the first are indices.
export const COLUMN_TYPE = 0;
export const COLUMN_NUMBERS = 1;
/** Its next text, and the end of its last. */
export const COLUMN_TEXT = 2;
export const COLUMN_TEXT_END = 3;
/** What stands before each of its cells: a comma, or a key. */
export const COLUMN_LEAD = 4;
export const COLUMN_LEAD_END = 5;
/** The next byte that needs an escape, and the next for which CSV quotes a cell. They start as -1. */
export const COLUMN_ESCAPE = 6;
export const COLUMN_SEPARATOR = 7;
export const COLUMN_WORDS = 8;

/** The most that a cell takes in a line, besides its lead and its text. */
export const MOST_CELL_BYTES = 32;

/** In place of the end of a dictionary, for values that do not repeat. */
export const NO_DICTIONARY = -1;

// The numbers that the engine's columns and tallies share with their caller. Both compilers read this file.
//
// The engine holds one batch of rows at a time, and a selection of them. Each operation works on the selected rows: it
// makes a column, narrows the selection, or adds to a tally. A column is the address of one cell for each row.
//
//   a cell of text:  | start | end | next |       |     Start and end are indices. A value that needs no change is
//   a decimal:       | whole (f64) | 1e-9 | note  |     not copied, so they may point into its line.

export const CELL_BYTES = 16;

// The words of a cell of text.
export const CELL_START = 0;
export const CELL_END = 1;
/** The address of a cell with another value of the same row, as a query parameter may have; or 0. */
export const CELL_NEXT = 2;
/** The start of a cell that has no value. */
export const ABSENT = -1;

// A decimal is a whole number, or NaN for none, and the billionths above it. Sums of such pairs are exact, so they do
// not depend on the order in which threads or machines add them. A time is its milliseconds since 1970.
export const DECIMAL_BILLIONTHS = 2;
/** Of a time: it had no offset. Of a total: its lowest bit says that some row had a value, and the others count carries. */
export const DECIMAL_NOTE = 3;
/** A sum carries this out of its whole number, which so stays exact. A few thousand times add up to more. */
export const CARRY: number = 4503599627370496.0;
export const BILLION = 1_000_000_000;

// What a text is read as.
export const AS_NUMBER = 0;
export const AS_WHOLE_NUMBER = 1;
export const AS_TIME = 2;

// Which decimals a comparison keeps, as bits.
export const BELOW = 1;
export const EQUAL = 2;
export const ABOVE = 4;

// The parts of a reference that make a column.
export const PART_HREF = 0;
export const PART_SCHEME = 1;
export const PART_AUTHORITY = 2;
export const PART_USERINFO = 3;
export const PART_USERNAME = 4;
export const PART_PASSWORD = 5;
export const PART_HOST = 6;
export const PART_PORT = 7;
export const PART_PATH = 8;
export const PART_QUERY = 9;
export const PART_FRAGMENT = 10;
export const PART_HIER_PART = 11;

// A condition on texts is a list of alternatives. Each is its kind, and the address of a glob or a block; and 0 ends it.
export const IS_GLOB = 1;
export const IS_BLOCK = 2;

// A block of addresses is the 16 bytes of an IPv6 address, and a word with how many of its bits count.
export const ADDRESS_BYTES = 16;
/** An IPv4 address is kept as RFC 4291 §2.5.5.2 maps it, after this many bits. */
export const MAPPED_BITS = 96;

// A glob is the runs of characters between its stars. Each run is these words, and then a set of 128 bits for each of
// its characters, which says what ASCII may stand there.
export const RUN_LENGTH = 0;
export const RUN_IS_LAST = 1;
/** The only bytes that the run may start with, or -1 if there are more than two. */
export const RUN_ONE = 2;
export const RUN_OTHER = 3;
export const RUN_WORDS = 4;
export const SET_WORDS = 4;

// The words of a tally, which is a hash table of distinct texts.
export const TALLY_SIZE = 0;
/** Entries are linked in the order in which they came. This word stands where an entry has ENTRY_NEXT. */
export const TALLY_FIRST = 1;
export const TALLY_LAST = 2;
/** The memory that its entries take. */
export const TALLY_BYTES = 3;

// An entry is these two words, a payload whose size its tally chooses, and then its text.
export const ENTRY_LENGTH = 0;
export const ENTRY_NEXT = 1;
export const ENTRY_HEAD_BYTES = 8;

// The payload of a group is its count as a float, and then a decimal for each total. Its text is the values of its
// keys, of which each but the last comes after a word with its length.
export const COUNT_BYTES = 8;
export const FIRST_TOTAL = ENTRY_HEAD_BYTES + COUNT_BYTES;

/** Of the values of one row's keys. More would take many minutes to count, even if they made few groups. */
export const MOST_COMBINATIONS = 1e10;

// How a total takes in a decimal. The folds of a group are a list of these words.
export const FOLD_SUM = 0;
/** It counts the rows that have one. */
export const FOLD_COUNT = 1;
export const FOLD_MIN = 2;
export const FOLD_MAX = 3;
/** It takes in nothing, and is worked out at the end from a tally with one more key. */
export const FOLD_LATER = 4;

// The payload of a memo is the start and the end of what the caller has answered. Until then both are 0.
export const ANSWER_BYTES = 8;

// What groups are ranked by: the largest count or total first, or the least value of a key.
export const BY_COUNT = 0;
export const BY_TOTAL = 1;
/** A total over the one after it. */
export const BY_MEAN = 2;
export const BY_TEXT = 3;
/** 9 comes before 10, and what is no number comes last. */
export const BY_NUMBER = 4;

// The numbers that the reader of records and its caller must agree on. Both compilers read this file.
//
// A log's layout reaches the engine as a plan: 32-bit words, in which a link is the index of another word, and 0 is
// no link. A locator puts the raw spans that it finds in slots. Each field then names the slots that it is made from.
//
//   line ─► prefix ─► envelope ─► prefix ─► locator ─► slots ─► origins ─► values, unescaped ─► the URI scanner

/** A plan stands at INPUT. */
export const PLAN_WORDS = 1 << 15;

// The first words of a plan.
export const PLAN_LOCATOR = 0;
/** A link to a pattern, or to a node of keys. */
export const PLAN_BODY = 1;
export const PLAN_PREFIX = 2;
/** The same for the record that holds the line, or 0 if none does. */
export const PLAN_ENVELOPE = 3;
export const PLAN_INNER_PREFIX = 4;
export const PLAN_ESCAPES = 5;
export const PLAN_TRAITS = 6;
export const PLAN_DELIMITER = 7;
/** How many columns PLAN_CELLS lists, and how many the header has. */
export const PLAN_COLUMNS = 8;
export const PLAN_WIDTH = 9;
/** A link to the header's text. */
export const PLAN_HEADER = 10;
export const PLAN_SLOTS = 11;
export const PLAN_MODE = 12;
/** Links to lists of origins. That of the method is read only to tell a CONNECT. */
export const PLAN_REFERENCE = 13;
export const PLAN_METHOD = 14;
/** A link to the units of time. */
export const PLAN_UNITS = 15;
export const PLAN_ENVELOPE_LOCATOR = 16;
/** A link to the slot of each column, of the log's table or of its envelope's; and the escapes of a bare cell. */
export const PLAN_CELLS = 17;
export const PLAN_CELL_ESCAPES = 18;
/** A link to the name of the column that a table is read for, in lower case; and its slot. Another header has it too. */
export const PLAN_HEADING = 19;
export const PLAN_HEADING_SLOT = 20;
export const PLAN_FIELDS = 21;

export const LOCATE_PATTERN = 0;
export const LOCATE_CELLS = 1;
export const LOCATE_JSON = 2;
export const LOCATE_LOGFMT = 3;
export const LOCATE_XML = 4;
export const LOCATE_LTSV = 5;

// Traits of a layout.
/** A record ends where its brackets or tags close, and not with its line. */
export const DOCUMENT = 1;
export const SKIPS_COMMENTS = 2;
/** A line that starts with `#` is for the caller to read. */
export const HAS_DIRECTIVES = 4;
export const CELLS_SPAN_LINES = 8;
export const QUOTES_CELLS = 16;
/** A line that holds a tab is split at tabs, whatever the delimiter. */
export const PREFERS_TABS = 32;
/** All the values of a record are listed, as pairs. */
export const LISTS_PAIRS = 64;
/** With that: their texts stay where they stand in the input, escapes and all. */
export const LISTS_RAW = 128;

// How a layout writes the bytes that would break its records.
export const ESCAPES_NONE = 0;
/** `\xHH` and `\\`. */
export const ESCAPES_HEX = 1;
/** Apache's and nginx's: those two, `\"`, `\t` and its like, and `\uHHHH`. */
export const ESCAPES_BACKSLASH = 2;
export const ESCAPES_JSON = 3;
/** `#22` for a quote. */
export const ESCAPES_HASH = 4;
/** `%25` for a percent sign. Other escapes belong to the URI. */
export const ESCAPES_PERCENT_SIGN = 5;
export const ESCAPES_PERCENT = 6;
export const ESCAPES_DOUBLED_QUOTE = 7;
export const ESCAPES_XML = 8;

// Slots with a fixed use.
export const NO_SLOT = -1;
/** The two members of a `{ "name": …, "value": … }` in an array. */
export const SLOT_NAME = 0;
export const SLOT_VALUE = 1;
/** The line inside an envelope. */
export const SLOT_MESSAGE = 2;
/** A JSON record that is a bare string. */
export const SLOT_WHOLE = 3;
export const FIRST_FREE_SLOT = 4;
export const MOST_SLOTS = 1024;

// A text is its length in bytes, and then its bytes.

// A pattern is these words, and then its steps. Each step reads a variable, and the literal text after it.
/** The pattern to try if this one fails. */
export const PATTERN_NEXT = 0;
export const PATTERN_STEPS = 1;
/** How many variables a line must have to be a record. */
export const PATTERN_REQUIRED = 2;
export const PATTERN_WORDS = 3;
export const STEP_KIND = 0;
export const STEP_SLOT = 1;
export const STEP_LITERAL = 2;
/** How many times the literal's first byte stands inside the value, as a space does in a time. */
export const STEP_INNER = 3;
export const STEP_WORDS = 4;

/** No variable: the literal alone. */
export const STEP_NOTHING = 0;
export const STEP_TEXT = 1;
/** Text without spaces, unless it is a list such as `a, b`. */
export const STEP_WORD = 2;
export const STEP_QUOTED = 3;
export const STEP_NUMBER = 4;
export const STEP_METHOD = 5;
/** A request line that has no quotes round it. */
export const STEP_BARE_REQUEST = 6;
/** Text up to a `/` that belongs to the next variable, as in `$host$request_uri`. */
export const STEP_BEFORE_PATH = 7;
/** All that comes before a quoted request, and its quote. */
export const STEP_SEEK_REQUEST = 8;
/** A target that goes on to the protocol, so that it may hold spaces. */
export const STEP_BEFORE_PROTOCOL = 9;
/** Text up to the brace that opens a JSON record. */
export const STEP_BEFORE_BRACE = 10;
/** Any number of spaces, or none. */
export const STEP_SPACES = 11;
/** A word, or text in quotes. */
export const STEP_EITHER = 12;
/** Three digits, after any separators. */
export const STEP_NEAR_STATUS = 13;
/** A word, after any number of spaces. */
export const STEP_PADDED_WORD = 14;

// A node is the keys that are wanted of one object: these words, and then its edges.
/** A bit for the length of each key, modulo 32. */
export const NODE_LENGTHS = 0;
export const NODE_EDGES = 1;
export const NODE_WORDS = 2;
export const EDGE_KEY = 0;
export const EDGE_SLOT = 1;
export const EDGE_CHILD = 2;
/** Which element the key stands for in an array: an index, or one of the two below. */
export const EDGE_ELEMENT = 3;
export const EDGE_WORDS = 4;
export const NO_ELEMENT = -1;
/** The element whose `name` is the key, in any letter case. The child finds SLOT_NAME and SLOT_VALUE. */
export const NAMED_ELEMENT = -2;
export const MOST_KEY_DEPTH = 256;

// A field is a list of origins that ends in NO_SLOT. The first that has a value gives it.
export const ORIGIN_SLOT = 0;
/** A slot to join on: a query after a `?`, or with JOINS_TIME a time after a date. */
export const ORIGIN_SECOND = 1;
export const ORIGIN_SHAPE = 2;
export const ORIGIN_WORDS = 3;

// What is done to an origin's text.
/** It is a request line, and gives its target. */
export const REQUEST_LINE = 1;
export const MAYBE_REQUEST_LINE = 2;
/** It is a request line, and gives its method. */
export const METHOD_OF = 4;
/** It is a request's target, so a leading `//` starts no authority. */
export const TARGET = 8;
export const HOST_OF = 16;
/** It gives the first address of a list, without a port. */
export const ADDRESS = 32;
export const HOST_NAME = 64;
/** A port always follows, even after an IPv6 address that has no brackets. */
export const ENDS_IN_PORT = 128;
export const KEEPS_DASH = 256;
export const JOINS_TIME = 512;
/** It is no URI, so a layout's whole layer of percent-encoding comes off. */
export const PROSE = 1024;
/** A JSON number, or an array of several values, does not count. */
export const STRINGS_ONLY = 2048;
/** `(empty)` is no value, as in Zeek's logs. */
export const NAMES_EMPTY = 4096;
/** It is a length of time, or a list of them to add up, and gives milliseconds. */
export const DURATION = 1 << 13;
/** Only what follows its last `/` counts. */
export const LAST_PART = 1 << 14;
/** It goes on to the end of the second slot, and spaces part its numbers. */
export const RUNS_TO_SECOND = 1 << 15;
/** A number that has a decimal point is in seconds, whatever the unit. */
export const POINT_MEANS_SECONDS = 1 << 16;
/** Its name is used for other things too, so a text that is none is no fault unless it ends in a unit. */
export const GUESSED = 1 << 17;
/** It was logged with its quotes. */
export const IN_QUOTES = 1 << 18;
/** If it has no space, `%20` or a plus stands for one. */
export const SPACES_ESCAPED = 1 << 19;
/** It starts with a date in digits whose year is last. */
export const DAY_FIRST = 1 << 20;
export const MONTH_FIRST = 1 << 21;
/** `NULL` and `(null)` are no value, as some CDNs write a header that was not sent. */
export const NAMES_NULL = 1 << 22;
/** The bits from here on are the unit of a number that names none, counted from 1; or 0 if that is not known. */
export const UNIT_SHIFT = 23;

// The units are a list that ends in 0. One of them is UNIT_FACTOR times ten to the UNIT_POWER milliseconds.
export const UNIT_TEXT = 0;
export const UNIT_POWER = 1;
export const UNIT_FACTOR = 2;
export const UNIT_WORDS = 3;

// A pair is a value that a locator passed, with its key. A cell has no key. Each text is a start and an end.
export const PAIR_ROW = 0;
export const PAIR_KIND = 1;
/** How many brackets of JSON are open round it; or the slot of a pattern's variable. */
export const PAIR_DEPTH = 2;
export const PAIR_KEY = 3;
export const PAIR_VALUE = 5;
export const PAIR_ESCAPES = 7;
export const PAIR_WORDS = 8;
export const MOST_PAIRS = 1 << 14;
export const IS_TEXT = 0;
export const IS_OBJECT = 1;
/** Its value is the first element, if that is a string. */
export const IS_ARRAY = 2;

// Beside each row are its positions. These offsets count from the start of the input.
export const RECORD_START = 0;
export const RECORD_END = 1;
/** Where the text inside an envelope starts, or -1. The next four then count in that text, once it is unescaped. */
export const MESSAGE_START = 2;
/** The reference as the log has it, and the query if that is a field of its own. */
export const RAW_START = 3;
export const RAW_END = 4;
export const RAW_QUERY_START = 5;
export const RAW_QUERY_END = 6;
export const RAW_ESCAPES = 7;
/** 0 if the reference has a `?` of its own, so that the query's field was not joined to it. */
export const RAW_IS_JOINED = 8;
export const POSITION_WORDS = 9;

export const MOST_RECORDS = 4096;
/** A quote that is open for more lines than this is taken for a mistake, so that it cannot swallow the file. */
export const MOST_RECORD_LINES = 1000;

// Addresses past the plan: what the engine keeps of each row of a batch.
export const ROWS = 0x21000;
export const POSITIONS = ROWS + MOST_RECORDS * 40;
/** Two lists of rows: those that are selected, and those that the last search found. Each follows a word with its length. */
export const SELECTED = POSITIONS + MOST_RECORDS * POSITION_WORDS * 4 + 16;
export const FOUND = SELECTED + MOST_RECORDS * 4 + 16;

// The words at OUTCOME after `read`.
export const OUTCOME = 640;
export const OUT_STOP = 0;
export const OUT_BYTES = 1;
export const OUT_LINES = 2;
/** Where the references that were last scanned lie, side by side. */
export const OUT_REFERENCES_START = 3;
export const OUT_REFERENCES_END = 4;
/** The first line that has more cells than the header, or -1. */
export const OUT_WIDE_LINE = 5;
/** The indices of the directive or the header. A directive may have been taken out of an envelope. */
export const OUT_DIRECTIVE_START = 6;
export const OUT_DIRECTIVE_END = 7;
/** The address of the list of pairs. */
export const OUT_PAIRS = 8;

// Why `read` stopped.
export const STOP_END = 0;
export const STOP_FULL = 1;
/** The next record goes on past the input. */
export const STOP_UNFINISHED = 2;
/** It has been read past. */
export const STOP_DIRECTIVE = 3;
/** What comes next in a document is no record: the end of an array, say. */
export const STOP_MARKUP = 4;
/** The next record may be another header. The caller says which of the two below it is, when it reads on. */
export const STOP_HEADER = 5;
export const FIRST_IS_ROW = 1;
export const FIRST_IS_HEADER = 2;

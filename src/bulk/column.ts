// One value of each row of a batch, as spans of bytes.
import {
  BAD_AUTHORITY,
  END,
  FLAGS,
  HOST_END,
  HOST_START,
  NO_REFERENCE,
  PATH_END,
  PATH_START,
  QUERY_END,
  ROW_WORDS,
  SCHEME_END,
  START,
} from '../../assembly/shared/layout.js';
import { type RowComponent, type Rows, Span } from './rows.js';

/** `spans` has a start and an end for each row. The start is ABSENT if the row has no value. */
export interface Column {
  bytes: Uint8Array;
  spans: Int32Array;
}

export const ABSENT = -1;

/** The components that are read most lie between two of a row's words: those, and how far past the first they start. */
const BETWEEN: Partial<Record<RowComponent, [start: number, end: number, skip: number]>> = {
  href: [START, END, 0],
  host: [HOST_START, HOST_END, 0],
  path: [PATH_START, PATH_END, 0],
  query: [PATH_END, QUERY_END, 1],
};

/** Makes columns in one array, so each is good only until the next. */
export class ColumnMaker {
  #spans = new Int32Array(0);
  readonly #span = new Span();

  room(rowCount: number): Int32Array {
    if (this.#spans.length < 2 * rowCount) this.#spans = new Int32Array(4 * rowCount);
    return this.#spans.subarray(0, 2 * rowCount);
  }

  ofComponent(rows: Rows, component: RowComponent): Column {
    const between = BETWEEN[component];
    if (!between) return this.#found(rows, (index, span) => rows.find(index, component, span));
    const [first, last, skip] = between;
    const { words, length } = rows;
    const spans = this.room(length);
    const isHost = component === 'host';
    const lacking = isHost ? NO_REFERENCE | BAD_AUTHORITY : NO_REFERENCE;
    for (let index = 0, row = 0; index < length; index++, row += ROW_WORDS) {
      const start = words[row + first] + skip;
      const end = words[row + last];
      const isAbsent =
        words[row + FLAGS] & lacking || start > end || (isHost && words[row + PATH_START] === words[row + SCHEME_END]);
      spans[2 * index] = isAbsent ? ABSENT : start;
      spans[2 * index + 1] = end;
    }
    return { bytes: rows.bytes, spans };
  }

  ofField(rows: Rows, field: number): Column {
    return this.#found(rows, (index, span) => rows.findField(index, field, span));
  }

  #found(rows: Rows, find: (index: number, span: Span) => boolean): Column {
    const spans = this.room(rows.length);
    const span = this.#span;
    for (let index = 0; index < rows.length; index++) {
      spans[2 * index] = find(index, span) ? span.start : ABSENT;
      spans[2 * index + 1] = span.end;
    }
    return { bytes: rows.bytes, spans };
  }
}

/** Builds a column from pieces of others. Each column is good only until `start` is called again. */
export class ColumnWriter {
  bytes = new Uint8Array(1 << 16);
  used = 0;
  #spans = new Int32Array(1 << 10);
  #count = 0;
  #valueStart = 0;

  start(): void {
    this.used = this.#count = this.#valueStart = 0;
  }

  /** Makes room for this many more bytes. */
  reserve(length: number): Uint8Array {
    if (this.used + length > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.used + length));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }

  append(value: Uint8Array): void {
    const bytes = this.reserve(value.length);
    for (let index = 0; index < value.length; index++) bytes[this.used++] = value[index];
  }

  /** Ends a row, whose value is what has been written since the last. */
  endRow(hasValue: boolean): void {
    if (2 * this.#count === this.#spans.length) {
      const larger = new Int32Array(4 * this.#count);
      larger.set(this.#spans);
      this.#spans = larger;
    }
    if (!hasValue) this.used = this.#valueStart;
    this.#spans[2 * this.#count] = hasValue ? this.#valueStart : ABSENT;
    this.#spans[2 * this.#count++ + 1] = this.used;
    this.#valueStart = this.used;
  }

  finish(): Column {
    return { bytes: this.bytes.subarray(0, this.used), spans: this.#spans.subarray(0, 2 * this.#count) };
  }

  /** A column of values that are ready. */
  of(values: readonly (Uint8Array | undefined)[]): Column {
    this.start();
    for (const value of values) {
      if (value) this.append(value);
      this.endRow(value !== undefined);
    }
    return this.finish();
  }
}

// Text in, offsets out, for a buffer of lines.
import { createLinesKernel } from '#engine/bulk';
import {
  FORMAT_LOG_REQUEST,
  INPUT,
  LINES_READ,
  RESULT,
  ROW_WORDS,
  VALID_ROWS,
  WINDOW_BYTES,
} from '../../assembly/layout.js';
import { UriLimitError } from '../errors.js';
import { contentLength, firstLineEnd, lastLineEnd } from './line-ends.js';
import { Rows } from './rows.js';
import { RESIDENT_LENGTH } from './scanner.js';
import { MAX_BYTES } from './text.js';

class Workspace {
  readonly kernel = createLinesKernel();
  readonly input: Uint8Array;
  readonly rows: Uint32Array;
  readonly result: Int32Array;

  constructor(capacity: number) {
    const rows = this.kernel.reserve(capacity);
    if (!rows) throw new UriLimitError('there is no memory for the line');
    const { buffer } = this.kernel.memory;
    this.input = new Uint8Array(buffer, INPUT, capacity);
    this.rows = new Uint32Array(buffer, rows);
    this.result = new Int32Array(buffer, RESULT);
  }
}

let resident: Workspace | undefined;

/** Where the window that starts at `start` ends: after the last whole line that fits, or after one longer line. */
function windowEnd(bytes: Uint8Array, start: number): number {
  if (bytes.length - start <= WINDOW_BYTES) return bytes.length;
  const last = lastLineEnd(bytes, start, start + WINDOW_BYTES);
  const end = last < 0 ? firstLineEnd(bytes, start + WINDOW_BYTES) : last;
  return end < 0 ? bytes.length : end;
}

/** Scans the successive blocks of whole lines of one input, and counts its lines. */
export class LineScanner {
  /** The number of the next line. */
  line = 1;

  constructor(
    readonly format: number,
    readonly options: number,
  ) {}

  /** The row for a line that was dropped for its length. */
  skipLongLine(): Rows {
    return Rows.ofLongLine(0, this.line++);
  }

  /** Rows that are views of the scanner's memory: each is good only until the next scan of lines. */
  *borrow(block: Uint8Array): Generator<Rows> {
    for (let start = 0, end = 0; start < block.length; start = end) {
      end = windowEnd(block, start);
      yield this.#scanWindow(block.subarray(start, end), 0, this.line);
    }
  }

  /** Rows that last. They take `block` for their own, and a log's fields are unescaped in it. */
  keep(block: Uint8Array): Rows {
    const firstLine = this.line;
    let words = new Uint32Array(0);
    let used = 0;
    let validCount = 0;
    for (let start = 0, end = 0; start < block.length; start = end) {
      end = windowEnd(block, start);
      const rows = this.#scanWindow(block.subarray(start, end), start, firstLine);
      if (this.format >= FORMAT_LOG_REQUEST) block.set(rows.bytes, start);
      const needed = used + rows.words.length;
      if (needed > words.length) {
        // Allow for the rest to be a little denser than what was read.
        const rest = Math.min((1.125 * needed * (block.length - end)) / end, needed + block.length);
        const grown = new Uint32Array(needed + Math.ceil(rest));
        grown.set(words.subarray(0, used));
        words = grown;
      }
      words.set(rows.words, used);
      used = needed;
      validCount += rows.validCount;
    }
    return new Rows(block, words.subarray(0, used), validCount, firstLine);
  }

  #scanWindow(window: Uint8Array, firstByte: number, firstLine: number): Rows {
    const { length } = window;
    if (length > MAX_BYTES && contentLength(window) > MAX_BYTES)
      return Rows.ofLongLine(this.line++ - firstLine, firstLine);
    resident ??= new Workspace(RESIDENT_LENGTH);
    // As for one reference, a huge line gets an instance that is garbage afterwards.
    const workspace = length > RESIDENT_LENGTH ? new Workspace(length) : resident;
    workspace.input.set(window);
    const count = workspace.kernel.scan(length, this.format, this.options, firstByte, this.line - firstLine);
    this.line += workspace.result[LINES_READ];
    const words = workspace.rows.subarray(0, count * ROW_WORDS);
    return new Rows(workspace.input.subarray(0, length), words, workspace.result[VALID_ROWS], firstLine);
  }
}

// Text in, offsets out, for a buffer of lines.

import { createLinesKernel } from '#engine/bulk';
import { BAD_ROWS, INPUT, LINES_READ, RESULT, REWRITTEN, ROW_WORDS } from '../../assembly/shared/layout.js';
import { contentLength, windowsOf } from '../bytes/line-ends.js';
import { UriLimitError } from '../errors.js';
import type { ScanMode } from '../scanner/flags.js';
import { RESIDENT_BYTES } from '../scanner/scanner.js';
import { MAX_BYTES } from '../scanner/text.js';
import { Pages } from './pages.js';
import { Rows } from './rows.js';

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

/** A scanner takes it for as long as its rows are in use. So a scan within that time, as by a user's function, gets another. */
let spare: Workspace | undefined;

/** Scans the successive blocks of whole lines of one input, and counts its lines. */
export class LineScanner {
  /** The number of the next line. */
  line = 1;

  constructor(
    readonly format: number,
    readonly mode: ScanMode,
  ) {}

  /** The row for a line that was dropped for its length. */
  skipLongLine(): Rows {
    return Rows.ofLongLine(this.line++);
  }

  /** Rows that are views of the scanner's memory: each is good only until the next is asked for. */
  *borrow(block: Uint8Array): Generator<Rows> {
    const workspace = spare ?? new Workspace(RESIDENT_BYTES);
    spare = undefined;
    try {
      for (const window of windowsOf(block)) yield this.#scanWindow(workspace, window, false);
    } finally {
      spare = workspace;
    }
  }

  /**
   * Rows that last. They take `block` for their own, and a log's fields are unescaped in it.
   * Each window's rows stay a page of their own: one array for all would have to be sized by a guess, and zeroed.
   */
  keep(block: Uint8Array): Pages {
    spare ??= new Workspace(RESIDENT_BYTES);
    const workspace = spare;
    const pages = Array.from(windowsOf(block), (window) => this.#scanWindow(workspace, window, true).movedTo(window));
    return new Pages(block, pages);
  }

  #scanWindow(workspace: Workspace, window: Uint8Array, isOwn: boolean): Rows {
    const { length } = window;
    if (length > MAX_BYTES && contentLength(window) > MAX_BYTES) return this.skipLongLine();
    // As for one reference, a huge line gets an instance that is garbage afterwards.
    const { kernel, input, rows, result } = length > RESIDENT_BYTES ? new Workspace(length) : workspace;
    input.set(window);
    const count = kernel.scan(length, this.format, this.mode);
    if (isOwn && result[REWRITTEN]) window.set(input.subarray(0, length));
    const firstLine = this.line;
    this.line += result[LINES_READ];
    return new Rows(
      input.subarray(0, length),
      rows.subarray(0, count * ROW_WORDS),
      count - result[BAD_ROWS],
      firstLine,
    );
  }
}

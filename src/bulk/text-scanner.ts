// A row for each URI that stands in prose or markup.
import { FORMAT_LINES, LINE, ROW_WORDS } from '../../assembly/shared/layout.js';
import { contentLength, windowsOf } from '../bytes/line-ends.js';
import { decodeKeepingBytes, encodeKeptBytes } from '../bytes/stray-bytes.js';
import type { ScanMode } from '../scanner/flags.js';
import { MAX_BYTES } from '../scanner/text.js';
import { findUris } from './find-uris.js';
import { LineScanner } from './line-scanner.js';
import { Pages } from './pages.js';
import { Rows } from './rows.js';

/** How many line ends come before each of some rising indices. */
function lineNumbers(text: string, indices: number[]): number[] {
  const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  let line = 0;
  let end = plain.indexOf('\n');
  return indices.map((index) => {
    for (; end >= 0 && end < index; end = plain.indexOf('\n', end + 1)) line++;
    return line;
  });
}

/** Reads the successive blocks of whole lines of one input, as `LineScanner` does. */
export class TextScanner {
  /** The number of the next line. */
  line = 1;

  readonly #scanner: LineScanner;

  constructor(mode: ScanMode) {
    this.#scanner = new LineScanner(FORMAT_LINES, mode);
  }

  skipLongLine(): Rows {
    return Rows.ofLongLine(this.line++);
  }

  /** As those of `LineScanner`, the rows are good only until the next are asked for. */
  *borrow(block: Uint8Array): Generator<Rows> {
    for (const window of windowsOf(block)) {
      if (contentLength(window) > MAX_BYTES) yield this.skipLongLine();
      else yield* this.#read(window);
    }
  }

  keep(block: Uint8Array): Pages {
    return Pages.joined(Array.from(this.borrow(block), (rows) => rows.movedTo(rows.bytes.slice())));
  }

  /** No URI holds a line end or starts or ends with a blank. So they are scanned as a list, in one call. */
  *#read(window: Uint8Array): Generator<Rows> {
    const text = decodeKeepingBytes(window);
    const found = findUris(text);
    const firstLine = this.line;
    const lines = lineNumbers(text, [...found.map(({ start }) => start), text.length]);
    this.line += lines[found.length] + Number(contentLength(window) === window.length);
    if (found.length === 0) return;
    const list = encodeKeptBytes(`${found.map((uri) => uri.text).join('\n')}\n`);
    let next = 0;
    for (const { bytes, words, length, validCount } of this.#scanner.borrow(list)) {
      for (let index = 0; index < length; index++) words[index * ROW_WORDS + LINE] = lines[next++];
      yield new Rows(bytes, words, validCount, firstLine);
    }
  }
}

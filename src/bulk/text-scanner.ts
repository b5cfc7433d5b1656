// A row for each URI that stands in prose or markup.
import type { ScanMode } from '../scanner/flags.js';
import { MAX_BYTES } from '../scanner/text.js';
import { findUris } from './find-uris.js';
import { contentLength, windowsOf } from './line-ends.js';
import { Pages } from './pages.js';
import { Rows, type Value } from './rows.js';
import { decodeKeepingBytes, encodeKeptBytes } from './stray-bytes.js';

const LINE_END = /\r\n?|\n/g;

/** Reads the successive blocks of whole lines of one input, as `LineScanner` does. */
export class TextScanner {
  /** The number of the next line. */
  line = 1;

  constructor(readonly mode: ScanMode) {}

  skipLongLine(): Rows {
    return Rows.ofLongLine(this.line++);
  }

  *borrow(block: Uint8Array): Generator<Rows> {
    for (const window of windowsOf(block))
      yield contentLength(window) > MAX_BYTES ? this.skipLongLine() : this.#read(window);
  }

  keep(block: Uint8Array): Pages {
    return Pages.joined([...this.borrow(block)]);
  }

  #read(window: Uint8Array): Rows {
    const text = decodeKeepingBytes(window);
    const values: Value[] = [];
    let line = 0;
    LINE_END.lastIndex = 0;
    let hasEnd = LINE_END.test(text);
    for (const found of findUris(text)) {
      for (; hasEnd && LINE_END.lastIndex <= found.start; hasEnd = LINE_END.test(text)) line++;
      values.push({ text: encodeKeptBytes(found.text), line });
    }
    for (; hasEnd; hasEnd = LINE_END.test(text)) line++;
    const firstLine = this.line;
    this.line += contentLength(window) === window.length ? line + 1 : line;
    return Rows.ofValues(values, this.mode, firstLine);
  }
}

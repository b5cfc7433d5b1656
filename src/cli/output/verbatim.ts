// Output that is a copy of the input. A pipe or a file gets the very bytes, and a terminal no control characters.
import { CR, LF } from '../../../assembly/shared/ascii.js';
import type { LineOutput } from '../../logs/edit/keep-line.js';
import { printable } from '../../messages.js';
import { endLine, writeBytes, writeEscaped, writeText } from './results.js';
import { isTerminal, STDOUT } from './terminal.js';

/** A lone CR would let a line hide the one before it. */
const forTerminal = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/[^\t\n]+/g, printable);

export class VerbatimOutput implements LineOutput {
  readonly #escapes = isTerminal(STDOUT);
  #isInLine = false;

  /** A file's last line may have no end, and must not run into the next file's first. */
  startFile(): void {
    if (this.#isInLine) endLine();
    this.#isInLine = false;
  }

  write(bytes: Uint8Array, start: number, end: number): void {
    if (start >= end) return;
    if (this.#escapes) writeEscaped(bytes, start, end, forTerminal);
    else writeBytes(bytes, start, end);
    // A zero is half a unit of UTF-16, where a lone LF would put all the rest out of step.
    this.#isInLine = bytes[end - 1] !== LF && bytes[end - 1] !== CR && bytes[end - 1] !== 0;
  }

  /** For a valid reference, inside a line. */
  writeText(text: string): void {
    writeText(this.#escapes ? printable(text) : text);
    this.#isInLine = true;
  }

  writeLatin1(text: string): void {
    this.write(Buffer.from(text, 'latin1'), 0, text.length);
  }
}

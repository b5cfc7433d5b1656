// Standard output, written in batches. The input loop flushes it before each read that may wait, so live input is
// never held back.

import { LF } from '../../../assembly/shared/ascii.js';
import { isContinuation } from '../../../assembly/shared/characters.js';
import { type RowComponent, type Rows, Span } from '../../bulk/rows.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { printable } from '../../messages.js';
import { URI } from '../../scanner/flags.js';
import { emit, isTerminal, STDOUT } from './terminal.js';

const BATCH_BYTES = 1 << 16;
/** A longer fixed text is encoded each time, by the writer that can take more than a batch. */
const LONGEST_LITERAL = 256;
/** How much input a thread takes at a time, for a command whose output is about as large. */
const PRINTED_PIECE_BYTES = 1 << 20;

const batch = Buffer.allocUnsafeSlow(BATCH_BYTES);
const batchView = new DataView(batch.buffer);
const span = new Span();
let used = 0;
let source: Uint8Array | undefined;
let sourceView: DataView = batchView;
let heading = '';

function print(bytes: Uint8Array): void {
  if (heading) emit(STDOUT, heading);
  heading = '';
  emit(STDOUT, bytes);
}

let send = print;

/** The size of a piece, for a job that prints. None on a terminal, which would not keep up with threads. */
export function printedPieceBytes(growth = 1): number | undefined {
  return isTerminal(STDOUT) ? undefined : PRINTED_PIECE_BYTES / growth;
}

/** A line that goes before the first result, and is left out if there is none. */
export function setHeading(text: string): void {
  heading = text;
}

export function flush(): void {
  const length = used;
  used = 0;
  if (length > 0) send(batch.subarray(0, length));
}

/** Gives what is written to `collect` in place of printing it, until the function that it returns is called. */
export function redirectOutput(collect: (bytes: Uint8Array) => void): () => void {
  flush();
  send = collect;
  return () => {
    flush();
    send = print;
  };
}

export function writeCollected(output: readonly Uint8Array[]): void {
  flush();
  output.forEach(print);
}

export function writeText(text: string): void {
  if (used + 3 * text.length > BATCH_BYTES) flush();
  if (3 * text.length > BATCH_BYTES) send(Buffer.from(text));
  else used += batch.write(text, used);
}

export function writeBytes(bytes: Uint8Array, start: number, end: number): void {
  if (used + end - start > BATCH_BYTES) flush();
  if (end - start > BATCH_BYTES) {
    send(bytes.subarray(start, end));
    return;
  }
  if (end - start > LONGEST_LITERAL) {
    batch.set(bytes.subarray(start, end), used);
    used += end - start;
    return;
  }
  if (bytes !== source) {
    source = bytes;
    sourceView = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  const view = sourceView;
  let next = used;
  let index = start;
  // For spans this short, a loop of four bytes a turn beats making a view for `set`.
  for (; index + 4 <= end; index += 4, next += 4) batchView.setInt32(next, view.getInt32(index, true), true);
  while (index < end) batch[next++] = bytes[index++];
  used = next;
}

/** Writes users' bytes through `escaped`. A long span goes in slices, so that no string grows with it. */
export function writeEscaped(bytes: Uint8Array, start: number, end: number, escaped: (text: string) => string): void {
  for (let from = start, to = 0; from < end; from = to) {
    to = Math.min(from + BATCH_BYTES, end);
    for (let back = 0; back < 3 && to < end && isContinuation(bytes[to]); back++) to--;
    writeText(escaped(decodeSpan(bytes, from, to)));
  }
}

/** Makes a function that writes a fixed text, which is encoded only once. */
export function literal(text: string): () => void {
  const length = Buffer.byteLength(text);
  if (length > LONGEST_LITERAL) return () => writeText(text);
  // Padded to whole words, so that the copy has no last bytes to see to.
  const view = new DataView(new ArrayBuffer((length + 3) & ~3));
  Buffer.from(view.buffer).write(text);
  const room = view.byteLength;
  return () => {
    if (used + room > BATCH_BYTES) flush();
    for (let offset = 0; offset < length; offset += 4)
      batchView.setInt32(used + offset, view.getInt32(offset, true), true);
    used += length;
  };
}

export function writeByte(byte: number): void {
  if (used >= BATCH_BYTES) flush();
  batch[used++] = byte;
}

export function endLine(): void {
  writeByte(LF);
}

/** Writes text that came from the user, as one line. */
export function writeLine(text: string): void {
  writeText(printable(text));
  endLine();
}

/** Writes a row's component, or nothing if it is absent. Valid ASCII has no control characters, and needs no string. */
export function writePart(rows: Rows, index: number, component: RowComponent, escaped = printable): void {
  if (!rows.find(index, component, span)) return;
  if (!rows.isValid(index, URI)) writeEscaped(rows.bytes, span.start, span.end, escaped);
  else writeBytes(rows.bytes, span.start, span.end);
}

/** Writes a row's whole reference, as one line. */
export function writeRow(rows: Rows, index: number): void {
  writePart(rows, index, 'href');
  endLine();
}

// A line ends at LF, CRLF or CR. Each function returns the index just past a line end, or -1.

import { CR, LF } from '../../assembly/shared/ascii.js';
import { WINDOW_BYTES } from '../../assembly/shared/layout.js';

function past(bytes: Uint8Array, index: number): number {
  return bytes[index] === CR && bytes[index + 1] === LF ? index + 2 : index + 1;
}

export function firstLineEnd(bytes: Uint8Array, start: number): number {
  for (let index = start; index < bytes.length; index++) {
    if (bytes[index] === LF || bytes[index] === CR) return past(bytes, index);
  }
  return -1;
}

/** The same, where the last line needs no end. */
export function lineEndIn(bytes: Uint8Array, start: number): number {
  const end = firstLineEnd(bytes, start);
  return end < 0 ? bytes.length : end;
}

export function lastLineEnd(bytes: Uint8Array, start: number, end: number): number {
  for (let index = end - 1; index >= start; index--) {
    if (bytes[index] === LF || bytes[index] === CR) return past(bytes, index);
  }
  return -1;
}

/** The length of one line without its line end. */
export function contentLength(line: Uint8Array): number {
  let length = line.length;
  while (line[length - 1] === LF || line[length - 1] === CR) length--;
  return length;
}

/** Cuts whole lines into windows. Each ends after the last line that fits `size`, or after one longer line. */
export function* windowsOf(block: Uint8Array, size = WINDOW_BYTES): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < block.length; start = end) {
    end = block.length - start <= size ? block.length : lastLineEnd(block, start, start + size);
    if (end < 0) end = firstLineEnd(block, start + size);
    if (end < 0) end = block.length;
    yield block.subarray(start, end);
  }
}

// Where in its line a fault is, and a picture of that for a terminal.

import { contentLength, firstLineEnd, lastLineEnd } from '../../bulk/line-ends.js';
import { type Rows, Span } from '../../bulk/rows.js';
import { decodeLosslessly } from '../../scanner/text.js';
import { printable } from './safe-text.js';
import { styled } from './terminal.js';

/** How many characters are shown on each side of the fault. */
const CONTEXT = 36;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}]/u;

export interface Place {
  before: string;
  after: string;
}

/** The row's line, cut at a byte offset into its reference. */
export function placeIn(rows: Rows, index: number, offset: number): Place {
  const { bytes } = rows;
  const span = new Span();
  rows.find(index, 'href', span);
  const start = Math.max(lastLineEnd(bytes, 0, span.start), 0);
  const end = firstLineEnd(bytes, span.end);
  const tail = bytes.subarray(span.end, end < 0 ? bytes.length : end);
  return {
    before: decodeLosslessly(bytes.subarray(start, span.start + offset)).replace(/^\ufeff/, ''),
    after: decodeLosslessly(bytes.subarray(span.start + offset, span.end + contentLength(tail))),
  };
}

/** From 1, in characters. */
export function columnOf({ before }: Place): number {
  return before.replace(/[\ud800-\udbff]/g, '').length + 1;
}

function widthOf(text: string): number {
  return [...text].reduce(
    (width, character) => width + (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    0,
  );
}

/** Two lines: the neighbourhood of the fault with any password starred out, and a caret under it. */
export function caretPicture({ before, after }: Place): string {
  const line = (before + after).replace(
    /(?<=\/\/)([^/?#:]*:)([^/?#]*)(?=@)/g,
    (_, user, password) => user + '*'.repeat(password.length),
  );
  const cut = before.length;
  const left = printable((cut > CONTEXT ? '…' : '') + line.slice(Math.max(cut - CONTEXT, 0), cut));
  const right = printable(line.slice(cut, cut + CONTEXT) + (after.length > CONTEXT ? '…' : ''));
  return `  ${left}${right}\n  ${' '.repeat(widthOf(left))}${styled('red', '^')}\n`;
}

// Where in its line a fault is, and a picture of that for a terminal.

import type { Rows } from '../../bulk/rows.js';
import { concatenate } from '../../bytes/chunks.js';
import { contentLength, firstLineEnd, lastLineEnd } from '../../bytes/line-ends.js';
import type { Description } from '../../logs/formats/description.js';
import { RecordRows } from '../../logs/read/record-rows.js';
import { printable, starPassword } from '../../messages.js';
import { decodeLosslessly } from '../../scanner/text.js';
import { styled } from './terminal.js';

/** How many characters are shown on each side of the fault. */
const CONTEXT = 36;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}]/u;

export interface Place {
  before: Uint8Array;
  after: Uint8Array;
  /** The line before the reference, and after it. */
  around: Uint8Array[];
}

/**
 * The row's line, cut at a byte offset into its reference. Where a log escapes or splits its values as a table or
 * JSON does, the line would not show the place, and the reference stands alone.
 */
export function placeIn(rows: Rows, index: number, offset: number, description?: Description): Place {
  const reference = rows.referenceBytes(index);
  let [before, after]: Uint8Array[] = [new Uint8Array(0), new Uint8Array(0)];
  if (!(rows instanceof RecordRows)) {
    const start = rows.startOf(index, 'href');
    const lineEnd = firstLineEnd(rows.bytes, start + reference.length);
    before = rows.bytes.subarray(Math.max(lastLineEnd(rows.bytes, 0, start), 0), start);
    after = rows.bytes.subarray(start + reference.length, lineEnd < 0 ? undefined : lineEnd);
  } else if (description?.locator === 'pattern' || description?.locator === 'list') {
    [before, after] = rows.around(index) ?? [before, after];
  }
  after = after.subarray(0, contentLength(after));
  return {
    around: [before, after],
    before: concatenate([before, reference.subarray(0, offset)]),
    after: concatenate([reference.subarray(offset), after]),
  };
}

const textBefore = ({ before }: Place): string => decodeLosslessly(before).replace(/^\ufeff/, '');

/** From 1, in characters. */
export function columnOf(place: Place): number {
  return textBefore(place).replace(/[\ud800-\udbff]/g, '').length + 1;
}

function widthOf(text: string): number {
  return [...text].reduce(
    (width, character) => width + (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    0,
  );
}

/** Two lines: the neighbourhood of the fault with any password starred out, and a caret under it. */
export function caretPicture(place: Place): string {
  const before = textBefore(place);
  const after = decodeLosslessly(place.after);
  // The reference first and whole, since its password may hold a space; then the other words of the line.
  const [head, tail] = place.around.map(decodeLosslessly).map((text) => text.replace(/[^ ]+/g, starPassword));
  const whole = before + after;
  const start = head.replace(/^\ufeff/, '');
  const line = start + starPassword(whole.slice(start.length, whole.length - tail.length)) + tail;
  const cut = before.length;
  const left = printable((cut > CONTEXT ? '…' : '') + line.slice(Math.max(cut - CONTEXT, 0), cut));
  const right = printable(line.slice(cut, cut + CONTEXT) + (after.length > CONTEXT ? '…' : ''));
  return `  ${left}${right}\n  ${' '.repeat(widthOf(left))}${styled('red', '^')}\n`;
}

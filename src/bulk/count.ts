// A table's `countBy`. The engine tells equal values apart, so only a distinct one costs a string.
import { createTallyKernel } from '#engine/bulk';
import { COUNT_BYTES } from '../../assembly/shared/columns.js';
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
import { Heap } from '../bytes/heap.js';
import { Tally } from '../bytes/tally.js';
import { UriLimitError } from '../errors.js';
import type { TallyKernel } from '../scanner/kernels.js';
import { type RowComponent, type Rows, Span } from './rows.js';

/** The values of some rows. `fill` writes a start and an end for each row that has one, and returns how many have. */
export interface Spans {
  bytes: Uint8Array;
  rowCount: number;
  fill(spans: Int32Array): number;
}

/** V8's limit. */
const MOST_MAP_ENTRIES = 2 ** 24;

/** The components that are read most lie between two of a row's words: those, and how far past the first they start. */
const BETWEEN: Partial<Record<RowComponent, [start: number, end: number, skip: number]>> = {
  href: [START, END, 0],
  host: [HOST_START, HOST_END, 0],
  path: [PATH_START, PATH_END, 0],
  query: [PATH_END, QUERY_END, 1],
};

let spare: Heap<TallyKernel> | undefined;

function fillBetween({ words }: Rows, [first, last, skip]: number[], spans: Int32Array): number {
  const isHost = first === HOST_START;
  const lacking = isHost ? NO_REFERENCE | BAD_AUTHORITY : NO_REFERENCE;
  let used = 0;
  for (let row = 0; row < words.length; row += ROW_WORDS) {
    const start = words[row + first] + skip;
    const end = words[row + last];
    if (words[row + FLAGS] & lacking || start > end || (isHost && words[row + PATH_START] === words[row + SCHEME_END]))
      continue;
    spans[used++] = start;
    spans[used++] = end;
  }
  return used / 2;
}

function fillFound(rows: Rows, component: RowComponent, spans: Int32Array): number {
  const span = new Span();
  let used = 0;
  for (let index = 0; index < rows.length; index++) {
    if (!rows.find(index, component, span)) continue;
    spans[used++] = span.start;
    spans[used++] = span.end;
  }
  return used / 2;
}

export function spansOf(rows: Rows, component: RowComponent): Spans {
  const between = BETWEEN[component];
  return {
    bytes: rows.bytes,
    rowCount: rows.length,
    fill: (spans) => (between ? fillBetween(rows, between, spans) : fillFound(rows, component, spans)),
  };
}

/** In the order in which the values first come. */
export function countValues(pages: readonly Spans[]): Map<string, number> {
  const heap = spare?.reset() ?? new Heap(createTallyKernel());
  spare = undefined;
  const { kernel } = heap;
  const tally = new Tally(heap, COUNT_BYTES);
  const stage = kernel.claim(pages.reduce((most, { bytes }) => Math.max(most, bytes.length), 0));
  const spans = kernel.claim(8 * pages.reduce((most, { rowCount }) => Math.max(most, rowCount), 0));
  for (const { bytes, fill } of pages)
    kernel.addSpans(tally.address, heap.put(stage, bytes), spans, fill(heap.words.subarray(spans >> 2)));
  if (tally.size > MOST_MAP_ENTRIES) throw new UriLimitError(`a Map cannot hold ${tally.size} distinct values`);
  const counts = new Map<string, number>();
  for (let entry = tally.next(); entry; entry = tally.next(entry)) {
    // Two entries can have one text: a byte that is not UTF-8, and its escape.
    const value = tally.textOf(entry);
    counts.set(value, (counts.get(value) ?? 0) + tally.countOf(entry));
  }
  if (heap.isWorthKeeping) spare = heap;
  return counts;
}

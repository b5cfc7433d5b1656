// Memory that lasts as long as a batch: its columns, and the values that are not just a span of their line.
// When it runs out, it goes on in a larger block. What stands in the old one stays good.

import { claim } from '../../bytes/allocator';
import { INPUT } from '../../shared/layout';
import { placeStopsAt, stopMapsBytes } from '../../uri/stops';

/** Room past the end for a sentinel, and for a copy that writes more than it must. */
const SLACK = 256;
const FIRST_BYTES = 1 << 18;

// Indices, which count from INPUT.
let first = 0;
let limit = 0;
export let used = 0;

export function resetScratch(): void {
  first = limit = used = 0;
}

/** Lets go of all that came after `mark`, which `used` once was; or with 0, of everything. */
export function rewind(mark: i32): void {
  used = max(mark, first);
}

function enlarge(size: i32): void {
  const capacity = max(max(size + (size >> 3), FIRST_BYTES), (limit - first) << 1);
  first = used = claim(capacity + SLACK) - INPUT;
  limit = first + capacity;
  placeStopsAt(claim(stopMapsBytes(capacity)), first, capacity);
}

/** Makes sure that `size` bytes can be written from `used`, and returns that. The scanner's stop maps cover them. */
export function makeRoom(size: i32): i32 {
  if (size >= limit - used) enlarge(size);
  return used;
}

/** Keeps what has been written up to `end`. */
export function keepTo(end: i32): void {
  used = end;
}

/** The address of `size` bytes, aligned to 16. */
export function take(size: i32): i32 {
  const start = (makeRoom(size + 16) + 15) & ~15;
  used = start + size;
  return INPUT + start;
}

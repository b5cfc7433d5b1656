// Memory is handed out from one rising mark, and taken back only all at once.
import { growTo } from './memory';

/** Keeps every address a positive 32-bit integer. */
const MEMORY_LIMIT = 0x7fff0000;
/** Room past a claim for the widest load. */
const SLACK = 256;

let mark = 0;
let exhausted = false;

export function resetHeap(start: i32): void {
  mark = start;
  exhausted = false;
}

/** Whether a claim has trapped. */
export function isExhausted(): bool {
  return exhausted;
}

/** The address of `size` bytes, aligned to 16. It traps if memory has run out, so that no caller has to check. */
export function claim(size: i32): i32 {
  const address = mark;
  const next = (address + size + 15) & ~15;
  exhausted = <u32>size > <u32>(MEMORY_LIMIT - mark) || next > MEMORY_LIMIT - SLACK;
  // Growing is slow, so ask for an eighth more than is needed.
  if (!exhausted && next + SLACK > memory.size() << 16)
    exhausted = !growTo(next + SLACK + min(next >> 3, MEMORY_LIMIT - SLACK - next));
  if (exhausted) unreachable();
  mark = next;
  return address;
}

/** The same, for bytes that are needed only until the next claim. */
export function borrow(size: i32): i32 {
  mark = claim(size);
  return mark;
}

// The module that counts equal spans of bytes for a table, so that JavaScript makes a string only for each distinct one.

import { resetHeap } from '../bytes/allocator';
import { ENTRY_HEAD_BYTES } from '../shared/columns';
import { INPUT } from '../shared/layout';
import { setSeed } from '../tally/hash';
import { entryOf } from '../tally/table';

export { claim, isExhausted } from '../bytes/allocator';
export { newTally } from '../tally/table';

export function reset(seedLow: u32, seedHigh: u32): void {
  resetHeap(INPUT);
  setSeed(seedLow, seedHigh);
}

/** `spans` is the address of `count` pairs of a start and an end, which count from the index `bytes`. */
export function addSpans(tally: i32, bytes: i32, spans: i32, count: i32): void {
  for (let span = spans; span < spans + count * 8; span += 8) {
    const entry = inline.always(entryOf(tally, bytes + load<i32>(span), bytes + load<i32>(span, 4)));
    store<f64>(entry, load<f64>(entry, ENTRY_HEAD_BYTES) + 1, ENTRY_HEAD_BYTES);
  }
}

// The module that counts equal spans of bytes, so that JavaScript makes a string only for each distinct value.
// It is an open-addressed hash table of (hash, entry address) slots. Memory is handed out from one rising mark.

import { growTo } from '../bytes/memory';
import { ENTRY_BILLIONTHS, ENTRY_LENGTH, ENTRY_NEXT, ENTRY_VALUE, INPUT } from '../shared/layout';

/** Keeps every address a positive 32-bit integer. */
const MEMORY_LIMIT = 0x7fff0000;
const BILLION = 1_000_000_000;
const SLOT_BYTES = 8;
const FIRST_SLOTS = 256;
/** A stand-in entry before the first, so that appending needs no special case. */
const HEAD = 0;

let seed: u64 = 0;
let mark = 0;
let slots = 0;
let slotMask = 0;
let entries = 0;
let lastEntry = HEAD;

/** Returns the address of `size` bytes that may be read 8 past their end, or 0 if memory has run out. */
export function claim(size: i32): i32 {
  if (size > MEMORY_LIMIT - mark - 16) return 0;
  const address = mark;
  const next = (address + size + 7) & ~7;
  // Growing is slow, so ask for an eighth more than is needed.
  if (next + 8 > memory.size() << 16 && !growTo(next + min(next >> 3, MEMORY_LIMIT - next))) return 0;
  mark = next;
  return address;
}

function resize(count: i32): bool {
  const table = claim(count * SLOT_BYTES);
  if (!table) return false;
  const mask = count * SLOT_BYTES - 1;
  for (let offset = 0; offset < mask; offset += 4) store<i32>(table + offset, 0);
  for (let slot = slots; slot < slots + slotMask; slot += SLOT_BYTES) {
    if (!load<i32>(slot, 4)) continue;
    let offset = (load<i32>(slot) * SLOT_BYTES) & mask;
    while (load<i32>(table + offset, 4)) offset = (offset + SLOT_BYTES) & mask;
    store<u64>(table + offset, load<u64>(slot));
  }
  slots = table;
  slotMask = mask;
  return true;
}

/** Empties the tally. With a random seed, no log can be written in advance to make its values collide. */
export function reset(seedLow: u32, seedHigh: u32): void {
  seed = ((<u64>seedHigh) << 32) | seedLow;
  mark = INPUT;
  slots = slotMask = entries = 0;
  lastEntry = HEAD;
  store<i32>(HEAD, 0, ENTRY_NEXT);
  resize(FIRST_SLOTS);
}

/** Up to 8 bytes, with zeros in place of those past the `remaining` ones. */
function chunk(address: i32, remaining: i32): u64 {
  return load<u64>(address, 0, 1) & (<u64>-1 >> (64 - 8 * min(remaining, 8)));
}

/** Multiplies the two halves of the state by each other. Adding the state back keeps a zero half from erasing it. */
function mix(state: u64): u64 {
  return (state & 0xffffffff) * (state >> 32) + rotl<u64>(state, 29);
}

/** `last` is the value's last chunk, which alone needs a mask. */
function hashOf(address: i32, length: i32, last: u64): i32 {
  let state = seed + length;
  for (let offset = 8; offset < length; offset += 8) {
    state = inline.always(mix(state ^ load<u64>(address + offset - 8, 0, 1))) ^ seed;
  }
  state = inline.always(mix(inline.always(mix(state ^ last)) ^ seed));
  return <i32>(state ^ (state >> 32));
}

function holds(entry: i32, address: i32, length: i32, last: u64): bool {
  if (load<i32>(entry, ENTRY_LENGTH) !== length) return false;
  let offset = 0;
  for (; offset + 8 < length; offset += 8) {
    if (load<u64>(entry + offset, ENTRY_VALUE) !== load<u64>(address + offset, 0, 1)) return false;
  }
  return length === 0 || load<u64>(entry + offset, ENTRY_VALUE) === last;
}

/** Adds to the value of `length` bytes at `address`, and returns its entry; or 0 if memory has run out. */
export function add(address: i32, length: i32, count: f64, billionths: i32): i32 {
  const lastStart = max(length - 1, 0) & ~7;
  const last = length === 0 ? 0 : inline.always(chunk(address + lastStart, length - lastStart));
  const hash = hashOf(address, length, last);
  let offset = (hash * SLOT_BYTES) & slotMask;
  for (let entry = load<i32>(slots + offset, 4); entry; entry = load<i32>(slots + offset, 4)) {
    if (load<i32>(slots + offset) === hash && holds(entry, address, length, last)) {
      if (billionths) {
        billionths += load<i32>(entry, ENTRY_BILLIONTHS);
        count += billionths / BILLION;
        store<i32>(entry, billionths % BILLION, ENTRY_BILLIONTHS);
      }
      store<f64>(entry, load<f64>(entry) + count);
      return entry;
    }
    offset = (offset + SLOT_BYTES) & slotMask;
  }

  const entry = claim(ENTRY_VALUE + ((length + 7) & ~7));
  if (!entry) return 0;
  store<i32>(entry, billionths, ENTRY_BILLIONTHS);
  store<f64>(entry, count);
  store<i32>(entry, length, ENTRY_LENGTH);
  store<i32>(entry, 0, ENTRY_NEXT);
  for (let done = 0; done < length; done += 8)
    store<u64>(entry + done, chunk(address + done, length - done), ENTRY_VALUE);
  store<i32>(lastEntry, entry, ENTRY_NEXT);
  lastEntry = entry;
  store<i32>(slots + offset, hash);
  store<i32>(slots + offset, entry, 4);

  const slotCount = (slotMask + 1) / SLOT_BYTES;
  return ++entries < slotCount - (slotCount >> 2) || resize(slotCount * 2) ? entry : 0;
}

/**
 * Counts `count` spans, given at `spans` as pairs of a start and an end that count from `bytes`. A negative start is no
 * span. Each other start is replaced by its value's entry.
 */
export function addSpans(bytes: i32, spans: i32, count: i32): bool {
  for (let span = spans; span < spans + count * 8; span += 8) {
    const start = load<i32>(span);
    if (start < 0) continue;
    const entry = inline.always(add(bytes + start, load<i32>(span, 4) - start, 1, 0));
    if (!entry) return false;
    store<i32>(span, entry);
  }
  return true;
}

/** Adds the counts of another instance, whose memory up to its `end` has been copied to `copy`. */
export function addEntries(copy: i32): bool {
  for (let entry = load<i32>(copy + HEAD, ENTRY_NEXT); entry; entry = load<i32>(copy + entry, ENTRY_NEXT)) {
    const at = copy + entry;
    if (!add(at + ENTRY_VALUE, load<i32>(at, ENTRY_LENGTH), load<f64>(at), load<i32>(at, ENTRY_BILLIONTHS)))
      return false;
  }
  return true;
}

/** Where the memory that is in use ends. */
export function end(): i32 {
  return mark;
}

/** The first entry, or 0. Entries are linked in the order in which their values first came. */
export function first(): i32 {
  return load<i32>(HEAD, ENTRY_NEXT);
}

export function size(): i32 {
  return entries;
}

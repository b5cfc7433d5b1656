// A tally: an open-addressed hash table of (hash, entry) slots. Its entries lie in blocks, which it uses again after it
// has been emptied.

import { claim } from '../bytes/allocator';
import { copy, setWord, word } from '../bytes/memory';
import { isSameText } from '../bytes/search';
import {
  ENTRY_HEAD_BYTES,
  ENTRY_LENGTH,
  ENTRY_NEXT,
  TALLY_BYTES,
  TALLY_FIRST,
  TALLY_LAST,
  TALLY_SIZE,
} from '../shared/columns';
import { INPUT } from '../shared/layout';
import { hashOf } from './hash';

// The words of a tally that only this file uses.
const SLOTS = 4;
const SLOT_MASK = 5;
/** How far into an entry its text starts. */
const TEXT_OFFSET = 6;
const FIRST_BLOCK = 7;
const BLOCK = 8;
const MARK = 9;
const TALLY_WORDS = 10;

// The words at the start of a block.
const BLOCK_NEXT = 0;
const BLOCK_END = 1;
const BLOCK_HEAD_BYTES = 8;
/** A copy writes past its end. */
const BLOCK_SLACK = 32;

const SLOT_BYTES = 8;
const FIRST_SLOTS = 256;
const FIRST_BLOCK_BYTES = 1 << 12;
const MOST_BLOCK_BYTES = 1 << 20;

export function zero(address: i32, size: i32): void {
  if (ASC_FEATURE_BULK_MEMORY) memory.fill(address, 0, size);
  else for (let offset = 0; offset < size; offset += 4) store<i32>(address + offset, 0);
}

function newBlock(size: i32, next: i32): i32 {
  const block = claim(BLOCK_HEAD_BYTES + size + BLOCK_SLACK);
  setWord(block, BLOCK_NEXT, next);
  setWord(block, BLOCK_END, block + BLOCK_HEAD_BYTES + size);
  return block;
}

function useBlock(tally: i32, block: i32): void {
  setWord(tally, BLOCK, block);
  setWord(tally, MARK, block + BLOCK_HEAD_BYTES);
}

function nextBlock(tally: i32, size: i32): void {
  const block = word(tally, BLOCK);
  let next = word(block, BLOCK_NEXT);
  if (!next || word(next, BLOCK_END) - next - BLOCK_HEAD_BYTES < size) {
    next = newBlock(max(size, min(word(tally, TALLY_BYTES), MOST_BLOCK_BYTES)), next);
    setWord(block, BLOCK_NEXT, next);
  }
  useBlock(tally, next);
}

/** The address of `size` bytes that last until the tally is emptied. */
export function roomIn(tally: i32, size: i32): i32 {
  size = (size + 7) & ~7;
  if (size > word(word(tally, BLOCK), BLOCK_END) - word(tally, MARK)) nextBlock(tally, size);
  const address = word(tally, MARK);
  setWord(tally, MARK, address + size);
  setWord(tally, TALLY_BYTES, word(tally, TALLY_BYTES) + size);
  return address;
}

export function clearTally(tally: i32): void {
  zero(word(tally, SLOTS), word(tally, SLOT_MASK) + 1);
  setWord(tally, TALLY_SIZE, 0);
  setWord(tally, TALLY_FIRST, 0);
  // The tally stands in for an entry before the first, so that appending needs no special case.
  setWord(tally, TALLY_LAST, tally);
  setWord(tally, TALLY_BYTES, 0);
  useBlock(tally, word(tally, FIRST_BLOCK));
}

/** `payloadBytes` is a multiple of 8. A new entry's payload is all zeros. */
export function newTally(payloadBytes: i32): i32 {
  const tally = claim(TALLY_WORDS * 4);
  setWord(tally, SLOTS, claim(FIRST_SLOTS * SLOT_BYTES));
  setWord(tally, SLOT_MASK, FIRST_SLOTS * SLOT_BYTES - 1);
  setWord(tally, TEXT_OFFSET, ENTRY_HEAD_BYTES + payloadBytes);
  setWord(tally, FIRST_BLOCK, newBlock(FIRST_BLOCK_BYTES, 0));
  clearTally(tally);
  return tally;
}

export function textOffset(tally: i32): i32 {
  return word(tally, TEXT_OFFSET);
}

/** The old slots become a block for entries, so that nothing is wasted. */
function doubleSlots(tally: i32): void {
  const old = word(tally, SLOTS);
  const oldEnd = old + word(tally, SLOT_MASK) + 1;
  const mask = 2 * (oldEnd - old) - 1;
  const slots = claim(mask + 1);
  zero(slots, mask + 1);
  for (let slot = old; slot < oldEnd; slot += SLOT_BYTES) {
    if (!load<i32>(slot, 4)) continue;
    let offset = (load<i32>(slot) * SLOT_BYTES) & mask;
    while (load<i32>(slots + offset, 4)) offset = (offset + SLOT_BYTES) & mask;
    store<u64>(slots + offset, load<u64>(slot));
  }
  setWord(tally, SLOTS, slots);
  setWord(tally, SLOT_MASK, mask);
  setWord(old, BLOCK_NEXT, word(word(tally, BLOCK), BLOCK_NEXT));
  setWord(old, BLOCK_END, oldEnd - BLOCK_SLACK);
  setWord(word(tally, BLOCK), BLOCK_NEXT, old);
}

/** The entry in the slot where a search for this hash starts, or 0. */
export function firstGuess(tally: i32, hash: i32): i32 {
  return load<i32>(word(tally, SLOTS) + ((hash * SLOT_BYTES) & word(tally, SLOT_MASK)), 4);
}

/** Each slot that a search passes over costs a wrong guess of the processor's. So a tally is sparse while that is cheap. */
function mostEntries(slotCount: i32): i32 {
  if (slotCount <= 1 << 15) return slotCount >> 2;
  return slotCount <= 1 << 20 ? slotCount >> 1 : slotCount - (slotCount >> 2);
}

function insert(tally: i32, start: i32, end: i32, hash: i32, slot: i32): i32 {
  const entry = inline.always(roomIn(tally, textOffset(tally) + end - start));
  const text = entry + textOffset(tally);
  for (let address = entry; address < text; address += 8) store<u64>(address, 0);
  setWord(entry, ENTRY_LENGTH, end - start);
  inline.always(copy(start, end, text - INPUT));
  setWord(word(tally, TALLY_LAST), ENTRY_NEXT, entry);
  setWord(tally, TALLY_LAST, entry);
  store<i32>(slot, hash);
  store<i32>(slot, entry, 4);

  const size = word(tally, TALLY_SIZE) + 1;
  setWord(tally, TALLY_SIZE, size);
  const slotCount = (word(tally, SLOT_MASK) + 1) / SLOT_BYTES;
  if (size >= mostEntries(slotCount)) doubleSlots(tally);
  return entry;
}

/** The entry of a text, which is made if there is none. */
export function entryWithHash(tally: i32, start: i32, end: i32, hash: i32): i32 {
  const slots = word(tally, SLOTS);
  const mask = word(tally, SLOT_MASK);
  let offset = (hash * SLOT_BYTES) & mask;
  for (let entry = load<i32>(slots + offset, 4); entry; entry = load<i32>(slots + offset, 4)) {
    if (load<i32>(slots + offset) === hash)
      if (word(entry, ENTRY_LENGTH) === end - start)
        if (inline.always(isSameText(entry + textOffset(tally) - INPUT, start, end - start))) return entry;
    offset = (offset + SLOT_BYTES) & mask;
  }
  return insert(tally, start, end, hash, slots + offset);
}

export function entryOf(tally: i32, start: i32, end: i32): i32 {
  return inline.always(entryWithHash(tally, start, end, inline.always(hashOf(start, end))));
}

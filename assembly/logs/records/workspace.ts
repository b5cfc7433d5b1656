// The memory of the reader of records. Its first part has fixed addresses, which assembly/shared/plan.ts begins:
//
//   INPUT plan | rows | positions | selected | found | stack | key | line ends | slots | heap: source, scratch and tallies …

import { claim } from '../../bytes/allocator';
import { byteAt, eightBytes } from '../../bytes/memory';
import { LOWER_CASE_BIT } from '../../shared/ascii';
import { INPUT } from '../../shared/layout';
import { FOUND, MOST_KEY_DEPTH, MOST_RECORDS, PLAN_SLOTS, SLOT_MESSAGE } from '../../shared/plan';
import { planWord } from '../batch/plan';

/** Room past a text for the widest load. */
const SLACK = 256;
const SLOT_SHIFT = 4;
/** Each row has slots of its own, so a batch has fewer rows if they are many. */
const SLOT_ROOM = 1 << 19;
/** Room to unescape a JSON key in. A longer key that has escapes is not looked up. */
export const KEY_ROOM = 1024;

// The words of a slot.
export const SLOT_START = 0;
export const SLOT_END = 1;
export const SLOT_FORM = 2;

/** A slot's form is its escapes, with these two. */
export const FORM_ESCAPES = 15;
export const NOT_STRING = 16;
export const CUT_OFF = 32;

export const STACK = FOUND + MOST_RECORDS * 4;
/** An index, which counts from INPUT. */
export const KEY_SCRATCH = STACK + MOST_KEY_DEPTH * 4 - INPUT;
/** Line ends are found this many bytes at a time, which then stay in the first-level cache. */
export const STRETCH_BYTES = 1 << 13;
export const LINE_ENDS = INPUT + KEY_SCRATCH + KEY_ROOM + SLACK;
const SLOTS = LINE_ENDS + 4 * STRETCH_BYTES + SLACK;
export const HARMLESS = SLOTS + SLOT_ROOM;
export const HARMLESS_BYTES = 1 << 15;
export const HEAP = HARMLESS + HARMLESS_BYTES;

/** A slot is a column, with a start, an end and a form for each row. This is the first slot of the row in hand. */
let slots = 0;
let slotBytes = 0;
/** The index of the input. */
export let source = 0;
let sourceRoom = 0;

export function resetSource(): void {
  sourceRoom = 0;
}

/** Makes room for an input, and returns its index. Room that is outgrown is not reclaimed, so it at least doubles. */
export function reserveSource(length: i32): i32 {
  if (length >= sourceRoom) {
    sourceRoom = max(length + 1, 2 * sourceRoom);
    source = claim(sourceRoom + SLACK) - INPUT;
  }
  return source;
}

/** Lays the slots out, and returns how many rows they have room for. */
export function placeSlots(): i32 {
  // Not a round number, which keeps the slots of one row from competing for a place in the cache.
  const rows = (min(MOST_RECORDS, (SLOT_ROOM >> SLOT_SHIFT) / planWord(PLAN_SLOTS)) & ~7) - 3;
  slotBytes = rows << SLOT_SHIFT;
  return rows;
}

export function useSlotsOf(row: i32): void {
  slots = SLOTS + (row << SLOT_SHIFT);
}

export function rowInHand(): i32 {
  return (slots - SLOTS) >> SLOT_SHIFT;
}

export function slotColumn(slot: i32): i32 {
  return SLOTS + slot * slotBytes;
}

export function slotIn(column: i32, row: i32): i32 {
  return column + (row << SLOT_SHIFT);
}

export function fillSlotAt(address: i32, start: i32, end: i32, form: i32): void {
  store<i32>(address, start);
  store<i32>(address, end, 4);
  store<i32>(address, form, 8);
}

export function clearSlots(first: i32, count: i32): void {
  for (let slot = SLOT_MESSAGE; slot < planWord(PLAN_SLOTS); slot++) {
    const start = slotIn(slotColumn(slot), first);
    for (let address = start; address < slotIn(start, count); address += 1 << SLOT_SHIFT) store<u64>(address, 0);
  }
}

/** The index of the first byte of one of the plan's texts. */
export function textStart(text: i32): i32 {
  return (text << 2) + 4;
}

/** Whether one of the plan's texts stands at `index`, before `end`. */
export function hasText(index: i32, end: i32, text: i32): bool {
  const length = planWord(text);
  if (length > end - index) return false;
  const start = textStart(text);
  // Trick: compare eight bytes at once, and shift out those past the text. Few texts are longer than that.
  let offset = 0;
  for (; length - offset >= 8; offset += 8) if (eightBytes(index + offset) !== eightBytes(start + offset)) return false;
  return ((eightBytes(index + offset) ^ eightBytes(start + offset)) << 8) << (56 - 8 * (length - offset)) === 0;
}

export function hasTextInAnyCase(index: i32, text: i32): bool {
  for (let offset = 0; offset < planWord(text); offset++) {
    if ((byteAt(index + offset) ^ byteAt(textStart(text) + offset)) & ~LOWER_CASE_BIT) return false;
  }
  return true;
}

export function setSlot(slot: i32, start: i32, end: i32, form: i32): void {
  inline.always(fillSlotAt(slots + slot * slotBytes, start, end, form));
}

export function clearSlot(slot: i32): void {
  store<u64>(slots + slot * slotBytes, 0);
}

export function slotStart(slot: i32): i32 {
  return load<i32>(slots + slot * slotBytes);
}

export function slotEnd(slot: i32): i32 {
  return load<i32>(slots + slot * slotBytes, 4);
}

export function slotForm(slot: i32): i32 {
  return load<i32>(slots + slot * slotBytes, 8);
}

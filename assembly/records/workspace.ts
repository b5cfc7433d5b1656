// The memory of the reader of records:
//
//   INPUT values … | stop maps | plan | slots | stack | key | source … | unwrapped … | rows | details
//
// Values come first, so that a row's offsets count from their start and the stop maps cover nothing else.
import { eightBytes, growTo, setWord } from '../bytes/memory';
import { INPUT, RESULT, ROW_WORDS } from '../shared/layout';
import {
  AT_DETAILS,
  AT_PLAN,
  AT_ROWS,
  AT_SOURCE,
  MOST_KEY_DEPTH,
  MOST_RECORDS,
  MOST_SLOTS,
  PLAN_WORDS,
} from '../shared/plan';
import { placeStops } from '../uri/stops';

/** Room past a text for the widest load. */
const SLACK = 256;
const SLOT_SHIFT = 4;
/** Room to unescape a JSON key in. A longer key that has escapes is not looked up. */
export const KEY_ROOM = 1024;

/** A slot's form is its escapes, with these two. */
export const FORM_ESCAPES = 15;
export const NOT_STRING = 16;
export const CUT_OFF = 32;

// Addresses.
let plan = 0;
let slots = 0;
export let stack = 0;
export let rows = 0;
export let details = 0;
// Indices, which count from INPUT.
export let valuesEnd = 0;
export let keyScratch = 0;
export let source = 0;
export let unwrapped = 0;

/** Makes room, and tells the caller where things are. Call it once, first. */
export function reserve(sourceBytes: i32, valueBytes: i32, detailWords: i32): bool {
  const room = (sourceBytes + SLACK) & ~15;
  valuesEnd = valueBytes;
  plan = placeStops(valueBytes + SLACK);
  slots = plan + PLAN_WORDS * 4;
  stack = slots + (MOST_SLOTS << SLOT_SHIFT);
  keyScratch = stack + MOST_KEY_DEPTH * 4 - INPUT;
  source = keyScratch + KEY_ROOM + SLACK;
  unwrapped = source + room;
  rows = INPUT + unwrapped + room;
  details = rows + MOST_RECORDS * ROW_WORDS * 4;
  setWord(RESULT, AT_PLAN, plan);
  setWord(RESULT, AT_SOURCE, INPUT + source);
  setWord(RESULT, AT_ROWS, rows);
  setWord(RESULT, AT_DETAILS, details);
  return growTo(details + MOST_RECORDS * detailWords * 4);
}

export function planWord(index: i32): i32 {
  return load<i32>(plan + (index << 2));
}

/** The index of the first byte of one of the plan's texts. */
export function textStart(text: i32): i32 {
  return plan + (text << 2) + 4 - INPUT;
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

export function setSlot(slot: i32, start: i32, end: i32, form: i32): void {
  const address = slots + (slot << SLOT_SHIFT);
  store<i32>(address, start);
  store<i32>(address, end, 4);
  store<i32>(address, form, 8);
}

export function clearSlot(slot: i32): void {
  store<u64>(slots + (slot << SLOT_SHIFT), 0);
}

export function slotStart(slot: i32): i32 {
  return load<i32>(slots + (slot << SLOT_SHIFT));
}

export function slotEnd(slot: i32): i32 {
  return load<i32>(slots + (slot << SLOT_SHIFT), 4);
}

export function slotForm(slot: i32): i32 {
  return load<i32>(slots + (slot << SLOT_SHIFT), 8);
}

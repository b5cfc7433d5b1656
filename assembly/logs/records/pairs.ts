// For detection and redaction, which do not know a record's names: each locator can list all the values that it passes.

import { setWord, word } from '../../bytes/memory';
import {
  ESCAPES_NONE,
  FIRST_FREE_SLOT,
  IS_TEXT,
  LISTS_PAIRS,
  LISTS_RAW,
  MOST_PAIRS,
  PAIR_DEPTH,
  PAIR_ESCAPES,
  PAIR_KEY,
  PAIR_KIND,
  PAIR_ROW,
  PAIR_VALUE,
  PAIR_WORDS,
  PLAN_SLOTS,
  PLAN_TRAITS,
} from '../../shared/plan';
import { planWord } from '../batch/plan';
import { keepTo, makeRoom, take } from '../batch/scratch';
import { copyUnescaped, hasEscapes } from './unescape';
import { FORM_ESCAPES, rowInHand, slotEnd, slotForm, slotStart, useSlotsOf } from './workspace';

/** The address of the list, which follows a word with its length; or 0 if none is wanted. */
export let pairs = 0;

export function preparePairs(): void {
  pairs = planWord(PLAN_TRAITS) & LISTS_PAIRS ? take(4 * (MOST_PAIRS * PAIR_WORDS + 1)) + 4 : 0;
  if (pairs) setWord(pairs, -1, 0);
}

function noteText(pair: i32, place: i32, start: i32, end: i32, escapes: i32): void {
  if (!(planWord(PLAN_TRAITS) & LISTS_RAW) && hasEscapes(start, end, escapes, true)) {
    const copy = makeRoom(end - start);
    end = copyUnescaped(start, end, copy, escapes);
    start = copy;
    keepTo(end);
  }
  setWord(pair, place, start);
  setWord(pair, place + 1, end);
}

export function notePair(kind: i32, depth: i32, key: i32, keyEnd: i32, start: i32, end: i32, escapes: i32): void {
  const length = word(pairs, -1);
  if (length === MOST_PAIRS * PAIR_WORDS) return;
  const pair = pairs + 4 * length;
  setWord(pairs, -1, length + PAIR_WORDS);
  setWord(pair, PAIR_ROW, rowInHand());
  setWord(pair, PAIR_KIND, kind);
  setWord(pair, PAIR_DEPTH, depth);
  setWord(pair, PAIR_ESCAPES, escapes);
  noteText(pair, PAIR_KEY, key, keyEnd, depth ? escapes : ESCAPES_NONE);
  noteText(pair, PAIR_VALUE, start, end, escapes);
}

/** The variables that a pattern has put in slots. */
export function noteSlots(rowCount: i32): void {
  for (let row = 0; row < rowCount; row++) {
    useSlotsOf(row);
    for (let slot = FIRST_FREE_SLOT; slot < planWord(PLAN_SLOTS); slot++)
      if (slotStart(slot) < slotEnd(slot))
        notePair(IS_TEXT, slot, 0, 0, slotStart(slot), slotEnd(slot), slotForm(slot) & FORM_ESCAPES);
  }
}

/** For a line that turns out to be no row. */
export function dropPairs(): void {
  let length = word(pairs, -1);
  while (length > 0 && word(pairs, length - PAIR_WORDS + PAIR_ROW) === rowInHand()) length -= PAIR_WORDS;
  setWord(pairs, -1, length);
}

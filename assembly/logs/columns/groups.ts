// Counts rows by the values of their keys, and folds their decimals. assembly/shared/columns.ts has a group's entry.

import { copy, setWord, word } from '../../bytes/memory';
import {
  ABSENT,
  CELL_BYTES,
  CELL_END,
  CELL_NEXT,
  CELL_START,
  DECIMAL_NOTE,
  ENTRY_HEAD_BYTES,
  ENTRY_LENGTH,
  ENTRY_NEXT,
  FIRST_TOTAL,
  FOLD_COUNT,
  FOLD_LATER,
  TALLY_FIRST,
} from '../../shared/columns';
import { INPUT } from '../../shared/layout';
import { hashOf } from '../../tally/hash';
import { entryOf, entryWithHash, firstGuess, textOffset } from '../../tally/table';
import { keepTo, makeRoom, rewind, take, used } from '../batch/scratch';
import { cellOf, selectedCount, selectedRow } from '../batch/selection';
import { addWhole, fold, foldTotal } from './folds';

// Texts wait in a queue, and are looked up together. These are the words of one.
const START = 0;
const END = 1;
/** Its hash, and then its entry. */
const TARGET = 2;
/** The row that it stands for, or the address of the payload to add. */
const ORIGIN = 3;
const ITEM_BYTES = 16;
const QUEUE_BYTES = 256 * ITEM_BYTES;

function enqueue(item: i32, start: i32, end: i32, origin: i32): i32 {
  setWord(item, START, start);
  setWord(item, END, end);
  setWord(item, ORIGIN, origin);
  return item + ITEM_BYTES;
}

/**
 * Trick: WebAssembly has no prefetch, but a loop of loads with no branch is as good. In a large tally each look-up
 * misses the cache twice, and so the misses of the whole queue overlap.
 */
function findEntries(tally: i32, queue: i32, last: i32): void {
  for (let item = queue; item < last; item += ITEM_BYTES)
    setWord(item, TARGET, inline.always(hashOf(word(item, START), word(item, END))));
  let sum = 0;
  for (let item = queue; item < last; item += ITEM_BYTES)
    sum += word(inline.always(firstGuess(tally, word(item, TARGET))), ENTRY_LENGTH);
  // Stored, or else the compiler would drop the loads. The queue has room for one more item.
  setWord(last, TARGET, sum);
  for (let item = queue; item < last; item += ITEM_BYTES)
    setWord(item, TARGET, inline.always(entryWithHash(tally, word(item, START), word(item, END), word(item, TARGET))));
}

function addCount(entry: i32, count: f64): void {
  store<f64>(entry, load<f64>(entry, ENTRY_HEAD_BYTES) + count, ENTRY_HEAD_BYTES);
}

function addRows(tally: i32, queue: i32, last: i32, folds: i32, columns: i32): void {
  findEntries(tally, queue, last);
  for (let item = queue; item < last; item += ITEM_BYTES) inline.always(addCount(word(item, TARGET), 1));
  for (let place = 0, offset = FIRST_TOTAL; offset < textOffset(tally); place++, offset += CELL_BYTES) {
    const kind = word(folds, place);
    if (kind === FOLD_LATER) continue;
    const decimals = word(columns, place);
    for (let item = queue; item < last; item += ITEM_BYTES) {
      const decimal = cellOf(decimals, word(item, ORIGIN));
      if (F64.isNaN(load<f64>(decimal))) continue;
      if (kind === FOLD_COUNT) inline.always(addWhole(word(item, TARGET) + offset, 1));
      else inline.always(fold(kind, word(item, TARGET) + offset, decimal));
    }
  }
}

/** Points `cells` at the first value of each key. False if the row lacks one. */
function startRow(cells: i32, keys: i32, keyCount: i32, row: i32): bool {
  for (let key = 0; key < keyCount; key++) {
    const cell = cellOf(word(keys, key), row);
    if (word(cell, CELL_START) === ABSENT) return false;
    setWord(cells, key, cell);
  }
  return true;
}

/** Moves `cells` on to the row's next combination of values, as an odometer turns. False after the last. */
function turn(cells: i32, keys: i32, keyCount: i32, row: i32): bool {
  for (let key = keyCount - 1; key >= 0; key--) {
    const next = word(word(cells, key), CELL_NEXT);
    setWord(cells, key, next ? next : cellOf(word(keys, key), row));
    if (next) return true;
  }
  return false;
}

function enqueueJoined(item: i32, cells: i32, keyCount: i32, row: i32): i32 {
  let size = 0;
  for (let key = 0; key < keyCount; key++)
    size += 4 + word(word(cells, key), CELL_END) - word(word(cells, key), CELL_START);
  const first = makeRoom(size);
  let to = first;
  for (let key = 0; key < keyCount; key++) {
    const start = word(word(cells, key), CELL_START);
    const end = word(word(cells, key), CELL_END);
    store<i32>(to, end - start, INPUT, 1);
    to = inline.always(copy(start, end, key < keyCount - 1 ? to + 4 : to));
  }
  keepTo(to);
  return enqueue(item, first, to, row);
}

/** Joined texts are let go once there are this many bytes of them. */
const MOST_JOINED_BYTES = 1 << 16;

/**
 * Adds the selected rows to a tally. `columns` is the address of a list: the column of each key, and then that of each
 * total. A row that lacks a key is left out, and one that has several values counts once for each.
 */
export function addGroups(tally: i32, folds: i32, columns: i32, keyCount: i32): void {
  const decimals = columns + 4 * keyCount;
  const cells = take(4 * keyCount);
  const queue = take(QUEUE_BYTES + ITEM_BYTES);
  let mark = used;
  let item = queue;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    if (!inline.always(startRow(cells, columns, keyCount, row))) continue;
    do {
      const cell = word(cells, 0);
      if (keyCount === 1) item = inline.always(enqueue(item, word(cell, CELL_START), word(cell, CELL_END), row));
      else item = enqueueJoined(item, cells, keyCount, row);
      if (item === queue + QUEUE_BYTES || used - mark > MOST_JOINED_BYTES) {
        addRows(tally, queue, item, folds, decimals);
        item = queue;
        rewind(mark);
        mark = used;
      }
    } while (inline.always(turn(cells, columns, keyCount, row)));
  }
  addRows(tally, queue, item, folds, decimals);
}

/** `payload` is the address of one of the same kind as the entry's. */
function addPayload(tally: i32, folds: i32, entry: i32, payload: i32): void {
  inline.always(addCount(entry, load<f64>(payload)));
  for (let offset = FIRST_TOTAL; offset < textOffset(tally); offset += CELL_BYTES, folds += 4) {
    const total = payload + offset - ENTRY_HEAD_BYTES;
    if (word(total, DECIMAL_NOTE)) foldTotal(load<i32>(folds), entry + offset, total);
  }
}

/** Gives all that a group has gathered to the group of another text. It is left with a count of 0. */
export function moveGroup(tally: i32, folds: i32, entry: i32, start: i32, end: i32): void {
  addPayload(tally, folds, entryOf(tally, start, end), entry + ENTRY_HEAD_BYTES);
  for (let offset = ENTRY_HEAD_BYTES; offset < textOffset(tally); offset += 8) store<u64>(entry + offset, 0);
}

function entryBytes(tally: i32, entry: i32): i32 {
  return (textOffset(tally) + word(entry, ENTRY_LENGTH) + 7) & ~7;
}

/** Copies the entries side by side to the index `to`, which has room for TALLY_BYTES. */
export function packGroups(tally: i32, to: i32): void {
  for (let entry = word(tally, TALLY_FIRST); entry; entry = word(entry, ENTRY_NEXT))
    to = inline.always(copy(entry - INPUT, entry - INPUT + entryBytes(tally, entry), to));
}

/** Adds the groups that another instance has packed, and that now stand from the address `packed` to `end`. */
export function addPacked(tally: i32, folds: i32, packed: i32, end: i32): void {
  const queue = take(QUEUE_BYTES + ITEM_BYTES);
  while (packed < end) {
    let last = queue;
    for (; packed < end && last < queue + QUEUE_BYTES; packed += entryBytes(tally, packed)) {
      const start = packed + textOffset(tally) - INPUT;
      last = inline.always(enqueue(last, start, start + word(packed, ENTRY_LENGTH), packed + ENTRY_HEAD_BYTES));
    }
    findEntries(tally, queue, last);
    for (let item = queue; item < last; item += ITEM_BYTES)
      inline.always(addPayload(tally, folds, word(item, TARGET), word(item, ORIGIN)));
  }
}

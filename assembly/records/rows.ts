// Writes a row, and its details, for each record. The references are scanned together at the end, since their values
// then lie side by side and one pass marks the stops of all.
import { setByte, setWord, word } from '../bytes/memory';
import { LF } from '../shared/ascii';
import { END, FLAGS, INVALID, LINE, MISSING, ROW_WORDS, START } from '../shared/layout';
import {
  DETAIL_WORDS,
  MESSAGE_START,
  MOST_RECORDS,
  NO_SLOT,
  PLAN_FIELD_COUNT,
  PLAN_FIELDS,
  PLAN_MODE,
  PLAN_REFERENCE,
  RAW_END,
  RAW_ESCAPES,
  RAW_IS_JOINED,
  RAW_QUERY_END,
  RAW_QUERY_START,
  RAW_START,
  RECORD_END,
  RECORD_START,
} from '../shared/plan';
import { scanReference } from '../uri/reference';
import { firstPathStop, markStops } from '../uri/stops';
import {
  clearValues,
  copyField,
  isFull,
  isJoined,
  rawEnd,
  rawEscapes,
  rawStart,
  secondSlot,
  used,
  valueEnd,
  valueMode,
  valueStart,
} from './values';
import { details, planWord, rows, slotEnd, slotStart, source, unwrapped } from './workspace';

const ROW_BYTES = ROW_WORDS * 4;

export let rowCount = 0;

export function clearRows(): void {
  rowCount = 0;
  clearValues();
}

/** `trouble` is 0, or the flag of a record that could not be read. False if there is no room for the row. */
export function addRow(start: i32, end: i32, line: i32, messageStart: i32, trouble: i32): bool {
  if (rowCount === MOST_RECORDS) return false;
  const fieldCount = planWord(PLAN_FIELD_COUNT);
  const row = rows + rowCount * ROW_BYTES;
  const detail = details + rowCount * (DETAIL_WORDS + 2 * fieldCount) * 4;
  setWord(row, LINE, line);
  setWord(detail, RECORD_START, start - source);
  setWord(detail, RECORD_END, end - source);
  setWord(detail, MESSAGE_START, messageStart < 0 ? -1 : messageStart - source);

  if (!trouble && copyField(planWord(PLAN_REFERENCE))) {
    const origin = messageStart < 0 ? source : unwrapped;
    setWord(row, START, valueStart);
    setWord(row, END, valueEnd);
    setWord(row, FLAGS, valueMode | planWord(PLAN_MODE));
    setWord(detail, RAW_START, rawStart - origin);
    setWord(detail, RAW_END, rawEnd - origin);
    setWord(detail, RAW_ESCAPES, rawEscapes);
    const hasQuery = secondSlot !== NO_SLOT && slotEnd(secondSlot) > 0;
    setWord(detail, RAW_QUERY_END, hasQuery ? slotEnd(secondSlot) - origin : 0);
    if (hasQuery) {
      setWord(detail, RAW_QUERY_START, slotStart(secondSlot) - origin);
      setWord(detail, RAW_IS_JOINED, i32(isJoined));
    }
  } else {
    for (let field = START; field <= END; field++) setWord(row, field, used);
    setWord(row, FLAGS, MISSING | trouble);
  }
  for (let field = 0; field < fieldCount; field++) {
    const found = !trouble && copyField(planWord(PLAN_FIELDS + field));
    setWord(detail, DETAIL_WORDS + 2 * field, found ? valueStart : 0);
    setWord(detail, DETAIL_WORDS + 2 * field + 1, found ? valueEnd : 0);
  }
  if (!isFull) rowCount++;
  return !isFull;
}

/** Returns how many are valid. */
export function scanRows(): i32 {
  setByte(used, LF);
  markStops(0, used);
  let valid = 0;
  for (let row = rows, last = rows + rowCount * ROW_BYTES; row < last; row += ROW_BYTES) {
    const mode = word(row, FLAGS);
    if (mode & MISSING) continue;
    const start = word(row, START);
    valid += i32(!(scanReference(start, word(row, END), inline.always(firstPathStop(start)), mode, row) & INVALID));
  }
  return valid;
}

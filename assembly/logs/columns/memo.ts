// What only the caller can work out, it works out once for each distinct value. A memo is a tally of its answers.
// A value that is new gets an entry without an answer; the caller then answers those, and runs the operation again.

import { word } from '../../bytes/memory';
import { ABSENT, CELL_END, CELL_NEXT, CELL_START, ENTRY_HEAD_BYTES } from '../../shared/columns';
import { entryOf } from '../../tally/table';
import { addValue, cellOf, newColumn, selectedCount, selectedRow, setCell } from '../batch/selection';

export const UNANSWERED = 0;

/** The address of the answer for a cell's value, whose words are a start and an end too. */
export function answerFor(memo: i32, cell: i32): i32 {
  return entryOf(memo, word(cell, CELL_START), word(cell, CELL_END)) + ENTRY_HEAD_BYTES;
}

export function answerColumn(texts: i32, memo: i32): i32 {
  const column = newColumn();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    let last = cellOf(column, selectedRow(place));
    setCell(last, ABSENT, 0);
    let cell = cellOf(texts, selectedRow(place));
    if (word(cell, CELL_START) === ABSENT) continue;
    for (; cell; cell = word(cell, CELL_NEXT)) {
      const answer = inline.always(answerFor(memo, cell));
      if (word(answer, CELL_START) !== ABSENT)
        last = inline.always(addValue(last, word(answer, CELL_START), word(answer, CELL_END)));
    }
  }
  return column;
}

// Keeps the rows whose value matches a glob or lies in a block. The caller has laid each glob out as runs of sets, so no
// syntax is known here. A value that is not printable ASCII has characters
// that the sets do not cover, and goes to a memo.

import { byteAt, word } from '../../bytes/memory';
import { isPlain, nextNear } from '../../bytes/search';
import {
  ABSENT,
  CELL_END,
  CELL_NEXT,
  CELL_START,
  IS_GLOB,
  RUN_IS_LAST,
  RUN_LENGTH,
  RUN_ONE,
  RUN_OTHER,
  RUN_WORDS,
  SET_WORDS,
} from '../../shared/columns';
import { cellOf, keepIf, selectedCount, selectedRow, setSelectedCount } from '../batch/selection';
import { isInBlock } from './blocks';
import { answerFor, UNANSWERED } from './memo';

function nextRun(run: i32): i32 {
  return run + 4 * (RUN_WORDS + SET_WORDS * word(run, RUN_LENGTH));
}

function standsAt(run: i32, index: i32): bool {
  for (let set = run + 4 * RUN_WORDS, last = nextRun(run); set < last; set += 4 * SET_WORDS) {
    const byte = byteAt(index++);
    if (!(word(set, byte >> 5) & (1 << byte))) return false;
  }
  return true;
}

/** Past the first place from `index` where a run between two stars stands, or -1. No later place could do better. */
function pastRun(run: i32, index: i32, end: i32): i32 {
  const length = word(run, RUN_LENGTH);
  for (; index + length <= end; index++) {
    if (word(run, RUN_ONE) >= 0) index = inline.always(nextNear(index, end, word(run, RUN_ONE), word(run, RUN_OTHER)));
    if (index + length <= end && inline.always(standsAt(run, index))) return index + length;
  }
  return -1;
}

function matches(run: i32, index: i32, end: i32): bool {
  const length = word(run, RUN_LENGTH);
  if (length > end - index || !inline.always(standsAt(run, index))) return false;
  index += length;
  if (word(run, RUN_IS_LAST)) return index === end;
  for (run = nextRun(run); !word(run, RUN_IS_LAST); run = nextRun(run)) {
    index = pastRun(run, index, end);
    if (index < 0) return false;
  }
  return word(run, RUN_LENGTH) <= end - index && standsAt(run, end - word(run, RUN_LENGTH));
}

function matchesAny(alternatives: i32, start: i32, end: i32): bool {
  for (let each = alternatives; word(each, 0); each += 8) {
    const body = word(each, 1);
    if (word(each, 0) === IS_GLOB ? inline.always(matches(body, start, end)) : isInBlock(body, start, end)) return true;
  }
  return false;
}

/** A row that waits for an answer is kept for now. The memo's answer is absent for a value that does not match. */
function passes(cell: i32, alternatives: i32, isWanted: bool, memo: i32): bool {
  let isMatch = false;
  let waits = false;
  for (; cell; cell = word(cell, CELL_NEXT)) {
    const start = word(cell, CELL_START);
    const end = word(cell, CELL_END);
    if (inline.always(isPlain(start, end))) {
      if (inline.always(matchesAny(alternatives, start, end))) isMatch = true;
    } else {
      const answer = word(answerFor(memo, cell), CELL_START);
      if (answer === UNANSWERED) waits = true;
      else if (answer !== ABSENT) isMatch = true;
    }
  }
  return waits || isMatch === isWanted;
}

/** A row with several values matches if any does. One with none is dropped, whatever is wanted. */
export function keepMatching(texts: i32, alternatives: i32, isWanted: bool, memo: i32): void {
  let kept = 0;
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = selectedRow(place);
    const cell = cellOf(texts, row);
    if (word(cell, CELL_START) !== ABSENT)
      kept = keepIf(inline.always(passes(cell, alternatives, isWanted, memo)), row, kept);
  }
  setSelectedCount(kept);
}

// A route is a path with `{id}` for each segment that is all digits, a UUID, or 16 or more hexadecimal digits.

import { byteAt, copy, word } from '../../bytes/memory';
import { digitsEnd, nextByte } from '../../bytes/search';
import { HYPHEN, SLASH } from '../../shared/ascii';
import { isHexDigit } from '../../shared/characters';
import { ABSENT, CELL_END, CELL_START } from '../../shared/columns';
import { INPUT } from '../../shared/layout';
import { keepTo, makeRoom } from '../batch/scratch';
import { cellOf, newColumn, selectedCount, selectedRow, setCell } from '../batch/selection';

/** `{id}` as a little-endian word. */
const WORD_ID = 0x7d64697b;
const SHORTEST_HASH = 16;
const UUID_LENGTH = 36;
/** A bit for each place of a hyphen in a UUID. */
const UUID_HYPHENS = (1 << 8) | (1 << 13) | (1 << 18) | (1 << 23);

function isUuid(start: i32): bool {
  for (let offset = 0; offset < UUID_LENGTH; offset++) {
    const byte = byteAt(start + offset);
    if (offset < 32 && UUID_HYPHENS & (1 << offset) ? byte !== HYPHEN : !isHexDigit(byte)) return false;
  }
  return true;
}

function isId(start: i32, end: i32): bool {
  let index = inline.always(digitsEnd(start, end));
  if (index === end) return end > start;
  if (end - start < SHORTEST_HASH) return false;
  while (index < end && isHexDigit(byteAt(index))) index++;
  return index === end || (end - start === UUID_LENGTH && isUuid(start));
}

function fillRoute(cell: i32, start: i32, end: i32): void {
  // At worst, each `1/` becomes `{id}/`.
  const first = makeRoom(3 * (end - start) + 4);
  let to = first;
  let done = start;
  for (let segment = start + i32(byteAt(start) === SLASH), stop = 0; segment < end; segment = stop + 1) {
    stop = inline.always(nextByte(segment, end, SLASH));
    if (!inline.always(isId(segment, stop))) continue;
    to = inline.always(copy(done, segment, to));
    store<i32>(to, WORD_ID, INPUT, 1);
    to += 4;
    done = stop;
  }
  if (to === first) {
    setCell(cell, start, end);
  } else {
    to = inline.always(copy(done, end, to));
    keepTo(to);
    setCell(cell, first, to);
  }
}

export function routeColumn(paths: i32): i32 {
  const column = newColumn();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const path = cellOf(paths, selectedRow(place));
    const cell = cellOf(column, selectedRow(place));
    if (word(path, CELL_START) === ABSENT) setCell(cell, ABSENT, 0);
    else inline.always(fillRoute(cell, word(path, CELL_START), word(path, CELL_END)));
  }
  return column;
}

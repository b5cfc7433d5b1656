// A column of one part of each row's reference.

import { word } from '../../bytes/memory';
import { nextByte } from '../../bytes/search';
import { COLON } from '../../shared/ascii';
import {
  ABSENT,
  PART_AUTHORITY,
  PART_FRAGMENT,
  PART_HIER_PART,
  PART_HOST,
  PART_HREF,
  PART_PATH,
  PART_PORT,
  PART_QUERY,
  PART_SCHEME,
  PART_USERINFO,
  PART_USERNAME,
} from '../../shared/columns';
import {
  AS_AUTHORITY,
  BAD_AUTHORITY,
  END,
  FLAGS,
  HOST_END,
  HOST_START,
  NO_REFERENCE,
  PATH_END,
  PATH_START,
  QUERY_END,
  SCHEME_END,
  START,
} from '../../shared/layout';
import { cellOf, newColumn, rowIn, selectedCount, selectedRow, setCell } from '../batch/selection';

/** An absent part has no delimiter to step over, so its span comes out backwards. */
function fill(cell: i32, start: i32, end: i32): void {
  setCell(cell, select(start, ABSENT, start <= end), end);
}

function fillFromAuthority(cell: i32, row: i32, part: i32): void {
  const flags = word(row, FLAGS);
  const start = flags & AS_AUTHORITY ? word(row, START) : word(row, SCHEME_END) + 2;
  const at = word(row, HOST_START) - 1;
  if (word(row, PATH_START) === word(row, SCHEME_END)) setCell(cell, ABSENT, 0);
  else if (part === PART_AUTHORITY) fill(cell, start, word(row, PATH_START));
  else if (flags & BAD_AUTHORITY) setCell(cell, ABSENT, 0);
  else if (part === PART_HOST) fill(cell, at + 1, word(row, HOST_END));
  else if (part === PART_PORT) fill(cell, word(row, HOST_END) + 1, word(row, PATH_START));
  else if (part === PART_USERINFO) fill(cell, start, at);
  else if (part === PART_USERNAME) fill(cell, start, nextByte(start, at, COLON));
  else fill(cell, nextByte(start, at, COLON) + 1, at);
}

export function partColumn(table: i32, part: i32): i32 {
  const column = newColumn();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = rowIn(table, selectedRow(place));
    const cell = cellOf(column, selectedRow(place));
    if (word(row, FLAGS) & NO_REFERENCE) setCell(cell, ABSENT, 0);
    else if (part === PART_PATH) inline.always(fill(cell, word(row, PATH_START), word(row, PATH_END)));
    else if (part === PART_QUERY) inline.always(fill(cell, word(row, PATH_END) + 1, word(row, QUERY_END)));
    else if (part === PART_HREF) fill(cell, word(row, START), word(row, END));
    else if (part === PART_FRAGMENT) fill(cell, word(row, QUERY_END) + 1, word(row, END));
    else if (part === PART_SCHEME) fill(cell, word(row, START), word(row, SCHEME_END) - 1);
    else if (part === PART_HIER_PART) fill(cell, word(row, SCHEME_END), word(row, PATH_END));
    else inline.always(fillFromAuthority(cell, row, part));
  }
  return column;
}

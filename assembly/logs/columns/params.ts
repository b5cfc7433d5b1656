// The values of one query parameter, decoded as `queryParam` does it.

import { byteAt, fourBytes, setByte, twoBytes, word } from '../../bytes/memory';
import { nextByte, nextNear } from '../../bytes/search';
import { AMPERSAND, EQUALS, PERCENT, PLUS, SPACE } from '../../shared/ascii';
import { decodeUtf8, hexValue, isHexDigit, utf8Length } from '../../shared/characters';
import { ABSENT } from '../../shared/columns';
import { FLAGS, NO_REFERENCE, PATH_END, PATH_START, QUERY_END, SCHEME_END, START } from '../../shared/layout';
import { keepTo, makeRoom } from '../batch/scratch';
import { addValue, cellOf, newColumn, rowIn, selectedCount, selectedRow, setCell } from '../batch/selection';

// `mail` and `to` as little-endian numbers.
const WORD_MAIL = 0x6c69616d;
const PAIR_TO = 0x6f74;

function isEscape(index: i32, end: i32): bool {
  return index + 2 < end && byteAt(index) === PERCENT && isHexDigit(byteAt(index + 1)) && isHexDigit(byteAt(index + 2));
}

/** The byte at `index`, or the one that an escape there stands for. */
function unitAt(index: i32, end: i32): i32 {
  if (isEscape(index, end)) return (hexValue(byteAt(index + 1)) << 4) | hexValue(byteAt(index + 2));
  return index < end ? byteAt(index) : 0;
}

function pastUnit(index: i32, end: i32): i32 {
  return index + (isEscape(index, end) ? 3 : 1);
}

/** How many units make the character at `index`, or 0 if they are not UTF-8. */
function characterUnits(index: i32, end: i32): i32 {
  const lead = unitAt(index, end);
  if (lead < 0x80) return 1;
  const second = pastUnit(index, end);
  const third = pastUnit(second, end);
  const code = decodeUtf8(lead, unitAt(second, end), unitAt(third, end), unitAt(pastUnit(third, end), end));
  return code < 0 ? 0 : utf8Length(lead);
}

/** Returns where the decoded text ends. What is not UTF-8 stays as it is written. */
function decode(index: i32, end: i32, to: i32, space: i32): i32 {
  while (index < end) {
    const byte = byteAt(index);
    let units = byte === PERCENT || byte >= 0x80 ? characterUnits(index, end) : 0;
    if (units === 0) {
      setByte(to++, byte === PLUS ? space : byte);
      index++;
    }
    for (; units > 0; units--, index = pastUnit(index, end)) setByte(to++, unitAt(index, end));
  }
  return to;
}

/** RFC 6068 §5: in a `mailto:` URI, a plus is no space. */
function isMailto(row: i32): bool {
  const start = word(row, START);
  if (word(row, SCHEME_END) !== start + 7 || word(row, PATH_START) !== start + 7) return false;
  return (fourBytes(start) | 0x20202020) === WORD_MAIL && (twoBytes(start + 4) | 0x2020) === PAIR_TO;
}

function isName(start: i32, end: i32, space: i32, name: i32, length: i32): bool {
  // Most keys are told by their length, or by a first byte that stands for itself.
  if (end - start < length || end - start > 3 * length) return false;
  const first = byteAt(start);
  if (length > 0 && first !== byteAt(name) && first !== PERCENT && first !== PLUS) return false;
  const key = makeRoom(end - start);
  if (decode(start, end, key, space) !== key + length) return false;
  for (let offset = 0; offset < length; offset++) if (byteAt(key + offset) !== byteAt(name + offset)) return false;
  return true;
}

function fillParam(cell: i32, row: i32, name: i32, length: i32): void {
  const end = word(row, QUERY_END);
  const space = isMailto(row) ? PLUS : SPACE;
  for (let pair = word(row, PATH_END) + 1, stop = 0; pair < end; pair = stop + 1) {
    const equals = inline.always(nextNear(pair, end, EQUALS, AMPERSAND));
    stop = inline.always(nextByte(equals, end, AMPERSAND));
    if (stop === pair || !inline.always(isName(pair, equals, space, name, length))) continue;
    const start = makeRoom(stop - equals);
    const valueEnd = decode(equals + 1, stop, start, space);
    keepTo(valueEnd);
    cell = addValue(cell, start, valueEnd);
  }
}

/** The name is `length` bytes from the index `name`. */
export function paramColumn(table: i32, name: i32, length: i32): i32 {
  const column = newColumn();
  for (let place = 0, count = selectedCount(); place < count; place++) {
    const row = rowIn(table, selectedRow(place));
    const cell = cellOf(column, selectedRow(place));
    setCell(cell, ABSENT, 0);
    if (word(row, QUERY_END) > word(row, PATH_END))
      if (!(word(row, FLAGS) & NO_REFERENCE)) fillParam(cell, row, name, length);
  }
  return column;
}

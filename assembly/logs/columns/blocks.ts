// Whether a text is an IP address within a block. assembly/shared/columns.ts has a block's layout.
import { byteAt, twoBytes, word } from '../../bytes/memory';
import { digitsEnd, nextByte } from '../../bytes/search';
import { COLON, DOT, PERCENT, ZERO } from '../../shared/ascii';
import { hexValue, isHexDigit } from '../../shared/characters';
import { ADDRESS_BYTES, MAPPED_BITS } from '../../shared/columns';
import { RESULT } from '../../shared/layout';

const TWO_COLONS = (COLON << 8) | COLON;
const MAPPED_BYTES = MAPPED_BITS >> 3;
/** The third word of an IPv4 address that is mapped, as a little-endian number. */
const MAPPED_MARK = <i32>0xffff0000;

function readIpv4(index: i32, end: i32, to: i32): bool {
  for (let octet = 0; octet < 4; octet++, index++) {
    const last = inline.always(digitsEnd(index, end));
    if (last === index || last - index > 3 || (octet < 3 ? last === end || byteAt(last) !== DOT : last < end))
      return false;
    let value = 0;
    while (index < last) value = 10 * value + byteAt(index++) - ZERO;
    if (value > 255) return false;
    store<u8>(to + octet, value);
  }
  return true;
}

/** RFC 4291 §2.2. The groups are written side by side, and those after a `::` are then moved to the end. */
function readIpv6(index: i32, end: i32, to: i32): bool {
  let length = 0;
  let gap = -1;
  while (index < end) {
    if (gap < 0 && index + 1 < end && twoBytes(index) === TWO_COLONS) {
      gap = length;
      index += 2;
      if (index === end) break;
    } else if (length > 0 && byteAt(index++) !== COLON) {
      return false;
    }
    if (length <= MAPPED_BYTES && readIpv4(index, end, to + length)) {
      length += 4;
      break;
    }
    const first = index;
    let group = 0;
    while (index < min(end, first + 4) && isHexDigit(byteAt(index))) group = 16 * group + hexValue(byteAt(index++));
    if (index === first || length === ADDRESS_BYTES) return false;
    store<u8>(to + length++, group >> 8);
    store<u8>(to + length++, group);
  }
  if (gap < 0 || length === ADDRESS_BYTES) return gap < 0 && length === ADDRESS_BYTES;
  for (let byte = ADDRESS_BYTES - 1; byte >= gap; byte--)
    store<u8>(to + byte, --length >= gap ? load<u8>(to + length) : 0);
  return true;
}

/** Writes an address of either kind to `to`, without the zone that may follow a `%`. False if the text is none. */
export function readAddress(start: i32, end: i32, to: i32): bool {
  store<u64>(to, 0);
  store<i32>(to, MAPPED_MARK, 8);
  if (inline.always(readIpv4(start, end, to + MAPPED_BYTES))) return true;
  const zone = nextByte(start, end, PERCENT);
  return nextByte(start, zone, COLON) < zone && readIpv6(start, zone, to);
}

/** A block of IPv6 as wide as `::/0` holds no IPv4 address. */
export function isInBlock(block: i32, start: i32, end: i32): bool {
  if (!readAddress(start, end, RESULT)) return false;
  const bits = word(block + ADDRESS_BYTES, 0);
  if (bits < MAPPED_BITS && load<u64>(RESULT) === 0 && word(RESULT, 2) === MAPPED_MARK) return false;
  for (let byte = 0; 8 * byte < bits; byte++)
    if ((load<u8>(block + byte) ^ load<u8>(RESULT + byte)) >> max(8 * byte + 8 - bits, 0)) return false;
  return true;
}

// IP addresses as hosts: RFC 3986 §3.2.2, with the zone ids of RFC 6874.
// A scan returns the index just past its match, or the complement (~) of the index at which it failed.

import { byteAt } from '../bytes/memory';
import { CLOSE_BRACKET, COLON, DOT, LOWER_CASE_BIT, PERCENT, ZERO } from '../shared/ascii';
import { allowsAscii, isDigit, isHexDigit, isUnreserved, isUpperCase } from '../shared/characters';
import { HOST, HOST_IPV6, HOST_IPVFUTURE, UPPER_CASE, USERINFO } from '../shared/layout';
import { note } from './findings';
import { scanCharacter } from './scan-character';

const LOWER_CASE_V = 0x76;

/** IPv4address: four numbers up to 255, with no leading zeros. */
export function scanIpv4(index: i32): i32 {
  for (let octet = 0; octet < 4; octet++) {
    if (octet > 0 && byteAt(index++) !== DOT) return ~(index - 1);
    if (!isDigit(byteAt(index))) return ~index;
    let value = byteAt(index++) - ZERO;
    while (value > 0 && isDigit(byteAt(index))) {
      value = value * 10 + byteAt(index) - ZERO;
      if (value > 255) return ~index;
      index++;
    }
  }
  return index;
}

/** IPv6address: eight groups, of which one `::` stands for one or more and an IPv4address for the last two. */
function scanIpv6(index: i32): i32 {
  let groups = 0;
  let elided = false;
  while (true) {
    if (byteAt(index) === COLON && byteAt(index + 1) === COLON) {
      if (elided || groups === 8) return ~(index + 1);
      elided = true;
      groups++;
      index += 2;
      if (!isHexDigit(byteAt(index))) return index;
    } else if (groups > 0) {
      if (byteAt(index) !== COLON) return elided || groups === 8 ? index : ~index;
      index++;
    }
    const start = index;
    while (index < start + 4 && isHexDigit(byteAt(index))) index++;
    if (index === start || ++groups > 8) return ~start;
    if (byteAt(index) === DOT) return (elided ? groups < 8 : groups === 7) ? scanIpv4(start) : ~index;
  }
}

/** "%25" 1*( unreserved / pct-encoded ) */
function scanZone(index: i32): i32 {
  if (byteAt(index + 1) !== ZERO + 2 || byteAt(index + 2) !== ZERO + 5) return ~index;
  const start = index + 3;
  index = start;
  while (isUnreserved(byteAt(index)) || byteAt(index) === PERCENT) index = scanCharacter(index, HOST);
  return index > start ? index : ~index;
}

/** What follows the "v": 1*HEXDIG "." 1*( unreserved / sub-delims / ":" ) */
function scanIpvFuture(index: i32): i32 {
  const version = index;
  while (isHexDigit(byteAt(index))) index++;
  if (index === version || byteAt(index) !== DOT) return ~index;
  const address = ++index;
  while (allowsAscii(USERINFO, byteAt(index))) index++;
  return index > address ? index : ~index;
}

/** IP-literal, from its opening bracket. */
export function scanIpLiteral(start: i32): i32 {
  const future = (byteAt(start + 1) | LOWER_CASE_BIT) === LOWER_CASE_V;
  note(future ? HOST_IPVFUTURE : HOST_IPV6);
  let end = future ? scanIpvFuture(start + 2) : scanIpv6(start + 1);
  for (let index = start; index < end; index++) if (isUpperCase(byteAt(index))) note(UPPER_CASE);
  if (end >= 0 && !future && byteAt(end) === PERCENT) end = scanZone(end);
  if (end < 0) return end;
  return byteAt(end) === CLOSE_BRACKET ? end + 1 : ~end;
}

// authority = [ userinfo "@" ] host [ ":" port ]   (RFC 3986 §3.2)
import { scanCharacter, scanCharacters } from './character';
import { AT, COLON, HASH, isDigit, isUpperCase, OPEN_BRACKET, QUESTION, SLASH } from './characters';
import { fault, note } from './findings';
import { scanIpLiteral, scanIpv4 } from './ip-literal';
import {
  CAUSE_CHARACTER,
  CAUSE_IP_LITERAL,
  EMPTY_PORT,
  HOST,
  HOST_END,
  HOST_IPV4,
  HOST_START,
  PORT,
  UPPER_CASE,
  USERINFO,
} from './layout';
import { byteAt, setWord } from './memory';
import { nextNameStop } from './stops';

/** Whether a segment or an authority ends at `index`. */
export function endsSegment(index: i32, end: i32): bool {
  const byte = byteAt(index);
  return byte === SLASH || index === end || byte === QUESTION || byte === HASH;
}

function scanRegName(index: i32, end: i32): i32 {
  index = nextNameStop(index);
  while (index < end && byteAt(index) !== COLON) {
    if (isUpperCase(byteAt(index))) note(UPPER_CASE);
    index = nextNameStop(scanCharacter(index, HOST));
  }
  return index;
}

/** Returns the end of the host, which is the end of the authority if the literal is bad. */
function scanBracketedHost(start: i32, end: i32): i32 {
  const hostEnd = scanIpLiteral(start);
  if (hostEnd >= 0 && (hostEnd === end || byteAt(hostEnd) === COLON)) return hostEnd;
  if (hostEnd < 0) fault(~hostEnd, CAUSE_IP_LITERAL, HOST);
  else fault(hostEnd, CAUSE_CHARACTER, HOST);
  scanCharacters(start, end, HOST);
  return end;
}

function scanPort(index: i32, end: i32): void {
  if (index === end) note(EMPTY_PORT);
  while (isDigit(byteAt(index))) index++;
  if (index < end) {
    fault(index, CAUSE_CHARACTER, PORT);
    scanCharacters(index, end, PORT);
  }
}

/** Scans the authority that starts at `first`, in the reference from `start` to `end`. Returns where it ends. */
export function scanAuthority(first: i32, start: i32, end: i32, row: i32): i32 {
  let hostStart = first;
  let hostEnd = inline.always(nextNameStop(first));
  let last = hostEnd;
  // If the first stop ends the authority, the stop map has already validated all of it as a host.
  if (!inline.always(endsSegment(last, end))) {
    do {
      if (byteAt(last) === AT && hostStart === first) hostStart = last + 1;
      last = nextNameStop(last + 1);
    } while (!endsSegment(last, end));
    scanCharacters(first, hostStart - 1, USERINFO);
    hostEnd = byteAt(hostStart) === OPEN_BRACKET ? scanBracketedHost(hostStart, last) : scanRegName(hostStart, last);
    if (hostEnd < last) scanPort(hostEnd + 1, last);
  }
  if (isDigit(byteAt(hostStart)) && scanIpv4(hostStart) === hostEnd) note(HOST_IPV4);
  setWord(row, HOST_START, hostStart - start);
  setWord(row, HOST_END, hostEnd - start);
  return last;
}

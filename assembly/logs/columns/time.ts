// A log's time as milliseconds since 1970, read from its bytes. One that has no offset is taken as UTC, and noted.
//
//   2026-05-04T10:00:01.120+02:00    2026/05/04 10:00:01    2026-05-04         ISO 8601, and its like
//   04/May/2026:10:00:01 +0000       Mon, 04 May 2026 10:00:01 GMT              Apache and nginx; HTTP
//   Mon May  4 10:00:01 2026         1777888801.120    1777888801120000         ctime; Unix time in s, ms, µs or ns
//   May 4, 2026 @ 10:00:01.120       2026-05-04, 10:00:01 AM                    Kibana; spreadsheets and portals
//   20260504100001                                                              web archives

import { DAY, firstOfMonth, LETTER_T, LETTER_Z } from '../../bytes/calendar';
import { byteAt, fourBytes, twoBytes } from '../../bytes/memory';
import { digitsEnd, isSameText, sameLength } from '../../bytes/search';
import {
  AT,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  HYPHEN,
  OPEN_BRACKET,
  PLUS,
  SLASH,
  SPACE,
  ZERO,
} from '../../shared/ascii';
import { isAlpha, isDigit } from '../../shared/characters';

/** From here on, a year has five digits. */
const YEAR_10000: f64 = 253_402_300_800_000;
const LETTERS_AM = 0x6d61;
const LETTERS_PM = 0x6d70;

// Each function takes what it reads from `cursor`. If that is not there it sets `isBad`, and reading just goes on.
let cursor = 0;
let limit = 0;
let isBad = false;
/** Whether the last time had no offset. */
export let isLocal = false;

// The last time that was read whole: its text, its value, and where its seconds stand, with theirs.
let lastStart = 0;
let lastEnd = 0;
let lastTime: f64 = 0;
let secondsStart = 0;
let secondsEnd = 0;
let lastSeconds = 0;

function next(): i32 {
  return cursor < limit ? byteAt(cursor) : -1;
}

function take(byte: i32): bool {
  const isThere = inline.always(next()) === byte;
  cursor += i32(isThere);
  return isThere;
}

function expect(holds: bool): void {
  if (!holds) isBad = true;
}

function skipSpaces(): void {
  while (inline.always(take(SPACE)));
}

function digits(fewest: i32, most: i32): i32 {
  const start = cursor;
  const end = min(start + most, limit);
  let index = start;
  let value = 0;
  while (index < end && isDigit(byteAt(index))) value = value * 10 + byteAt(index++) - ZERO;
  expect(index - start >= fewest);
  cursor = index;
  return value;
}

/** The digits after a point, as whole milliseconds. */
function fraction(): i32 {
  if (!inline.always(take(DOT)) && !inline.always(take(COMMA))) return 0;
  let milliseconds = 0;
  for (let weight = 100; isDigit(next()); weight /= 10) milliseconds += weight * (byteAt(cursor++) - ZERO);
  return milliseconds;
}

/** The next three letters in lower case, as a number whose first letter is its highest byte. */
function threeLetters(): i32 {
  return cursor + 3 > limit ? 0 : (bswap<i32>(fourBytes(cursor)) >>> 8) | 0x202020;
}

/** From 0 for `jan`, or -1. */
function monthOf(letters: i32): i32 {
  if (letters === 0x6a616e) return 0;
  if (letters === 0x666562) return 1;
  if (letters === 0x6d6172) return 2;
  if (letters === 0x617072) return 3;
  if (letters === 0x6d6179) return 4;
  if (letters === 0x6a756e) return 5;
  if (letters === 0x6a756c) return 6;
  if (letters === 0x617567) return 7;
  if (letters === 0x736570) return 8;
  if (letters === 0x6f6374) return 9;
  if (letters === 0x6e6f76) return 10;
  return letters === 0x646563 ? 11 : -1;
}

/** `mon` to `sun`. */
function isWeekday(letters: i32): bool {
  if (letters === 0x6d6f6e || letters === 0x747565 || letters === 0x776564 || letters === 0x746875) return true;
  return letters === 0x667269 || letters === 0x736174 || letters === 0x73756e;
}

/** `utc` or `gmt`. Any other name of a zone says nothing sure. */
function isUtc(letters: i32): bool {
  return letters === 0x757463 || letters === 0x676d74;
}

function monthName(): i32 {
  const month = monthOf(threeLetters());
  if (month >= 0) cursor += 3;
  return month;
}

function dateOf(year: i32, month: i32, day: i32): f64 {
  expect(year >= 1000 && month >= 0 && month < 12 && day >= 1);
  const first = firstOfMonth(year, month);
  expect(day <= 28 || first + day <= firstOfMonth(year, month + 1));
  return (first + day - 1) * DAY;
}

/** A clock's seconds and their fraction, as milliseconds. */
function seconds(): i32 {
  const second = inline.always(take(COLON)) ? inline.always(digits(2, 2)) : 0;
  expect(second <= 60);
  return second * 1000 + fraction();
}

/** The hour of the day, if AM or PM follows the clock. */
function ofDay(hour: i32): i32 {
  const mark = cursor + i32(next() === SPACE);
  const letters = mark + 2 > limit ? 0 : twoBytes(mark) | 0x2020;
  if (letters !== LETTERS_AM && letters !== LETTERS_PM) return hour;
  cursor = mark + 2;
  expect(hour >= 1 && hour <= 12);
  return (hour % 12) + (letters === LETTERS_PM ? 12 : 0);
}

function clock(): i32 {
  const hour = digits(1, 2);
  const minute = take(COLON) ? digits(2, 2) : 0;
  expect(hour < 24 && minute < 60);
  secondsStart = cursor;
  lastSeconds = seconds();
  secondsEnd = cursor;
  return (ofDay(hour) * 60 + minute) * 60_000 + lastSeconds;
}

function offset(): i32 {
  skipSpaces();
  const start = cursor;
  if (!take(LETTER_Z) && isUtc(threeLetters())) cursor += 3;
  const sign = take(PLUS) ? 1 : take(HYPHEN) ? -1 : 0;
  isLocal = cursor === start;
  if (sign === 0) return 0;
  const hours = digits(2, 2);
  const minutes = take(COLON) || isDigit(next()) ? digits(2, 2) : 0;
  // Go writes the zone's name after its offset.
  skipSpaces();
  while (isAlpha(next())) cursor++;
  expect(hours < 24 && minutes < 60);
  return sign * (hours * 60 + minutes) * 60_000;
}

function withClock(date: f64): f64 {
  if (cursor === limit) return date;
  take(COMMA);
  const isHyphened = take(HYPHEN);
  expect(isHyphened || take(COLON) || take(LETTER_T) || take(SPACE));
  if (take(AT)) skipSpaces();
  const time = date + clock();
  // Without its seconds, what follows a hyphen is as likely to be the date's offset.
  expect(!isHyphened || secondsEnd > secondsStart);
  return time - offset();
}

function separator(): void {
  expect(take(SLASH) || take(HYPHEN) || take(SPACE) || take(DOT) || take(COLON));
}

function yearFirst(): f64 {
  const year = digits(4, 4);
  separator();
  const month = digits(2, 2) - 1;
  separator();
  return withClock(dateOf(year, month, digits(2, 2)));
}

/** The month must be a name: `04/05/2026` is April in some places, and May in others. */
function dayFirst(): f64 {
  const day = digits(1, 2);
  separator();
  const month = monthName();
  separator();
  return withClock(dateOf(digits(4, 4), month, day));
}

function monthFirst(): f64 {
  const month = monthName();
  skipSpaces();
  const day = digits(1, 2);
  take(COMMA);
  skipSpaces();
  if (digitsEnd(cursor, limit) === cursor + 4) return withClock(dateOf(digits(4, 4), month, day));
  const time = clock();
  skipSpaces();
  return dateOf(digits(4, 4), month, day) + time;
}

function withoutSeparators(): f64 {
  const year = digits(4, 4);
  const month = digits(2, 2) - 1;
  const date = dateOf(year, month, digits(2, 2));
  const hour = digits(2, 2);
  const minute = digits(2, 2);
  const second = digits(2, 2);
  expect(hour < 24 && minute < 60 && second <= 60);
  return date + ((hour * 60 + minute) * 60 + second) * 1000;
}

/** Seconds have had ten digits since 2001, and each finer unit has three more. */
function unixTime(count: i32): f64 {
  if (count === 14) return withoutSeparators();
  isLocal = false;
  const end = cursor + count;
  const whole = <f64>digits(0, min(count, 10) - 5) * 100_000 + digits(0, 5);
  if (count <= 10) return whole * 1000 + fraction();
  expect(count % 3 === 1 && count <= 19);
  const time = whole * 1000 + digits(0, 3);
  cursor = end;
  fraction();
  return time;
}

function readWhole(start: i32, end: i32): f64 {
  cursor = start;
  // Apache's `%t` brings its brackets into JSON and LTSV.
  if (byteAt(end - 1) === CLOSE_BRACKET && take(OPEN_BRACKET)) limit = --end;
  isBad = false;
  secondsStart = secondsEnd = end;
  lastSeconds = 0;
  isLocal = true;
  if (isAlpha(next()) && isWeekday(threeLetters())) {
    cursor += 3;
    take(COMMA);
    skipSpaces();
  }
  let count = 0;
  while (cursor + count < end && isDigit(byteAt(cursor + count))) count++;
  const time = count >= 9 ? unixTime(count) : count === 4 ? yearFirst() : count > 0 ? dayFirst() : monthFirst();
  return isBad || cursor < end || time >= YEAR_10000 ? f64.NaN : time;
}

/** Call it when the bytes of the last time may have been written over. */
export function forgetTime(): void {
  lastStart = lastEnd = 0;
}

/**
 * NaN if the bytes, of which there is at least one, are no time.
 * Trick: in a busy log, a time is nearly always that of the row before, or differs from it only in its seconds.
 */
export function readTime(start: i32, end: i32): f64 {
  limit = end;
  if (end - start === lastEnd - lastStart) {
    const shift = start - lastStart;
    const same = inline.always(sameLength(start, lastStart, end - start));
    if (same >= end - start) return lastTime;
    if (
      lastStart + same > secondsStart &&
      inline.always(isSameText(secondsEnd + shift, secondsEnd, lastEnd - secondsEnd))
    ) {
      cursor = secondsStart + shift;
      isBad = false;
      const time = lastTime - lastSeconds + seconds();
      if (!isBad && cursor === secondsEnd + shift && time < YEAR_10000) return time;
    }
  }
  lastStart = start;
  lastEnd = end;
  lastTime = readWhole(start, end);
  return lastTime;
}

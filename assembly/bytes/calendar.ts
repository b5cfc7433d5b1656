// Days of the Gregorian calendar, counted from 1970. A year is taken to start in March, so that its leap day is its
// last. The months from there have 153 days in each five.

import { COLON, DOT, HYPHEN, ZERO } from '../shared/ascii';
import { setByte } from './memory';

export const DAY: f64 = 86_400_000;
export const LETTER_T = 0x54;
export const LETTER_Z = 0x5a;
export const ISO_LENGTH = 24;

/** From 1 March of the year 0. */
const DAYS_TO_1970 = 719_468;

function daysBeforeYear(year: i32): i32 {
  return 365 * year + year / 4 - year / 100 + year / 400;
}

function daysBeforeMonth(monthFromMarch: i32): i32 {
  return (153 * monthFromMarch + 2) / 5;
}

/** The first day of a month. January is 0, and 12 is that of the next year. */
export function firstOfMonth(year: i32, month: i32): i32 {
  const isEarly = i32(month < 2);
  return daysBeforeYear(year - isEarly) + daysBeforeMonth(month - 2 + 12 * isEarly) - DAYS_TO_1970;
}

function putDigits(to: i32, count: i32, value: i32, after: i32): i32 {
  for (let index = to + count - 1; index >= to; index--, value /= 10) setByte(index, ZERO + (value % 10));
  setByte(to + count, after);
  return to + count + 1;
}

/** Writes a time as `2026-05-04T10:00:01.120Z`. */
export function writeIso(time: f64, to: i32): void {
  const days = floor(time / DAY);
  const clock = <i32>(time - days * DAY);
  const day = <i32>days + DAYS_TO_1970;
  let year = day / 365;
  while (daysBeforeYear(year) > day) year--;
  const dayOfYear = day - daysBeforeYear(year);
  const month = (5 * dayOfYear + 2) / 153;
  to = putDigits(to, 4, year + i32(month >= 10), HYPHEN);
  to = putDigits(to, 2, ((month + 2) % 12) + 1, HYPHEN);
  to = putDigits(to, 2, dayOfYear - daysBeforeMonth(month) + 1, LETTER_T);
  to = putDigits(to, 2, clock / 3_600_000, COLON);
  to = putDigits(to, 2, (clock / 60_000) % 60, COLON);
  to = putDigits(to, 2, (clock / 1000) % 60, DOT);
  putDigits(to, 3, clock % 1000, LETTER_Z);
}

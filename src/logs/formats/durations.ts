// The units of durations, and how an origin's shape holds one.
import * as plan from '../../../assembly/shared/plan.js';

/** The spellings of each unit, and how many milliseconds it is: a factor, times ten to a power. */
const SPELLINGS: [names: string, power: number, factor?: number][] = [
  ['ms msec msecs milli millis milliseconds', 0],
  ['s sec secs seconds', 3],
  ['us µs μs usec usecs micros microsec microseconds', -3],
  ['ns nsec nanos nanoseconds', -6],
  ['m min', 3, 60],
  ['h', 3, 3600],
];

export const UNITS = SPELLINGS.flatMap(([names, power, factor = 1]) =>
  names.split(' ').map((name) => ({ name, power, factor })),
);

export interface DurationOrigin {
  name: string;
  second?: string;
  /** That of a number which names none. */
  unit?: string;
  /** More bits of assembly/shared/plan.ts. */
  shape?: number;
  /** A version of the layout that has none of these keys writes whole milliseconds. */
  since?: RegExp;
}

export function durationShape({ unit, shape = 0 }: DurationOrigin): number {
  return plan.DURATION | shape | ((UNITS.findIndex(({ name }) => name === unit) + 1) << plan.UNIT_SHIFT);
}

/** The unit that `durationShape` was given. */
export function unitOf(shape: number): string | undefined {
  return UNITS[(shape >> plan.UNIT_SHIFT) - 1]?.name;
}

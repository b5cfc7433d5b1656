// The reading for a format string that the user gave. Only the wrappers round its lines are left to detect.

import { MISSING } from '../../assembly/shared/layout.js';
import { RecordWindow } from '../bulk/record-scanner.js';
import { encode } from '../scanner/utf8.js';
import { compile } from './compile.js';
import { readLogFormat } from './format-string.js';
import type { Reading, Wrapping } from './layout.js';
import { FieldSet } from './sources.js';
import { unwrap } from './wrappers.js';

const ENOUGH_LINES = 40;

/** Has the members of `Detector` that the reader uses. */
export class WrapperDetector {
  readonly #reading: Reading;
  readonly #lines: string[] = [];
  /** By their JSON, and the innermost first. */
  readonly #wrappings = new Map<string, Wrapping>();

  constructor(
    logFormat: string,
    readonly field: string | undefined,
  ) {
    const { format, escapes } = readLogFormat(logFormat);
    this.#reading = { format: 'custom', locator: 'pattern', formats: [format], escapes, isCustom: true };
  }

  get isComplete(): boolean {
    return this.#lines.length >= ENOUGH_LINES;
  }

  add(line: string): void {
    this.#lines.push(line);
    for (const { wrapping } of unwrap(line).slice(0, -1)) this.#wrappings.set(JSON.stringify(wrapping), wrapping);
  }

  /** A format may itself start with what looks like a prefix, such as a time. So each wrapping is tried on the sample. */
  verdict(): Reading {
    const readings = [
      ...Array.from(this.#wrappings.values(), (wrapping) => ({ ...this.#reading, wrapping })),
      this.#reading,
    ];
    if (readings.length === 1) return this.#reading;
    const sample = encode(this.#lines.join('\n'));
    const scores = readings.map((reading) => {
      const { rows } = new RecordWindow(sample, true).step(compile(new FieldSet(reading), { field: this.field }), 0, 1);
      return Array.from({ length: rows.length }).filter((_, index) => !(rows.flags(index) & MISSING)).length;
    });
    // Where a prefix is only a time and the format has one first, the time is the format's own.
    const best = Math.max(...scores);
    const startsWithTime = /^(\$\{?time_iso8601|%\{[^}]*\}t)/.test(this.#reading.formats?.[0] ?? '');
    return readings[startsWithTime || best === 0 ? scores.lastIndexOf(best) : scores.indexOf(best)];
  }
}

// What detection made of a log, for a person to check.

import { HOST_OF, METHOD_OF } from '../../assembly/shared/plan.js';
import { concatenate } from '../bytes/chunks.js';
import { UriError, UriFormatError } from '../errors.js';
import { expectTextOrBytes } from '../scanner/text.js';
import { encode } from '../scanner/utf8.js';
import type { Description, FieldOrigin } from './formats/description.js';
import { unitOf } from './formats/durations.js';
import { type FieldSet, OUTER } from './formats/fields.js';
import { readLogFormat, stepsOf } from './formats/format-string.js';
import { FIELD, isCommonField, SOURCED, type Sourced } from './formats/names.js';
import { type FormatOptions, type LogFieldName, readOptionsOf } from './formats/options.js';
import { PREFIXES, WRAPPER_TIME } from './formats/wrappers.js';
import { unheard } from './query/reports.js';
import { slicesOf } from './read/content.js';
import { Engine } from './read/engine.js';
import { expectArguments } from './run/arguments.js';
import { LogReader } from './run/log-reader.js';
import { memoryInput } from './run/memory-input.js';
import { runJobSync } from './run/run-job.js';
import type { LogTable } from './table/log-table.js';
import { tableRun } from './table/table-job.js';

/** Where a common field comes from. */
export interface DetectedField {
  /** The log's own name for it. Two that are joined have ` + ` between them. */
  from: string;
  /** Of a duration, the unit that the log has, unless its values name theirs. */
  unit?: string;
  /** Its value in the sample, as a program would get it. */
  value: string | null;
}

/** How a log is read. */
export interface LogDetection {
  /** The name of the format or layout, as the option `format` takes it. */
  format: string;
  /** What stands round each line, from the outside in, such as `'syslog'` or `'the field log of jsonl'`. */
  wrappers: string[];
  /** Whether fields were inferred from the sample, and not told by a layout or a format string. */
  inferred: boolean;
  /** The request, and each common field that the log has. */
  fields: { [Field in LogFieldName]?: DetectedField };
  /** The log's other fields, each with a value. */
  otherFields: Record<string, string | null>;
  /** For text, the string for the option `logFormat` that gives the same rows. */
  logFormat: string | null;
  /** How many rows the start of the sample made. */
  read: number;
  /** How many of those had no URI. */
  missing: number;
}

/** Detection needs no more than this, and the values are from so much of the start. */
const MOST_BYTES = 5 << 20;
const SLICE_BYTES = 1 << 18;
const MOST_OTHERS = 200;
const MOST_ROWS = 1000;

function prefixNames(prefix = ''): string[] {
  const known = PREFIXES.filter(({ format }) => prefix.startsWith(format)).sort(
    (a, b) => b.format.length - a.format.length,
  )[0];
  if (!known) return prefix ? [`the prefix ${prefix}`] : [];
  return [known.name, ...prefixNames(prefix.slice(known.format.length))];
}

function wrappersOf({ wrapping = {} }: Description): string[] {
  const { prefix, envelope, innerPrefix } = wrapping;
  const held = envelope ? [`the field ${envelope.message} of ${envelope.outer.format}`] : [];
  return [...prefixNames(prefix), ...held, ...prefixNames(innerPrefix)];
}

function nameOf({ name, second }: FieldOrigin, fields: FieldSet): string {
  const spelt = (each: string): string => {
    if (each === WRAPPER_TIME) return 'the prefix';
    if (each[0] === OUTER) return each.slice(1);
    return each === ''
      ? 'the whole row'
      : fields.description.locator === 'pattern'
        ? fields.placeOf(each).replace(OUTER, '')
        : each;
  };
  return second !== undefined && fields.hasOwn(second.replace(OUTER, ''))
    ? `${spelt(name)} + ${spelt(second)}`
    : spelt(name);
}

/** Each field's value in the fullest row, or else in the first that has one. */
function valuesOf(table: LogTable, names: string[]): Map<string, string | null> {
  const valueAt = (row: number, name: string): string | null =>
    name === 'request' ? table.get(row, 'href') : table.field(row, name);
  const rows = Array.from({ length: Math.min(table.length, MOST_ROWS) }, (_, row) => row);
  const counts = rows.map((row) => SOURCED.filter((name) => valueAt(row, name) !== null).length);
  const order = [counts.indexOf(Math.max(...counts)), ...rows].filter((row) => row >= 0);
  return new Map(
    names.map((name) => {
      const row = order.find((each) => valueAt(each, name) !== null);
      return [name, row === undefined ? null : valueAt(row, name)];
    }),
  );
}

/** Takes the start of an input, until its format is known. */
export class DetectionSample {
  readonly #reader: LogReader;
  readonly #slices: Uint8Array[] = [];
  #length = 0;
  #rows = 0;

  constructor(
    readonly options: FormatOptions,
    readonly fileName?: string,
    readonly isText = false,
  ) {
    this.#reader = new LogReader(Engine.take(), readOptionsOf(options, { fileName }));
    if (isText) this.#reader.expectText();
  }

  get hasEnough(): boolean {
    return (this.#reader.isSettled && this.#rows > 0) || this.#length >= MOST_BYTES;
  }

  /** Whether all of the chunk was taken. */
  push(chunk: Uint8Array): boolean {
    for (const slice of slicesOf(chunk, SLICE_BYTES)) {
      if (this.hasEnough) return false;
      this.#slices.push(new Uint8Array(slice));
      this.#length += slice.length;
      for (const batch of this.#reader.push(slice)) this.#rows += batch.length;
    }
    return true;
  }

  /** A sample may be cut off anywhere, so a fault at its end is none once the format is known. */
  #settled(): FieldSet {
    const reader = this.#reader;
    try {
      if (!reader.isSettled) for (const _ of reader.push(new Uint8Array(0), true));
    } catch (error) {
      if (!(error instanceof UriError) || !reader.isSettled) throw error;
    }
    reader.fields?.expectMapped();
    reader.engine.release();
    if (!reader.fields || this.#length === 0) throw new UriFormatError('the input is empty, so it has no format');
    return reader.fields;
  }

  /** The rows of the sample, up to any fault. */
  #table(fields: string[], isWhole: boolean): LogTable {
    const run = tableRun({ ...this.options, fields });
    const sample = concatenate([new Uint8Array(0), ...this.#slices]);
    try {
      runJobSync(run, memoryInput(sample, unheard(this.fileName), this.isText), isWhole);
    } catch (error) {
      if (!(error instanceof UriError)) throw error;
    }
    run.engine.release();
    return run.job.take(run.format);
  }

  result(isWhole: boolean): LogDetection {
    const fields = this.#settled();
    const { description } = fields;
    const used = SOURCED.flatMap((field) => fields.originsOf(field)).flatMap(({ name, second = name }) => [
      name,
      second,
    ]);
    const places = new Set(used.map((name) => fields.placeOf(name)));
    const isNew = (name: string): boolean => places.size < places.add(fields.placeOf(name)).size;
    const others = fields.shownNames
      .filter((name) => name !== description.wrapping?.envelope?.message && name.split('.').length < 16 && isNew(name))
      .slice(0, MOST_OTHERS);
    const asked = others.map((name) => (isCommonField(name) ? FIELD + name : name));
    const names = [...SOURCED, ...asked];
    const table = this.#table(names.slice(1), isWhole);
    const values = valuesOf(table, names);
    const found = SOURCED.flatMap((field): [Sourced, DetectedField][] => {
      const value = values.get(field) ?? null;
      const isAsked = field === 'request' && this.options.field !== undefined;
      const origin = isAsked
        ? fields.referenceOrigins(this.options.field)[0]
        : (fields.originOf(field) ?? fields.originsOf(field)[0]);
      // A layout may have a field only in another of its forms.
      const isElsewhere =
        description.locator === 'pattern' &&
        !stepsOf(readLogFormat(description.logFormat).format).some(({ names }) => names.includes(origin?.name));
      if (!origin || (value === null && (origin.isLate || isElsewhere || origin.shape & (HOST_OF | METHOD_OF))))
        return [];
      const unit = unitOf(origin.shape);
      return [[field, { from: nameOf(origin, fields), ...(unit && { unit }), value }]];
    });
    const missing = Array.from({ length: table.length }, (_, row) => table.status(row)).filter(
      (each) => each === 'missing',
    );
    return {
      format: description.format,
      wrappers: wrappersOf(description),
      inferred: description.isInferred === true,
      fields: Object.fromEntries(found),
      otherFields: Object.fromEntries(others.map((name, index) => [name, values.get(asked[index]) ?? null])),
      logFormat: description.locator === 'pattern' ? description.logFormat : null,
      read: table.length,
      missing: missing.length,
    };
  }
}

/**
 * Says how a log would be read, from its start, which may be cut off anywhere. Throws a `UriError` with the code
 * `ERR_URI_FORMAT` if it is in no format.
 * @example detectLog('{"path":"/a","code":404}').fields.status // { from: 'code', value: '404' }
 */
export function detectLog(sample: string | Uint8Array, options: FormatOptions = {}): LogDetection {
  expectTextOrBytes(sample);
  expectArguments(sample, options, '', "the options must be an object, such as { map: { client: 'peer' } }");
  const isText = typeof sample === 'string';
  const sampled = new DetectionSample(options, undefined, isText);
  return sampled.result(sampled.push(isText ? encode(sample.slice(0, MOST_BYTES + SLICE_BYTES)) : sample));
}

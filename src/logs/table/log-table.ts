import { ZERO } from '../../../assembly/shared/ascii.js';
import { BROKEN } from '../../../assembly/shared/layout.js';
import { countValues, type Spans } from '../../bulk/count.js';
import type { Pages } from '../../bulk/pages.js';
import { isRowComponent, type RowComponent } from '../../bulk/rows.js';
import { type TableRow, UriTable } from '../../bulk/table.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { type UriLimitError, UriSyntaxError } from '../../errors.js';
import type { PackedTexts } from '../read/batch.js';
import { BROKEN_RECORD } from '../run/row-check.js';

/** @internal */
export interface PageFields {
  /** In the order of the option `fields`. */
  texts: PackedTexts[];
  times: Float64Array | undefined;
}

/** The engine's own reader of numbers keeps nine places, for exact sums. Here each is the nearest float. */
const DECIMAL = /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
/** So many digits always make an exact float. */
const EXACT_DIGITS = 15;

function fillNumbers({ bytes, ends }: PackedTexts, numbers: Float64Array, first: number): void {
  for (let row = 0, start = 0, count = ends.length; row < count; start = ends[row++]) {
    const end = ends[row];
    let number = 0;
    // It turns negative at a byte that is no digit, which spares a branch for each.
    let others = 0;
    for (let index = start; index < end; index++) {
      const digit = bytes[index] - ZERO;
      others |= digit | (9 - digit);
      number = 10 * number + digit;
    }
    if (others < 0 || end - start > EXACT_DIGITS) {
      const text = decodeSpan(bytes, start, end);
      number = DECIMAL.test(text) ? Number(text) : Number.NaN;
    }
    numbers[first + row] = start < end ? number : Number.NaN;
  }
}

function spansOf({ bytes, ends }: PackedTexts): Spans {
  const fill = (spans: Int32Array): number => {
    let used = 0;
    for (let row = 0, start = 0; row < ends.length; start = ends[row++]) {
      if (start === ends[row]) continue;
      spans[used++] = start;
      spans[used++] = ends[row];
    }
    return used / 2;
  };
  return { bytes, rowCount: ends.length, fill };
}

/** One row of a log as plain data. */
export interface LogRow extends TableRow {
  /** Each field that the option `fields` named. */
  fields: Record<string, string | null>;
}

/** The rows of a log: a `UriTable`, with the log's format and its other fields. */
export class LogTable extends UriTable {
  readonly #pages: Pages;
  readonly #fields: readonly string[];
  readonly #pageFields: readonly PageFields[];
  /** The name of the format or layout that was detected or given, such as `'combined'` or `'caddy'`. */
  readonly format: string;

  /** Not for callers: use `scanLog` or `scanLogStream`. */
  constructor(pages: unknown, format: string, fields: readonly string[], pageFields?: unknown) {
    super(pages);
    this.#pageFields = pageFields as PageFields[];
    this.#pages = pages as Pages;
    this.#fields = fields;
    this.format = format;
  }

  /**
   * One of the fields that the option `fields` named, unescaped. `null` if the row has none, a dash or an empty one.
   * @example scanLog(log, { fields: ['status'] }).field(0, 'status') // '200'
   */
  field(index: number, name: string): string | null {
    const field = this.#numberOf(name);
    const row = this.#pages.locate(index);
    const { bytes, ends } = this.#pageFields[this.#pages.pageNumber].texts[field];
    const start = row === 0 ? 0 : ends[row - 1];
    return start < ends[row] ? decodeSpan(bytes, start, ends[row]) : null;
  }

  /**
   * One of the fields that the option `fields` named, as a number for each row: NaN if the row has none, or something
   * else. `time` is in milliseconds since 1970. Each call makes a new array.
   * @example scanLog(log, { fields: ['bytes'] }).numbers('bytes') // Float64Array [512, NaN]
   */
  numbers(name: string): Float64Array {
    const field = this.#numberOf(name);
    const numbers = new Float64Array(this.length);
    let first = 0;
    for (const { texts, times } of this.#pageFields) {
      if (name === 'time' && times) numbers.set(times, first);
      else fillNumbers(texts[field], numbers, first);
      first += texts[field].ends.length;
    }
    return numbers;
  }

  /** How often each value of a URI component, or else of a field, occurs. Rows without it are not counted. */
  override countBy(key: RowComponent | (string & {})): Map<string, number> {
    if (isRowComponent(key)) return super.countBy(key);
    const field = this.#numberOf(key);
    return countValues(this.#pageFields.map(({ texts }) => spansOf(texts[field])));
  }

  /** Why the row is invalid, or why its record could not be read; otherwise `null`. */
  override error(index: number): UriSyntaxError | UriLimitError | null {
    const row = this.#pages.locate(index);
    return this.#pages.page.flags(row) & BROKEN ? new UriSyntaxError(BROKEN_RECORD, 0, 'path') : super.error(index);
  }

  /** Each row as an object, with its fields. For many rows, `get`, `field` and `countBy` are faster. */
  override *[Symbol.iterator](): Generator<LogRow, void, undefined> {
    for (const row of super[Symbol.iterator]())
      yield { ...row, fields: Object.fromEntries(this.#fields.map((name) => [name, this.field(row.index, name)])) };
  }

  /** @internal */
  protected override get title(): string {
    return `LogTable (${this.format})`;
  }

  #numberOf(name: string): number {
    const field = this.#fields.indexOf(name);
    if (field < 0)
      throw new TypeError(`that field was not located: name it in the option fields (now [${this.#fields}])`);
    return field;
  }
}

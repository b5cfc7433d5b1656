// The rows that the engine holds, and a selection of them. A batch and all that comes from it are good only until the
// next. Rows are numbered through the whole batch, whether selected or not.
import { ABSENT, CELL_BYTES, CELL_END, CELL_START } from '../../../assembly/shared/columns.js';
import { LINE, ROW_WORDS } from '../../../assembly/shared/layout.js';
import * as plan from '../../../assembly/shared/plan.js';
import { Rows } from '../../bulk/rows.js';
import { decodeSpan } from '../../bytes/short-text.js';
import type { Column, LogsKernel } from '../../scanner/kernels.js';
import type { FieldSet } from '../formats/fields.js';
import type { Engine } from './engine.js';
import { RecordRows, type Stretch } from './record-rows.js';

/** Makes a column for the selected rows of a batch. */
export type ColumnReader = (batch: Batch) => Column;

/** The values of the selected rows, side by side. One that is absent is empty. */
export interface PackedTexts {
  bytes: Uint8Array;
  ends: Int32Array;
}

interface FaultListener {
  onUnreadable(rows: Int32Array, message: (row: number) => string): void;
  onNotUtf8(row: number): void;
}

export class Batch {
  /**
   * Hears of rows that have a value which cannot be read. It is no closure, since V8 makes one that is assigned to a
   * property in its old generation, where it would keep each batch's chunk until a full collection.
   */
  faultListener: FaultListener | undefined;
  /** Those of its log, once the format is known. */
  fields: FieldSet | undefined;
  /** Rows that were scanned elsewhere. They are copied into the engine only if it is asked something about them. */
  #given: Rows | undefined;
  /** Where the scanned references are in the engine. */
  #references: [start: number, end: number] | undefined;
  #hasPositions = false;
  readonly #columns = new Map<ColumnReader, Column>();

  /** With `stretch`, it is the records that the engine has just read. */
  constructor(
    readonly engine: Engine,
    readonly length: number,
    readonly firstLine: number,
    readonly stretch?: Stretch,
  ) {}

  /** For rows that have no fields: those of a list or of prose, or a command's arguments. */
  static *of(engine: Engine, rows: Rows): Generator<Batch> {
    const most = plan.MOST_RECORDS * ROW_WORDS;
    let start = 0;
    do {
      const words = rows.words.subarray(start, start + most);
      const batch = new Batch(engine, words.length / ROW_WORDS, rows.firstLine);
      if (words.length === rows.words.length) batch.#given = rows;
      else batch.#load(rows.bytes, words);
      yield batch;
      start += most;
    } while (start < rows.words.length);
  }

  get kernel(): LogsKernel {
    if (this.#given && !this.#references) this.#load(this.#given.bytes, this.#given.words);
    return this.engine.kernel;
  }

  /** The engine, once the references of the selected rows have been scanned. */
  get scanned(): LogsKernel {
    const { kernel } = this;
    if (!this.#references) {
      kernel.scanReferences();
      this.#noteReferences();
    }
    return kernel;
  }

  /** The address of the selected rows' offsets. */
  table(): number {
    void this.scanned;
    return plan.ROWS;
  }

  get selectedCount(): number {
    return this.#given && !this.#references ? this.length : this.engine.word(plan.SELECTED, -1);
  }

  /** The view is good until the engine's next call. */
  get selected(): Int32Array {
    void this.kernel;
    return this.engine.list(plan.SELECTED);
  }

  /** The rows that the engine's last search found. The view is good until its next call. */
  get found(): Int32Array {
    return this.engine.list(plan.FOUND);
  }

  /** Makes a column once. It stays good as the selection narrows. */
  column(read: ColumnReader): Column {
    if (!this.#columns.has(read)) this.#columns.set(read, read(this));
    return this.#columns.get(read) as Column;
  }

  /** `field` is its place among those that the reader was asked for. */
  field(field: number): Column {
    return this.stretch ? this.kernel.fieldColumn(field) : this.kernel.absentColumn();
  }

  line(row: number): number {
    return this.firstLine + this.engine.word(plan.ROWS, row * ROW_WORDS + LINE);
  }

  /** A row's value, or its first bytes. */
  text(texts: Column, row: number, mostBytes: number): string | null {
    const [start, end] = [CELL_START, CELL_END].map((word) => this.engine.word(texts + row * CELL_BYTES, word));
    return start === ABSENT ? null : decodeSpan(this.engine.bytes, start, Math.min(end, start + mostBytes));
  }

  /** A copy that lasts. */
  pack(texts: Column): PackedTexts {
    const { kernel, engine, selectedCount } = this;
    const address = kernel.take(4 * selectedCount);
    const start = kernel.packTexts(texts, address);
    const ends = engine.words.slice(address >> 2, (address >> 2) + selectedCount);
    return { bytes: engine.bytes.slice(start, start + (ends.at(-1) ?? 0)), ends };
  }

  /** The selected rows' decimals, less their fractions. */
  wholes(decimals: Column): Float64Array {
    const { floats } = this.engine;
    const selected = this.engine.list(plan.SELECTED);
    const wholes = new Float64Array(selected.length);
    for (let place = 0; place < wholes.length; place++)
      wholes[place] = floats[(decimals + selected[place] * CELL_BYTES) >> 3];
    return wholes;
  }

  /** Calls `visit` with the address of each selected row's cell. */
  mapCells<Result>(column: Column, visit: (cell: number, row: number) => Result): Result[] {
    const results: Result[] = [];
    for (const row of this.engine.list(plan.SELECTED)) results.push(visit(column + row * CELL_BYTES, row));
    return results;
  }

  /** The selected rows. They may be views, which are good until the engine's next call. */
  rows(): Rows {
    const { selectedCount, engine, stretch } = this;
    if (this.#given && selectedCount === this.length) return this.#given;
    const address = this.scanned.take(4 * ROW_WORDS * selectedCount);
    const [start, end] = this.#references as number[];
    const validCount = engine.kernel.gatherRows(address, start);
    const words = new Uint32Array(engine.words.buffer, address, ROW_WORDS * selectedCount);
    const rows = new Rows(engine.bytes.subarray(start, end), words, validCount, this.firstLine);
    if (!stretch) return rows;
    if (!this.#hasPositions) engine.kernel.finishPositions(this.length);
    this.#hasPositions = true;
    const positions = new Int32Array(engine.words.buffer, plan.POSITIONS, plan.POSITION_WORDS * this.length);
    return new RecordRows(rows, stretch, positions, engine.list(plan.SELECTED));
  }

  /** A view of all the rows, for a look at a few of them. Only those that were selected for the scan have parts. */
  allRows(): Rows {
    const { bytes, words } = this.engine;
    return new Rows(bytes, new Uint32Array(words.buffer, plan.ROWS, ROW_WORDS * this.length), 0, this.firstLine);
  }

  /** Puts a prefix such as `https://` before each selected reference that starts with a host. */
  addScheme(prefix: Uint8Array): void {
    this.scanned.addScheme(this.engine.stage(prefix), prefix.length, ...(this.#references as [number, number]));
    this.#given = undefined;
    this.#noteReferences();
  }

  #noteReferences(): void {
    const outcome = (word: number): number => this.engine.word(plan.OUTCOME, word);
    this.#references = [outcome(plan.OUT_REFERENCES_START), outcome(plan.OUT_REFERENCES_END)];
  }

  #load(bytes: Uint8Array, words: Rows['words']): void {
    const { engine } = this;
    engine.kernel.rewind(0);
    const start = engine.stage(bytes);
    engine.words.set(words, plan.ROWS >> 2);
    engine.kernel.selectAll(this.length);
    engine.kernel.adoptRows(start);
    this.#references = [start, start + bytes.length];
  }
}

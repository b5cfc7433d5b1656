// Sums of decimals by one text, for rows that no batch holds. They are packed as a thread packs its groups, many at a time.
import * as columns from '../../../assembly/shared/columns.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { platformEncoder } from '../../scanner/utf8.js';
import { type Decimal, Engine } from '../read/engine.js';
import { Groups } from './groups.js';

const PACK_BYTES = 1 << 16;
const TEXT_OFFSET = columns.FIRST_TOTAL + columns.CELL_BYTES;

export class Sums {
  readonly #groups = new Groups(Engine.take(), [undefined], [[columns.FOLD_SUM]]);
  readonly #encoder = platformEncoder();
  readonly #packed = new ByteBuffer();
  #view: DataView = new DataView(new ArrayBuffer(0));

  add(text: string, { whole, billionths }: Decimal): void {
    if (this.#packed.length > PACK_BYTES) this.#flush();
    const entry = this.#packed.length;
    const bytes = this.#packed.grow(TEXT_OFFSET + 3 * text.length + 8);
    if (this.#view.byteLength < bytes.length) this.#view = new DataView(bytes.buffer);
    const view = this.#view;
    const { written } = this.#encoder.encodeInto(text, bytes.subarray(entry + TEXT_OFFSET));
    view.setInt32(entry + 4 * columns.ENTRY_LENGTH, written, true);
    view.setFloat64(entry + columns.ENTRY_HEAD_BYTES, 1, true);
    view.setFloat64(entry + columns.FIRST_TOTAL, whole, true);
    view.setInt32(entry + columns.FIRST_TOTAL + 4 * columns.DECIMAL_BILLIONTHS, billionths, true);
    view.setInt32(entry + columns.FIRST_TOTAL + 4 * columns.DECIMAL_NOTE, 1, true);
    this.#packed.length = entry + ((TEXT_OFFSET + written + 7) & ~7);
  }

  /** Its entries, with the largest sum first or else by their bytes. Nothing may be added while they are in use. */
  ranked(isBySum: boolean, top?: number): Int32Array {
    this.#flush();
    return this.#groups.rank([isBySum ? columns.BY_TOTAL : columns.BY_TEXT, 0], top);
  }

  textOf(entry: number): string {
    return this.#groups.textOf(entry);
  }

  /** A text's whole number, as a question reads it to sort by; or nothing if it is no number. */
  numberIn(text: string): number | undefined {
    return this.#groups.engine.decimalOf(text)?.whole;
  }

  sumOf(entry: number): Decimal {
    return this.#groups.totalOf(entry, 0) as Decimal;
  }

  #flush(): void {
    this.#groups.absorb(this.#packed.take());
  }
}

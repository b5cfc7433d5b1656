// One instance of assembly/modules/logs.ts. It holds the batch in hand, and all that a question has gathered.

import { createLogsKernel } from '#engine/logs';
import { AS_NUMBER, CELL_BYTES, DECIMAL_BILLIONTHS, DECIMAL_NOTE } from '../../../assembly/shared/columns.js';
import { INPUT } from '../../../assembly/shared/layout.js';
import { Heap } from '../../bytes/heap.js';
import type { LogsKernel } from '../../scanner/kernels.js';
import { encode } from '../../scanner/utf8.js';

/** An exact number. assembly/shared/columns.ts explains its parts. */
export interface Decimal {
  whole: number;
  billionths: number;
}

let spare: Engine | undefined;

export class Engine extends Heap<LogsKernel> {
  static take(): Engine {
    const engine = spare?.reset() ?? new Engine(createLogsKernel());
    spare = undefined;
    return engine;
  }

  /** Offers it to the next reader, which spares a small input the cost of an instance. Nothing may use it after. */
  release(): void {
    if (this.isWorthKeeping) spare = this;
  }

  /** Copies in the text that is to be read, in place of the last, and returns its index. */
  load(bytes: Uint8Array): number {
    return this.put(INPUT + this.kernel.reserveSource(bytes.length), bytes);
  }

  /** Copies bytes in until the next batch, and returns their index. */
  stage(bytes: Uint8Array): number {
    return this.put(this.kernel.take(bytes.length), bytes);
  }

  /** Copies words in for good, and returns their address. */
  keep(words: readonly number[]): number {
    const address = this.kernel.claim(4 * words.length);
    this.words.set(words, address >> 2);
    return address;
  }

  /** A view of one of the lists of rows. */
  list(address: number): Int32Array {
    return this.words.subarray(address >> 2, (address >> 2) + this.word(address, -1));
  }

  decimalAt(address: number): Decimal & { note: number } {
    return {
      whole: this.floats[address >> 3],
      billionths: this.word(address, DECIMAL_BILLIONTHS),
      note: this.word(address, DECIMAL_NOTE),
    };
  }

  /** Reads a text as a column of that kind would. Nothing if it cannot be read. It ends the batch in hand. */
  decimalOf(text: string, kind = AS_NUMBER): ReturnType<Engine['decimalAt']> | undefined {
    if (text === '') return undefined;
    this.kernel.rewind(0);
    const bytes = encode(text);
    const start = this.stage(bytes);
    const address = this.kernel.take(CELL_BYTES);
    this.kernel.readDecimal(start, start + bytes.length, kind, address);
    const decimal = this.decimalAt(address);
    return Number.isNaN(decimal.whole) ? undefined : decimal;
  }
}

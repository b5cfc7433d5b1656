// Works something out in JavaScript once for each distinct value. assembly/logs/columns/memo.ts is the other half.
import { ABSENT, ANSWER_BYTES, ENTRY_HEAD_BYTES, TALLY_BYTES } from '../../../assembly/shared/columns.js';
import { Tally } from '../../bytes/tally.js';
import type { Column, LogsKernel } from '../../scanner/kernels.js';
import { encode } from '../../scanner/utf8.js';
import type { Batch, ColumnReader } from '../read/batch.js';
import type { Engine } from '../read/engine.js';

/** Past this much, a memo starts afresh, so that its memory stays flat. */
const FLAT_BYTES = 1 << 21;

/** Two words for the engine, of which the first is above 0; or `null` for no value. */
type Answer = [start: number, end: number] | null;

export class Memo extends Tally<LogsKernel> {
  /** The last entry that has its answer. */
  #answered = this.address;
  #batch: Batch | undefined;

  constructor(
    engine: Engine,
    readonly answer: (text: string) => Answer,
    readonly mostBytes = FLAT_BYTES,
  ) {
    super(engine, ANSWER_BYTES);
  }

  /** Runs one of the engine's operations on this memo; and if that met new values, again once they are answered. */
  run<Result>(batch: Batch, operation: (memo: number) => Result): Result {
    const { heap, address } = this;
    // The columns of the batch in hand may point at its answers.
    if (batch !== this.#batch && heap.word(address, TALLY_BYTES) > this.mostBytes) {
      heap.kernel.clearTally(address);
      this.#answered = address;
    }
    this.#batch = batch;
    const result = operation(address);
    if (!this.next(this.#answered)) return result;
    for (let entry = this.next(this.#answered); entry; entry = this.next(entry)) {
      this.#answered = entry;
      const [start, end] = this.answer(this.textOf(entry)) ?? [ABSENT, 0];
      heap.words[(entry + ENTRY_HEAD_BYTES) >> 2] = start;
      heap.words[((entry + ENTRY_HEAD_BYTES) >> 2) + 1] = end;
    }
    return operation(address);
  }

  /** The answers for a column's values. */
  of(batch: Batch, texts: Column): Column {
    return this.run(batch, (memo) => batch.kernel.answerColumn(texts, memo));
  }
}

export function derivedColumn(
  engine: Engine,
  read: ColumnReader,
  workOut: (text: string) => string | null,
  mostBytes?: number,
): ColumnReader {
  const answer = (text: string): Answer => {
    const value = workOut(text);
    if (value === null) return null;
    const bytes = encode(value);
    const start = engine.put(engine.kernel.roomIn(memo.address, bytes.length), bytes);
    return [start, start + bytes.length];
  };
  const memo = new Memo(engine, answer, mostBytes);
  return (batch) => memo.of(batch, batch.column(read));
}

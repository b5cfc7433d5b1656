// Works something out once for each distinct value of a column. The engine tells equal values apart, so a value that
// has been seen costs no string.
import type { Column } from './column.js';
import { decodeSpan } from './short-text.js';
import { Tally } from './tally.js';

/** Past this much, it starts afresh, so that its memory stays flat. */
const MOST_BYTES = 1 << 21;

export class Memo<Result> {
  readonly #tally = new Tally();
  #results: Result[] = [];

  constructor(readonly workOut: (text: string) => Result) {}

  /** The result for each row, or `undefined` where the column has no value. */
  of({ bytes, spans }: Column): (Result | undefined)[] {
    const tally = this.#tally;
    if (tally.entryBytes > MOST_BYTES) {
      tally.clear();
      this.#results = [];
    }
    const known = this.#results;
    const results: (Result | undefined)[] = [];
    tally.number({ bytes, spans }, (row, ordinal) => {
      if (ordinal === known.length) known.push(this.workOut(decodeSpan(bytes, spans[2 * row], spans[2 * row + 1])));
      results.push(ordinal < 0 ? undefined : known[ordinal]);
    });
    return results;
  }
}

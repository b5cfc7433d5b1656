import * as plan from '../../../assembly/shared/plan.js';
import { Rows } from '../../bulk/rows.js';

/** The input that some records stand in, unchanged, and the part of it that they and what separates them cover. */
export interface Stretch {
  source: Uint8Array;
  from: number;
  to: number;
  /** It has no records, and is none of what separates them: it is a header, or a document's opening. */
  isOutside?: boolean;
}

/** The selected rows of a batch of records. Their `bytes` hold the unescaped references, and nothing else. */
export class RecordRows extends Rows {
  constructor(
    { bytes, words, validCount, firstLine }: Rows,
    readonly stretch: Stretch,
    /** The words of assembly/shared/plan.ts for every record, selected or not. */
    readonly positions: Int32Array = new Int32Array(0),
    /** Which record each row is. */
    readonly records: Int32Array = new Int32Array(0),
  ) {
    super(bytes, words, validCount, firstLine);
  }

  /** No rows, for a reader that must account for every byte. */
  static outside(source: Uint8Array, line: number): RecordRows {
    const none = new Rows(new Uint8Array(0), new Uint32Array(0), 0, line);
    return new RecordRows(none, { source, from: 0, to: source.length, isOutside: true });
  }

  get recordCount(): number {
    return this.positions.length / plan.POSITION_WORDS;
  }

  recordPosition(record: number, word: number): number {
    return this.positions[record * plan.POSITION_WORDS + word];
  }

  position(index: number, word: number): number {
    return this.recordPosition(this.records[index], word);
  }

  /** The record before a row's reference, and after it. Nothing if it lies escaped in an envelope. */
  around(index: number): [before: Uint8Array, after: Uint8Array] | undefined {
    if (this.position(index, plan.MESSAGE_START) >= 0) return undefined;
    const between = (start: number, end: number): Uint8Array =>
      this.stretch.source.subarray(this.position(index, start), this.position(index, end));
    return [between(plan.RECORD_START, plan.RAW_START), between(plan.RAW_END, plan.RECORD_END)];
  }

  /** The words stay wide, since blank lines can take a line's number past 16 bits. */
  override movedTo(bytes: Uint8Array): Rows {
    return new Rows(bytes, this.words.slice(), this.validCount, this.firstLine);
  }
}

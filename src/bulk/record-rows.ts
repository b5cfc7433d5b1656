import { DETAIL_WORDS } from '../../assembly/shared/plan.js';
import { Rows, type Span } from './rows.js';

/** What a batch of a log's rows has besides its references. assembly/shared/plan.ts lists the words. */
export interface Details {
  words: Int32Array;
  fieldCount: number;
  /** The input that the records stand in, unchanged. */
  source: Uint8Array;
}

/** Rows of a log. Their `bytes` hold the unescaped references and fields, and nothing else. */
export class RecordRows extends Rows {
  constructor(
    bytes: Uint8Array,
    words: Uint32Array,
    validCount: number,
    firstLine: number,
    readonly details: Details,
  ) {
    super(bytes, words, validCount, firstLine);
  }

  detail(index: number, word: number): number {
    return this.details.words[index * (DETAIL_WORDS + 2 * this.details.fieldCount) + word];
  }

  override findField(index: number, field: number, span: Span): boolean {
    span.start = this.detail(index, DETAIL_WORDS + 2 * field);
    span.end = this.detail(index, DETAIL_WORDS + 2 * field + 1);
    return span.start < span.end;
  }

  protected override remade(bytes: Uint8Array, words: Uint32Array, validCount: number): RecordRows {
    return new RecordRows(bytes, words, validCount, this.firstLine, this.details);
  }

  /** The copy lets go of the input. */
  override movedTo(bytes: Uint8Array): RecordRows {
    const { words, fieldCount } = this.details;
    const details = { words: words.slice(0, fieldCount && words.length), fieldCount, source: new Uint8Array(0) };
    return new RecordRows(bytes, new Uint32Array(this.words), this.validCount, this.firstLine, details);
  }
}

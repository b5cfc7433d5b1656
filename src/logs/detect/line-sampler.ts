// Holds the first lines of an input until they tell its format, and then hands all lines to the reader of that format.
import { type Block, LATE_LF } from '../../bytes/line-buffer.js';
import { contentLength, firstLineEnd } from '../../bytes/line-ends.js';
import { decode } from '../../scanner/utf8.js';
import { type Description, isSameDescription } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import { describeList } from '../formats/plain.js';
import type { Batch } from '../read/batch.js';
import type { Engine } from '../read/engine.js';
import { outside, RecordReader } from '../read/records.js';
import { COLUMN_CHANGES } from './column-changes.js';
import { Detector, TOP_LINES, type Verdict } from './detector.js';

/** Detection looks at this much of a line, and at no more than this in all. */
const SAMPLED_LINE_BYTES = 1 << 16;
const MOST_SAMPLED_BYTES = 1 << 22;
/** The sample grows to each of these numbers of lines that are not blank, until enough of them tell. */
const SAMPLE_SIZES = [100, 300, 1000];
const MOST_LINES = 5000;
const ENOUGH_VOTES = 40;
/** A live input is judged again when it has grown by this factor, so that the work stays linear. */
const GROWTH = 1.25;

function lineEndIn(block: Uint8Array, start: number): number {
  const end = firstLineEnd(block, start);
  return end < 0 ? block.length : end;
}

/** The text of each line, without the zeros that a truncated log starts with. */
function* linesOf(blocks: readonly Block[]): Generator<string> {
  for (const block of blocks) {
    if (!block) yield '';
    for (let start = 0, end = 0; block && block !== LATE_LF && start < block.length; start = end) {
      end = lineEndIn(block, start);
      while (start < end && block[start] === 0) start++;
      const line = block.subarray(start, end);
      yield decode(line.subarray(0, Math.min(contentLength(line), SAMPLED_LINE_BYTES)));
    }
  }
}

export class LineSampler {
  records: RecordReader | undefined;
  readonly #detector: Detector;
  /** It is dropped once the format is known for good. */
  #sample: string[] | undefined = [];
  #sampledBytes = 0;
  #filled = 0;
  /** The blank lines at the top, which are left out of the sample. */
  #blankLines = 0;
  /** How many lines the sample had when it was last judged. */
  #judged = 0;
  #verdict: Verdict | undefined;
  #held: Block[] = [];
  /** The lines before a table's first row that are still to be passed over. */
  #titleLines = 0;

  /** `options.format` is the one that was given, or that the file's name tells. */
  constructor(
    readonly engine: Engine,
    readonly options: ReadOptions,
    description = ['lines', 'uri-list', 'text'].includes(options.format ?? '')
      ? describeList(`${options.format}`)
      : undefined,
  ) {
    this.#detector = new Detector({ engine, options });
    if (!description) return;
    this.#use({ description, votes: 0 });
    this.#settle();
  }

  /** Whether the description will stay as it is, unless a directive or another header changes it. */
  get isSettled(): boolean {
    return this.records !== undefined && !this.#sample;
  }

  get widestTable(): Description | undefined {
    return this.#detector.widestTable;
  }

  /** Takes all the blocks that have come, so that all of them count before the first is read. */
  *push(blocks: Block[], isLast: boolean): Generator<Batch> {
    if (this.#sample && (blocks.length > 0 || isLast)) this.#detect(this.#sample, blocks, isLast);
    const { records } = this;
    if (!records) {
      for (const block of blocks) this.#held.push(block && block !== LATE_LF ? new Uint8Array(block) : block);
      return;
    }
    for (const block of [...this.#held.splice(0), ...blocks]) {
      const rest = this.#titleLines > 0 ? this.#pastTitle(block) : block;
      if (block && rest !== block)
        yield* outside(this.engine, this.options, block.subarray(0, block.length - (rest?.length ?? 0)), 1);
      if (rest !== undefined) yield* records.read(rest);
    }
    if (isLast) yield* records.end();
  }

  #detect(sample: string[], blocks: Block[], isLast: boolean): void {
    const before = sample.length;
    for (const line of linesOf(blocks)) {
      this.#sampledBytes += line.length + 1;
      const isFilled = /\S/.test(line);
      this.#filled += Number(isFilled);
      if (this.#filled > 0) sample.push(line);
      else this.#blankLines++;
      const isFull =
        this.#filled === SAMPLE_SIZES.at(-1) || this.#sampledBytes > MOST_SAMPLED_BYTES || sample.length > MOST_LINES;
      if (!isFull && !(isFilled && SAMPLE_SIZES.includes(this.#filled))) continue;
      this.#judge(sample, isFull);
      if (!isFull && (this.#verdict?.votes ?? 0) < ENOUGH_VOTES) continue;
      this.#settle();
      return;
    }
    // A first record must not wait for more lines, however many of a start-up came before it.
    const mayTell = !this.#verdict?.votes && sample.length > TOP_LINES && this.#tellsAlone(sample.slice(before));
    if (isLast || mayTell || (sample.length <= TOP_LINES && !this.#verdict) || sample.length >= GROWTH * this.#judged)
      this.#judge(sample, isLast);
    if (isLast || this.#verdict?.votes === Number.POSITIVE_INFINITY) this.#settle();
  }

  #tellsAlone(lines: string[]): boolean {
    return lines.length < TOP_LINES && Boolean(new Detector(this.#detector.context).verdict(lines, false)?.votes);
  }

  #judge(sample: string[], isFinal: boolean): void {
    this.#judged = sample.length;
    const verdict = this.#detector.verdict(sample, isFinal);
    // Rows that have been read cannot be taken back for a table's title, nor a title be read after all.
    if (!verdict || (this.#verdict && verdict.skipped !== this.#verdict.skipped)) return;
    if (!isSameDescription(verdict.description, this.#verdict?.description)) this.#use(verdict);
    this.#verdict = verdict;
  }

  #use({ description, skipped: own }: Verdict): void {
    const skipped = own === undefined ? 0 : this.#blankLines + own;
    if (!this.records) this.#titleLines = skipped;
    this.records?.use(description);
    this.records ??= new RecordReader(this.engine, description, this.options, skipped + 1, COLUMN_CHANGES);
  }

  #settle(): void {
    this.#sample = undefined;
    if (this.records?.fields.ownNames.length) this.records.fields.expectMapped();
  }

  /** Returns the block from the first row on, if it has that. */
  #pastTitle(block: Block): Block | undefined {
    if (!block) this.#titleLines--;
    let start = 0;
    for (; block && block !== LATE_LF && start < block.length && this.#titleLines > 0; this.#titleLines--)
      start = lineEndIn(block, start);
    return block && block !== LATE_LF && start < block.length ? block.subarray(start) : undefined;
  }
}

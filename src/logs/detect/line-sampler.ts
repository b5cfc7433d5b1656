// Samples the first lines of an input until they tell its format.
import { type Block, LATE_LF } from '../../bytes/line-buffer.js';
import { contentLength, lineEndIn } from '../../bytes/line-ends.js';
import { decode } from '../../scanner/utf8.js';
import { type Description, isSameDescription } from '../formats/description.js';
import type { Context } from './candidate.js';
import { Detector } from './detector.js';
import type { Verdict } from './sample.js';
import { TOP_LINES } from './unread-lines.js';

/** Detection looks at this much of a line, and at no more than this in all. */
const SAMPLED_LINE_BYTES = 1 << 16;
const MOST_SAMPLED_BYTES = 1 << 22;
/** The sample grows to each of these numbers of lines that are not blank, until enough of them tell. */
const SAMPLE_SIZES = [100, 300, 1000];
const MOST_LINES = 5000;
const ENOUGH_VOTES = 40;
/** A live input is judged again when it has grown by this factor, so that the work stays linear. */
const GROWTH = 1.25;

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

  /** `onDescription` gets each new description, with the number of lines before a table's first row. */
  constructor(
    context: Context,
    readonly onDescription: (description: Description, titleLines: number) => void,
  ) {
    this.#detector = new Detector(context);
  }

  /** Whether more lines may still change the description. */
  get isSampling(): boolean {
    return this.#sample !== undefined;
  }

  get widestTable(): Description | undefined {
    return this.#detector.widestTable;
  }

  /** Returns whether these blocks have settled the format. */
  push(blocks: Block[], isLast: boolean): boolean {
    const sample = this.#sample;
    if (!sample || (blocks.length === 0 && !isLast) || !this.#settles(sample, blocks, isLast)) return false;
    this.#sample = undefined;
    return true;
  }

  #settles(sample: string[], blocks: Block[], isLast: boolean): boolean {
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
      if (isFull || (this.#verdict?.votes ?? 0) >= ENOUGH_VOTES) return true;
    }
    // A first record must not wait for more lines, however many of a start-up came before it.
    const mayTell = !this.#verdict?.votes && sample.length > TOP_LINES && this.#tellsAlone(sample.slice(before));
    if (isLast || mayTell || (sample.length <= TOP_LINES && !this.#verdict) || sample.length >= GROWTH * this.#judged)
      this.#judge(sample, isLast);
    return isLast || this.#verdict?.votes === Number.POSITIVE_INFINITY;
  }

  #tellsAlone(lines: string[]): boolean {
    return lines.length < TOP_LINES && Boolean(new Detector(this.#detector.context).verdict(lines, false)?.votes);
  }

  #judge(sample: string[], isFinal: boolean): void {
    this.#judged = sample.length;
    const verdict = this.#detector.verdict(sample, isFinal);
    // Rows that have been read cannot be taken back for a table's title, nor a title be read after all.
    if (!verdict || (this.#verdict && verdict.skipped !== this.#verdict.skipped)) return;
    const { description, skipped } = verdict;
    if (!isSameDescription(description, this.#verdict?.description))
      this.onDescription(description, skipped === undefined ? 0 : this.#blankLines + skipped);
    this.#verdict = verdict;
  }
}

// Files whose records are lines. The lines are held until they have a description.
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { type Block, LATE_LF, LineBuffer } from '../../bytes/line-buffer.js';
import { lineEndIn } from '../../bytes/line-ends.js';
import type { Description } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import type { Batch } from './batch.js';
import type { Engine } from './engine.js';
import { type ColumnChanges, outside, RECORD_WINDOW_BYTES, RecordReader } from './records.js';

export class LineReader {
  records: RecordReader | undefined;
  #buffer: LineBuffer;
  readonly #merged = new ByteBuffer();
  readonly #held: Block[] = [];
  /** The lines before a table's first row that are still to be passed over. */
  #titleLines = 0;

  constructor(
    readonly engine: Engine,
    readonly options: ReadOptions,
    readonly changes: ColumnChanges,
  ) {
    this.#buffer = new LineBuffer(options.needsLines, true);
  }

  get isBetweenRecords(): boolean {
    return this.#buffer.isEmpty && this.records?.isBetweenRecords === true;
  }

  /** From the next record on. Only the first description can have lines before its first row. */
  use(description: Description, titleLines: number): void {
    if (!this.records) this.#titleLines = titleLines;
    this.records?.use(description);
    this.records ??= new RecordReader(this.engine, description, this.options, titleLines + 1, this.changes);
  }

  dropPartialLine(): void {
    this.#buffer = new LineBuffer(this.options.needsLines, true);
  }

  /** The blocks of whole lines that a chunk completes. They are good until the next call. */
  split(chunk: Uint8Array, isLast: boolean): Block[] {
    return [...this.#merge(this.#buffer.push(chunk)), ...(isLast ? this.#buffer.end() : [])];
  }

  *read(blocks: Block[], isLast: boolean): Generator<Batch> {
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

  /** The line that a chunk completes is a block apart. Copying the rest after it costs less than a batch of its own. */
  #merge(blocks: Block[]): Block[] {
    const [line, rest] = blocks;
    if (blocks.length !== 2 || !line || !rest || line === LATE_LF || line.length + rest.length > RECORD_WINDOW_BYTES)
      return blocks;
    this.#merged.add(line);
    this.#merged.add(rest);
    return [this.#merged.take()];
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

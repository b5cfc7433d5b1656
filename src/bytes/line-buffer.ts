import { CR, LF } from '../../assembly/shared/ascii.js';
import { MAX_BYTES } from '../scanner/text.js';
import { concatenate } from './chunks.js';
import { contentLength, firstLineEnd, lastLineEnd } from './line-ends.js';

/** Whole lines, or `null` for one line that was above the limit. */
export type Block = Uint8Array | null;

/** The LF of a CRLF whose CR ended the last chunk. It matters only inside a record of several lines. */
export const LATE_LF = /* @__PURE__ */ Uint8Array.of(LF);

/** Turns chunks that end anywhere into blocks of whole lines. It copies what it holds, so a chunk may be reused. */
export class LineBuffer {
  #pieces: Uint8Array[] = [];
  #length = 0;
  /** A CR ends its line at once, for the sake of live input. The LF that may follow it is then dropped. */
  #afterCr = false;
  #holdsCr = false;

  /** With `keepsEveryByte`, a chunk's last CR waits for the next chunk in place of that. */
  constructor(
    readonly keepsEveryByte = false,
    /** The LF is not dropped, but given as the block LATE_LF. */
    readonly givesLateLf = false,
  ) {}

  /** Whether the last chunk ended with a whole line end. */
  get isEmpty(): boolean {
    return this.#length === 0 && !this.#afterCr;
  }

  /** The blocks that this chunk completes. They may be views of it. */
  push(chunk: Uint8Array): Block[] {
    if (chunk.length === 0) return [];
    let start = this.#afterCr && chunk[0] === LF ? 1 : 0;
    const endsInCr = chunk[chunk.length - 1] === CR;
    const blocks: Block[] = start > 0 && this.givesLateLf ? [LATE_LF] : [];
    if (this.#holdsCr && chunk[0] !== LF) blocks.push(this.#release(new Uint8Array(0)));
    this.#afterCr = endsInCr && !this.keepsEveryByte;
    this.#holdsCr = endsInCr && this.keepsEveryByte;
    const end = lastLineEnd(chunk, start, chunk.length - Number(this.#holdsCr));
    if (end >= 0) {
      if (this.#length > 0) {
        const rest = chunk.subarray(start, firstLineEnd(chunk, start));
        blocks.push(this.#release(rest));
        start += rest.length;
      }
      if (start < end) blocks.push(chunk.subarray(start, end));
      start = end;
    }
    this.#length += chunk.length - start;
    if (this.#length > MAX_BYTES) this.#pieces = [];
    else if (start < chunk.length) this.#pieces.push(new Uint8Array(chunk.subarray(start)));
    return blocks;
  }

  /** The last line, if it had no line end. */
  end(): Block[] {
    return this.#length > 0 ? [this.#release(new Uint8Array(0))] : [];
  }

  #release(rest: Uint8Array): Block {
    const line = this.#length + contentLength(rest) > MAX_BYTES ? null : concatenate([...this.#pieces, rest]);
    this.#pieces = [];
    this.#length = 0;
    return line;
  }
}

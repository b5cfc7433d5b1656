// The package's stream unpacks all the blocks that it holds at once, and a block of like lines takes a few dozen bytes.
// So its decoder is called here, for one block at a time.
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { type Chunks, concatenate } from '../../bytes/chunks.js';
import { cutOff, damaged, PackedInput, UnpackError } from '../../logs/read/unpack/packed-input.js';
import { reasonOf } from '../failure.js';

/** A stream's header gives the size of its blocks in these. */
const LEVEL_BYTES = 100_000;
/** How much larger than that a packed block may be. */
const OVERHEAD_BYTES = 25_000;
const HEADER_BYTES = 4;
/** A block of runs unpacks to 45 MB, which is handed on in pieces. */
const PIECE_BYTES = 1 << 20;

/** The decoder cannot wait for input, so a whole block's bits are gathered before it starts. */
class Bits {
  #bytes: Uint8Array = new Uint8Array(0);
  #position = 0;

  constructor(readonly input: PackedInput) {}

  /** Holds this many bytes, or all that are left. Tells whether there are any. */
  async gather(count: number): Promise<boolean> {
    const pieces = [this.#bytes.subarray(this.#position >> 3)];
    for (let held = pieces[0].length; held < count; ) {
      const chunk = await this.input.next();
      if (!chunk) break;
      pieces.push(new Uint8Array(chunk));
      held += chunk.length;
    }
    this.#bytes = pieces.length > 1 ? concatenate(pieces) : pieces[0];
    this.#position &= 7;
    return this.#bytes.length > 0;
  }

  /** `null` skips to the next whole byte. */
  readonly read = (count: number | null): number => {
    const bytes = this.#bytes;
    const start = this.#position;
    const end = start + (count ?? -start & 7);
    if (end > 8 * bytes.length) throw cutOff('bzip2');
    let value = 0;
    for (let bit = start; bit < end; bit++) value = (value << 1) | ((bytes[bit >> 3] >> (~bit & 7)) & 1);
    this.#position = end;
    return value;
  };
}

/** The decoder's own messages are jokes. */
function decoding<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof UnpackError) throw error;
    throw damaged('bzip2', /crc32/.test(reasonOf(error)) ? 'its checksum is wrong' : 'it cannot be decoded');
  }
}

export async function* bunzip2(chunks: Chunks): Chunks {
  const bits = new Bits(new PackedInput(chunks, 'bzip2'));
  let output: Uint8Array = new Uint8Array(PIECE_BYTES);
  let length = 0;
  const write = (byte: number): void => {
    if (length === output.length) output = concatenate([output, output]);
    output[length++] = byte;
  };
  while (await bits.gather(HEADER_BYTES)) {
    const work = new Int32Array(LEVEL_BYTES * decoding(() => bzip2.header(bits.read)));
    for (let checksum: number | null = 0; checksum !== null; ) {
      await bits.gather(work.length + OVERHEAD_BYTES);
      const before: number = checksum;
      length = 0;
      checksum = decoding(() => bzip2.decompress(bits.read, write, work, work.length, before));
      for (let start = 0; start < length; start += PIECE_BYTES)
        yield output.subarray(start, Math.min(start + PIECE_BYTES, length));
    }
  }
}

// Where a thread puts what its pieces print, for the main thread to write out. The memory is shared and used again,
// since fresh pages for each piece would cost more than the copy.

/** Room for what most pieces print. */
const BUFFER_BYTES = 1280 << 10;

export class OutputBuffers {
  readonly #buffers: { room: Buffer; piece: number }[] = [];

  /** Gives a piece's `output`, and the function that adds to it. The pieces before `due` have been written out. */
  open(piece: number, due: number): { output: Uint8Array[]; add(bytes: Uint8Array): void } {
    const output: Uint8Array[] = [];
    let room: Buffer | undefined;
    let length = 0;
    const add = (bytes: Uint8Array): void => {
      room ??= this.#take(piece, due);
      const start = length;
      length += bytes.length;
      if (length > BUFFER_BYTES) output.push(new Uint8Array(bytes));
      // V8's own `set` copies into shared memory a byte at a time.
      else output[0] = new Uint8Array(room.fill(bytes, start, length).buffer, 0, length);
    };
    return { output, add };
  }

  #take(piece: number, due: number): Buffer {
    const free = this.#buffers.find((buffer) => buffer.piece < due);
    const buffer = free ?? { room: Buffer.from(new SharedArrayBuffer(BUFFER_BYTES)), piece };
    if (!free) this.#buffers.push(buffer);
    buffer.piece = piece;
    return buffer.room;
  }
}

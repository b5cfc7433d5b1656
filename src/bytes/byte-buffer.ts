const SMALL_BYTES = 1 << 18;

/** Bytes that are added to at the end. Its memory is used again once `length` is set back. */
export class ByteBuffer {
  #room = new Uint8Array(0);
  length = 0;

  /** `free` is given each block of memory that the buffer stops using. */
  constructor(readonly free?: (room: Uint8Array) => void) {}

  /** A view, which starts at the start of its memory. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#room.subarray(0, this.length);
  }

  add(bytes: Uint8Array): void {
    const start = this.length;
    this.grow(bytes.length).set(bytes, start);
  }

  /** Adds `size` to the length, for the caller to fill. Returns all of the memory. */
  grow(size: number): Uint8Array {
    const end = this.length + size;
    if (end > this.#room.length) {
      const room = new Uint8Array(Math.max(end, 2 * this.#room.length));
      room.set(this.bytes);
      this.#move(room);
    }
    this.length = end;
    return this.#room;
  }

  /** Empties the buffer, and returns a view of what it held. The view is good until more is added. */
  take(): Uint8Array<ArrayBuffer> {
    const { bytes } = this;
    this.length = 0;
    return bytes;
  }

  /** Empties the buffer, and gives up memory that went mostly unused. No view of it may be used after. */
  clear(): void {
    if (this.#room.length > 4 * this.length + SMALL_BYTES) this.#move(new Uint8Array(0));
    this.length = 0;
  }

  #move(room: Uint8Array<ArrayBuffer>): void {
    this.free?.(this.#room);
    this.#room = room;
  }
}

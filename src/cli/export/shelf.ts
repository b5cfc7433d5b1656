import { discard } from './discard.js';

const SMALL_BYTES = 1 << 18;

/** Bytes that are added to at the end. Its memory is used again once `length` is set back. */
export class Shelf {
  #room = new Uint8Array(0);
  length = 0;

  /** A view, which starts at the start of its buffer. */
  get bytes(): Uint8Array {
    return this.#room.subarray(0, this.length);
  }

  /** Gives up room that went mostly unused. No view of it may be used after. */
  clear(): void {
    if (this.#room.length > 4 * this.length + SMALL_BYTES) this.#move(new Uint8Array(0));
    this.length = 0;
  }

  add(bytes: Uint8Array): void {
    const end = this.length + bytes.length;
    if (end > this.#room.length) {
      const room = new Uint8Array(Math.max(end, 2 * this.#room.length));
      room.set(this.bytes);
      this.#move(room);
    }
    this.#room.set(bytes, this.length);
    this.length = end;
  }

  #move(room: Uint8Array<ArrayBuffer>): void {
    discard(this.#room);
    this.#room = room;
  }
}

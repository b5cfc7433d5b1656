// An instance whose memory grows, with views of that memory which keep up with it.
import { INPUT } from '../../assembly/shared/layout.js';
import { UriLimitError } from '../errors.js';
import type { HeapKernel } from '../scanner/kernels.js';

/** An instance is kept for the next user unless it has grown past this. */
const KEPT_BYTES = 4 << 20;

const randomWord = (): number => Math.random() * 2 ** 32;

export class Heap<Kernel extends HeapKernel> {
  /** Any call may grow the memory, so a view that was taken before it must not be used after. */
  readonly kernel: Kernel;
  /** By index, as the engine counts text. */
  bytes: Uint8Array = new Uint8Array(0);
  /** By address, over 4 and over 8. */
  words: Int32Array = new Int32Array(0);
  floats: Float64Array = new Float64Array(0);

  constructor(instance: Kernel) {
    const guarded = Object.entries(instance).map(([name, member]) => [
      name,
      typeof member === 'function' ? this.#guard(instance, member) : member,
    ]);
    this.kernel = Object.fromEntries(guarded);
    this.reset();
  }

  get isWorthKeeping(): boolean {
    return this.bytes.length <= KEPT_BYTES;
  }

  reset(): this {
    this.kernel.reset(randomWord(), randomWord());
    return this;
  }

  word(address: number, field: number): number {
    return this.words[(address >> 2) + field];
  }

  /** Copies bytes to an address, and returns their index. */
  put(address: number, bytes: Uint8Array): number {
    this.bytes.set(bytes, address - INPUT);
    return address - INPUT;
  }

  #guard(instance: Kernel, call: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
    return (...args) => {
      try {
        return call(...args);
      } catch (error) {
        if (!instance.isExhausted()) throw error;
        throw new UriLimitError(
          'there is no memory for more distinct values, or for so long a record (the limit is 2 GiB)',
        );
      } finally {
        const { buffer } = instance.memory;
        if (buffer !== this.words.buffer) {
          this.bytes = new Uint8Array(buffer, INPUT);
          this.words = new Int32Array(buffer);
          this.floats = new Float64Array(buffer);
        }
      }
    };
  }
}

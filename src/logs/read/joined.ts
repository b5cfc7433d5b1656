// A chunk costs about as much to start on as 20 kB take to read. So small ones that have already come are joined.
import { CR, LF } from '../../../assembly/shared/ascii.js';
import { byteMaker, type ChunkSource, type Chunks, pullerOf } from '../../bytes/chunks.js';
import { expectTextOrBytes } from '../../scanner/text.js';

const JOINED_BYTES = 1 << 17;
/** A chunk of this size goes on as it is. */
const LARGE_BYTES = 1 << 15;
/**
 * Asking for the next chunk takes it from a live source, and keeps that from closing until it comes. Such a source gives
 * whole lines. So a chunk that ends a line is held only if this many have come in a row, each within so many milliseconds.
 */
const PROMPT_CHUNKS = 16;
const PROMPT_MS = 2;

/** Waits for a source, but only until the event loop has turned if bytes are being held, and never past an abort. */
class InterruptibleWait {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #wake: (value: undefined) => void = () => {};
  #isOver = false;
  /** Nobody wants the rest. */
  isAbandoned = false;

  readonly interrupt = (): void => {
    this.#isOver = true;
    this.#wake(undefined);
  };

  /** Gives nothing if the wait was cut short. One timer serves all the chunks that are joined. */
  wait<Result>(pending: Promise<Result>, isHolding: boolean): Promise<Result | undefined> | undefined {
    if (this.#isOver) return undefined;
    if (isHolding) this.#timer ??= setTimeout(this.interrupt, 0);
    return new Promise((resolve, reject) => {
      this.#wake = resolve;
      pending.then(resolve, reject);
    });
  }

  renew(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#isOver = false;
  }
}

export interface JoinOptions {
  /** Hears of each chunk that comes as a string, before it goes on. */
  onText?(text: string): void;
  signal?: AbortSignal;
}

async function* join(
  source: ChunkSource,
  waiting: InterruptibleWait,
  { onText, signal }: JoinOptions,
): AsyncGenerator<Uint8Array, void> {
  const puller = pullerOf(source);
  const bytesOf = byteMaker(onText);
  const isArray = Array.isArray(source);
  // Nothing tells whether a synchronous iterator is about to block, and no timer could cut that short.
  const isAsynchronous = 'getReader' in source || Symbol.asyncIterator in source;
  let prompt = 0;
  let held: Uint8Array | undefined;
  let used = 0;
  let pending: ReturnType<typeof puller.next> | undefined;
  const release = (): Uint8Array => {
    const bytes = held?.subarray(0, used) ?? new Uint8Array(0);
    used = 0;
    waiting.renew();
    return bytes;
  };
  signal?.addEventListener('abort', waiting.interrupt);
  try {
    for (let isFirst = true; ; isFirst = false) {
      signal?.throwIfAborted();
      const asked = Date.now();
      pending ??= puller.next();
      const next = 'then' in pending ? await waiting.wait(pending, used > 0) : pending;
      if (waiting.isAbandoned) return;
      if (!next) {
        yield release();
        continue;
      }
      pending = undefined;
      if (next.done) break;
      prompt = Date.now() - asked < PROMPT_MS ? prompt + 1 : 0;
      expectTextOrBytes(next.value);
      const bytes = bytesOf(next.value);
      const goesAlone = isFirst || bytes.length >= LARGE_BYTES;
      if (used > 0 && (goesAlone || used + bytes.length > JOINED_BYTES)) yield release();
      if (goesAlone) {
        yield bytes;
        continue;
      }
      held ??= new Uint8Array(JOINED_BYTES);
      held.set(bytes, used);
      used += bytes.length;
      const isReady = isArray || (isAsynchronous && prompt >= PROMPT_CHUNKS);
      if (!isReady && (bytes[bytes.length - 1] === LF || bytes[bytes.length - 1] === CR)) yield release();
    }
  } catch (error) {
    // What came before a failure is not lost with it.
    if (used > 0 && !signal?.aborted) yield release();
    throw error;
  } finally {
    waiting.renew();
    signal?.removeEventListener('abort', waiting.interrupt);
    const closing = Promise.resolve(puller.close(pending !== undefined || signal?.aborted === true));
    if (pending) closing.catch(() => {});
    else await closing;
  }
  yield release();
  yield bytesOf();
}

/**
 * As `asBytes`. The first chunk goes on at once, and so does all that is held when the source has no more to give yet.
 * As with a Node stream, `destroy` closes the source even while it is being waited for.
 */
export function joined(source: ChunkSource, options: JoinOptions = {}): Chunks & { destroy(): void } {
  const waiting = new InterruptibleWait();
  const chunks = join(source, waiting, options);
  const destroy = (): void => {
    waiting.isAbandoned = true;
    waiting.interrupt();
    chunks.return().catch(() => {});
  };
  return Object.assign(chunks, { destroy });
}

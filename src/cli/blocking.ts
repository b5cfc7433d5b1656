// Reads and writes that wait. They give back-pressure for nothing, and spare a trip through the thread pool.
import { readSync, writeSync } from 'node:fs';
import { errorCode } from './failure.js';

/** Large enough to make the system call cheap, and small enough to stay in the second-level cache. */
export const CHUNK_BYTES = 1 << 18;

/** Another process may have made a shared descriptor non-blocking. Then there is nothing to do but try again. */
function patiently(operation: () => number): number {
  for (let pause = 1; ; pause = Math.min(2 * pause, 50)) {
    try {
      return operation();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** On Windows, the end of a pipe comes as an error. */
export function readSome(fd: number, buffer: Uint8Array, position: number | null = null): Uint8Array {
  try {
    return buffer.subarray(
      0,
      patiently(() => readSync(fd, buffer, 0, buffer.length, position)),
    );
  } catch (error) {
    if (errorCode(error) === 'EOF') return buffer.subarray(0, 0);
    throw error;
  }
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(fd, bytes, done));
}

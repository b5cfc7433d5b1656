// Ctrl-C, for a command that has an answer to give for the rows so far, or a file to remove. A signal is heard only when
// the event loop turns, which it does not while a file is read. So the readers call `heedInterrupt` between their chunks.
import { constants } from 'node:os';
import { EXIT_INTERRUPTED, Interrupted } from './failure.js';

const TURN_MS = 50;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let controller: AbortController | undefined;
let nextTurn = 0;
let hasCleanUp = false;

const abort = (): void => controller?.abort(new Interrupted('interrupted', EXIT_INTERRUPTED));

/** While Ctrl-C is caught, the signal that it aborts. */
export function interruptSignal(): AbortSignal | undefined {
  return controller?.signal;
}

/** Throws `Interrupted` once Ctrl-C has come. Unless `isUrgent`, it looks only now and then. */
export async function heedInterrupt(isUrgent = false): Promise<void> {
  if (!controller) return;
  if (isUrgent || performance.now() > nextTurn) {
    // The first may run before the loop has polled again.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    nextTurn = performance.now() + TURN_MS;
  }
  controller.signal.throwIfAborted();
}

/** For a call that may block for ever: meanwhile, Ctrl-C ends the process as usual. */
export function uncaught<Result>(call: () => Result): Result {
  process.off('SIGINT', abort);
  try {
    return call();
  } finally {
    if (controller) process.once('SIGINT', abort);
  }
}

/** Catches Ctrl-C while `read` runs. */
export async function catchingInterrupt<Result>(read: () => Promise<Result>): Promise<Result> {
  controller = new AbortController();
  nextTurn = performance.now() + TURN_MS;
  process.once('SIGINT', abort);
  try {
    return await read();
  } finally {
    process.off('SIGINT', abort);
    controller = undefined;
  }
}

/** Whether a signal must be heard even while a call waits, so that `uncaught` will not do. */
export function mustHearSignals(): boolean {
  return hasCleanUp;
}

/** From now on, `cleanUp` runs when the process ends, even by a signal. That signal is still what ends it. */
export function cleanUpAtEnd(cleanUp: () => void): void {
  // It is never aborted. The readers take it as their reason to let the event loop turn.
  controller = new AbortController();
  hasCleanUp = true;
  process.on('exit', cleanUp);
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, () => {
      cleanUp();
      // Windows cannot send these signals, and the first process of a container ignores them.
      if (process.platform !== 'win32') process.kill(process.pid, signal);
      process.exit(128 + constants.signals[signal]);
    });
  }
}

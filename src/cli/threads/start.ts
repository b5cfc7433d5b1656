// Starting helper threads. It imports nothing of the command's, since it runs before that has loaded.
import { fstatSync, openSync, readFileSync, type Stats, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';

export interface Helper {
  worker: Worker;
  port: MessagePort;
  hasEnded: boolean;
}

/** A thread takes about as long to start as this many bytes take to read. */
const BYTES_A_THREAD = 24 << 20;
/** Each thread has a heap of its own, and this many stay within the promised memory. */
const MOST_THREADS = 4;
/** Only so many of the last arguments are looked at for a large file. */
const LIKELY_FILES = 8;
/** A command that takes files and is soon done, or a file in a command's place. */
const ASKS = /^(count|stats|summary|redact)$|[./]/;
const PACKED_NAME = /\.(gz|zst|bz2|xz|br)$/i;

const early: Helper[] = [];
/** The file that they were started for. It is held open, so that it is the one read even if it is rotated meanwhile. */
let opened: { path: string; fd: number; stats: Stats } | undefined;

/** Under `ulimit -v`, V8 aborts the whole process if a thread cannot reserve its address space. */
function hasAddressLimit(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'utf8'));
  } catch {
    return false;
  }
}

/** How many threads pay for a file of this size, the main one included. */
export function threadsFor(size: number): number {
  const wanted = Math.min(availableParallelism(), MOST_THREADS, Math.floor(size / BYTES_A_THREAD));
  return wanted > 1 && typeof WebAssembly !== 'undefined' && !hasAddressLimit() ? wanted : 1;
}

function newHelper(): Helper {
  const { port1: port, port2 } = new MessageChannel();
  const worker = new Worker(fileURLToPath(new URL('helper-main.cjs', import.meta.url)), {
    workerData: { port: port2 },
    transferList: [port2],
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  const helper = { worker, port, hasEnded: false };
  // The exit that follows an error says all that matters.
  worker.on('error', () => {});
  worker.on('exit', () => {
    helper.hasEnded = true;
  });
  worker.unref();
  return helper;
}

/** One that waits for its spec, and does not keep the process alive. */
export function takeHelper(): Helper {
  return early.pop() ?? newHelper();
}

export function takeOpened(path: string): typeof opened {
  const file = opened?.path === path ? opened : undefined;
  if (file) opened = undefined;
  return file;
}

/** Returns how many threads it is worth. */
function openIfLarge(path: string): number {
  try {
    const threads = PACKED_NAME.test(path) ? 1 : threadsFor(statSync(path).size);
    if (threads === 1) return 1;
    const fd = openSync(path, 'r');
    opened = { path, fd, stats: fstatSync(fd) };
    return threads;
  } catch {
    return 1;
  }
}

/**
 * A question about a large file is over in so short a time that starting threads is a good part of it. So they start while
 * the command loads, when the other cores are idle. A wrong guess costs only their start.
 */
export function startEarly(args: string[]): void {
  for (const path of ASKS.test(args[0] ?? '') ? args.slice(-LIKELY_FILES) : []) {
    for (let thread = openIfLarge(path); thread > 1; thread--) early.push(newHelper());
    if (opened) return;
  }
}

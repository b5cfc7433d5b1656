// Text in, offsets out, for one reference.
import { createEncoder, createReferenceKernel, engineName } from '#engine/reference';
import { FAULT, FLAGS, INPUT, NON_ASCII, NOT_UTF8, RESULT, ROW_WORDS, TOO_LONG } from '../../assembly/layout.js';
import { UriLimitError } from '../errors.js';
import type { EngineName, ReferenceKernel } from './kernels.js';
import { Scan } from './scan.js';
import { decode, expectTextOrBytes, MAX_BYTES } from './text.js';

export type Input = string | Uint8Array;

/** The longest input that goes to the instance that stays. */
export const RESIDENT_BYTES = 1 << 20;
/** The widest character. With this much room to spare, a string that does not fit is seen to be too long. */
const SPARE_BYTES = 4;

/** An instance with room for a fixed input. Its memory never grows again, so the views stay attached. */
interface Workspace {
  readonly kernel: ReferenceKernel;
  readonly row: Int32Array;
  readonly fault: Int32Array;
  /** False if the text does not fit. It is copied before it is measured, since the copy tells its length. */
  scanText(text: string, options: number): boolean;
  scanBytes(bytes: Uint8Array, options: number): void;
  /** These two give the result of the last scan. */
  flags(): number;
  read(text: string): Scan;
}

/** Closures, not a class: V8 compiles what they capture as constants, with no loads and no checks. */
function createWorkspace(capacity: number): Workspace {
  const kernel = createReferenceKernel();
  if (!kernel.reserve(capacity + SPARE_BYTES)) throw new UriLimitError('there is no memory for the reference');
  const { scan, memory } = kernel;
  const encoder = createEncoder();
  const input = new Uint8Array(memory.buffer, INPUT, capacity + SPARE_BYTES);
  const row = new Int32Array(memory.buffer, RESULT, ROW_WORDS);
  return {
    kernel,
    row,
    fault: new Int32Array(memory.buffer, FAULT),
    scanText(text, options) {
      const { written } = encoder.encodeInto(text, input);
      if (written > capacity) return false;
      scan(written, options);
      return true;
    },
    scanBytes(bytes, options) {
      input.set(bytes);
      scan(bytes.length, options);
    },
    flags: () => row[FLAGS],
    read(text) {
      if ((row[FLAGS] & (NON_ASCII | NOT_UTF8)) === NON_ASCII) kernel.toUtf16();
      return new Scan(text, row);
    },
  };
}

let resident: Workspace | undefined;

/** The workspace that holds the result, or none if the input is above the limit. Kept small, so that V8 inlines it. */
function tryScan(input: Input, options: number): Workspace | undefined {
  const workspace = resident;
  if (workspace !== undefined && typeof input === 'string' && workspace.scanText(input, options)) return workspace;
  return scanAnySize(input, options);
}

function scanAnySize(input: Input, options: number): Workspace | undefined {
  expectTextOrBytes(input);
  if (input.length > MAX_BYTES) return undefined;
  // A UTF-16 unit takes at most three bytes.
  const most = typeof input === 'string' ? Math.min(input.length * 3, MAX_BYTES) : input.length;
  resident ??= createWorkspace(RESIDENT_BYTES);
  // WebAssembly memory cannot shrink, so a huge input gets an instance of its own, which is garbage afterwards.
  const workspace = most > RESIDENT_BYTES ? createWorkspace(most) : resident;
  if (typeof input === 'string') return workspace.scanText(input, options) ? workspace : undefined;
  workspace.scanBytes(input, options);
  return workspace;
}

function scan(input: Input, options: number): Workspace {
  const workspace = tryScan(input, options);
  if (workspace === undefined) throw new UriLimitError();
  return workspace;
}

/** The flags alone, which are TOO_LONG above the limit. */
export function scanFlags(input: Input, options: number): number {
  return tryScan(input, options)?.flags() ?? TOO_LONG;
}

/** The row of byte offsets, which the next scan overwrites. */
export function scanRow(input: Input, options: number): Int32Array {
  return scan(input, options).row;
}

/** With the flag NOT_UTF8, the offsets still count bytes, and do not fit the text. */
export function scanReference(input: Input, options: number): Scan {
  return scan(input, options).read(typeof input === 'string' ? input : decode(input));
}

/** An invalid input's words at FAULT, which the next scan overwrites. The index counts what the input is made of. */
export function scanFault(input: Input, options: number): Int32Array {
  const { row, kernel, fault } = scan(input, options);
  if (row[FLAGS] & NON_ASCII && typeof input === 'string') kernel.toUtf16();
  return fault;
}

/**
 * Where the last segment starts, in the reference that was scanned last, if that was ASCII and not huge. Its bytes are
 * still in the engine, which searches them much faster than JavaScript searches the string.
 */
export function scannedLastSegment(): number {
  return (resident as Workspace).kernel.lastSegment();
}

/** Which engine scans: WebAssembly with SIMD, or the same scanner compiled to JavaScript. */
export function engine(): EngineName {
  scan('', 0);
  return engineName();
}

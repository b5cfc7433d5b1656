// Text in, offsets out, for one reference.
import { createReferenceKernel, engineName } from '#engine/reference';
import { FAULT, FLAGS, INPUT, NON_ASCII, NOT_UTF8, RESULT, ROW_WORDS } from '../../assembly/layout.js';
import { UriLimitError } from '../errors.js';
import type { EngineName } from './kernels.js';
import { Scan } from './scan.js';
import { decode, expectTextOrBytes, MAX_BYTES } from './text.js';

export type Input = string | Uint8Array;

/** The longest input that goes to the instance that stays. */
export const RESIDENT_BYTES = 1 << 20;
/** The widest character. With this much room to spare, a string that does not fit is seen to be too long. */
const SPARE_BYTES = 4;

/** In Chromium, a call of `encodeInto` costs as much as a loop over this many characters. In Node it always wins. */
const LONGEST_LOOPED = 128;

interface Encoder {
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}

function createEncoder(): Encoder {
  const encoder = new TextEncoder();
  if (!('isSecureContext' in globalThis)) return encoder;
  return {
    encodeInto(text, bytes) {
      const { length } = text;
      if (length > LONGEST_LOOPED) return encoder.encodeInto(text, bytes);
      let seen = 0;
      for (let index = 0; index < length; index++) {
        const code = text.charCodeAt(index);
        bytes[index] = code;
        seen |= code;
      }
      return { written: seen < 0x80 ? length : encoder.encodeInto(text, bytes).written };
    },
  };
}

/** An instance with room for a fixed input. Its memory never grows again, so the views stay attached. */
class Workspace {
  readonly kernel = createReferenceKernel();
  readonly encoder = createEncoder();
  declare readonly input: Uint8Array;
  declare readonly row: Int32Array;
  declare readonly fault: Int32Array;

  constructor(capacity: number) {
    if (!this.kernel.reserve(capacity + SPARE_BYTES)) throw new UriLimitError('there is no memory for the reference');
    const { buffer } = this.kernel.memory;
    this.input = new Uint8Array(buffer, INPUT, capacity + SPARE_BYTES);
    this.row = new Int32Array(buffer, RESULT, ROW_WORDS);
    this.fault = new Int32Array(buffer, FAULT);
  }
}

let resident: Workspace | undefined;

/**
 * Returns the workspace that holds the results. A string is copied before it is measured: the copy tells its length
 * for nothing, and all that is not the common case stays out of this function, which V8 then inlines.
 */
function scan(input: Input, options: number): Workspace {
  const workspace = resident;
  if (workspace !== undefined && typeof input === 'string') {
    const length = workspace.encoder.encodeInto(input, workspace.input).written;
    if (length <= RESIDENT_BYTES) {
      workspace.kernel.scan(length, options);
      return workspace;
    }
  }
  return scanAnySize(input, options);
}

function scanAnySize(input: Input, options: number): Workspace {
  expectTextOrBytes(input);
  if (input.length > MAX_BYTES) throw new UriLimitError();
  // A UTF-16 unit takes at most three bytes.
  const most = typeof input === 'string' ? Math.min(input.length * 3, MAX_BYTES) : input.length;
  resident ??= new Workspace(RESIDENT_BYTES);
  // WebAssembly memory cannot shrink, so a huge input gets an instance of its own, which is garbage afterwards.
  const workspace = most > RESIDENT_BYTES ? new Workspace(most) : resident;
  let { length } = input;
  if (typeof input === 'string') length = workspace.encoder.encodeInto(input, workspace.input).written;
  else workspace.input.set(input);
  if (length > MAX_BYTES) throw new UriLimitError();
  workspace.kernel.scan(length, options);
  return workspace;
}

/** The flags alone. */
export function scanFlags(input: Input, options: number): number {
  return scan(input, options).row[FLAGS];
}

/** The row of byte offsets, which the next scan overwrites. */
export function scanRow(input: Input, options: number): Int32Array {
  return scan(input, options).row;
}

/** With the flag NOT_UTF8, the offsets still count bytes, and do not fit the text. */
export function scanReference(input: Input, options: number): Scan {
  const { row, kernel } = scan(input, options);
  if ((row[FLAGS] & (NON_ASCII | NOT_UTF8)) === NON_ASCII) kernel.toUtf16();
  return new Scan(typeof input === 'string' ? input : decode(input), row);
}

/** The words at FAULT for an invalid input, which the next scan overwrites. The index counts what the input is made of. */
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

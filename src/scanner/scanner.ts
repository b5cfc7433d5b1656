// Text in, offsets out, for one reference.
import { createReferenceKernel, engineName } from '#engine/reference';
import {
  FAULT,
  FAULT_CAUSE,
  FAULT_COMPONENT,
  FAULT_INDEX,
  INPUT,
  NON_ASCII,
  NOT_UTF8,
  RESULT,
  ROW_WORDS,
} from '../../assembly/layout.js';
import { UriLimitError } from '../errors.js';
import type { EngineName } from './kernels.js';
import { Scan } from './scan.js';
import { decode, expectTextOrBytes, MAX_BYTES } from './text.js';

export type Input = string | Uint8Array;

/** The longest input, in UTF-16 units or bytes, that goes to the instance that stays. */
export const RESIDENT_LENGTH = 1 << 20;

/** In Chromium, a call of `encodeInto` costs as much as a loop over this many characters. In Node it always wins. */
const LONGEST_LOOPED = 128;

/** An instance with room for a fixed input. Its memory never grows again, so the views stay attached. */
class Workspace {
  readonly kernel = createReferenceKernel();
  readonly encoder = new TextEncoder();
  readonly inBrowser = 'isSecureContext' in globalThis;
  declare readonly input: Uint8Array;
  declare readonly row: Int32Array;

  constructor(capacity: number) {
    if (!this.kernel.reserve(capacity)) throw new UriLimitError('there is no memory for the reference');
    this.input = new Uint8Array(this.kernel.memory.buffer, INPUT, capacity);
    this.row = new Int32Array(this.kernel.memory.buffer, RESULT, ROW_WORDS);
  }

  encode(text: string): number {
    if (this.inBrowser && text.length <= LONGEST_LOOPED) {
      let seen = 0;
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        this.input[index] = code;
        seen |= code;
      }
      if (seen < 0x80) return text.length;
    }
    return this.encoder.encodeInto(text, this.input).written;
  }

  copy(bytes: Uint8Array): number {
    this.input.set(bytes);
    return bytes.length;
  }

  scan(input: Input, options: number): number {
    const length = typeof input === 'string' ? this.encode(input) : this.copy(input);
    if (length > MAX_BYTES) throw new UriLimitError();
    return this.kernel.scan(length, options);
  }
}

let resident: Workspace | undefined;

function workspaceFor(input: Input): Workspace {
  return resident && typeof input === 'string' && input.length <= RESIDENT_LENGTH ? resident : chooseWorkspace(input);
}

/** WebAssembly memory cannot shrink, so a huge input gets an instance of its own, which is garbage afterwards. */
function chooseWorkspace(input: Input): Workspace {
  expectTextOrBytes(input);
  if (input.length > MAX_BYTES) throw new UriLimitError();
  if (input.length > RESIDENT_LENGTH) {
    // With room for one character more than the limit, a string that does not fit is seen to be above it.
    return new Workspace(typeof input === 'string' ? Math.min(input.length * 3, MAX_BYTES + 4) : input.length);
  }
  // A UTF-16 unit takes at most three bytes.
  resident ??= new Workspace(RESIDENT_LENGTH * 3);
  return resident;
}

/** The flags alone. */
export function scanFlags(input: Input, options: number): number {
  return workspaceFor(input).scan(input, options);
}

/** With the flag NOT_UTF8, the offsets still count bytes, and do not fit the text. */
export function scanReference(input: Input, options: number): Scan {
  const workspace = workspaceFor(input);
  if ((workspace.scan(input, options) & (NON_ASCII | NOT_UTF8)) === NON_ASCII) workspace.kernel.toUtf16();
  return new Scan(typeof input === 'string' ? input : decode(input), workspace.row);
}

/** The first fault of an invalid input. The index counts what the input is made of. */
export function scanFault(input: Input, options: number): [index: number, cause: number, component: number] {
  const workspace = workspaceFor(input);
  workspace.scan(input, options);
  if (typeof input === 'string') workspace.kernel.toUtf16();
  const fault = new Int32Array(workspace.kernel.memory.buffer, FAULT);
  return [fault[FAULT_INDEX], fault[FAULT_CAUSE], fault[FAULT_COMPONENT]];
}

/** Which engine scans: WebAssembly with SIMD, or the same scanner compiled to JavaScript. */
export function engine(): EngineName {
  workspaceFor('');
  return engineName();
}

/** The row of byte offsets, which the next scan overwrites. */
export function scanRow(bytes: Uint8Array, options: number): Int32Array {
  const workspace = workspaceFor(bytes);
  workspace.scan(bytes, options);
  return workspace.row;
}

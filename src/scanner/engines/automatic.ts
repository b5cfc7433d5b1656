// The default engine: inlined WebAssembly, or plain JavaScript wherever that is absent or refused.
import { instantiateSync } from '@assemblyscript/loader';
import lines from '../../../build/scanner/lines.base64.js';
import reference from '../../../build/scanner/reference.base64.js';
import tally from '../../../build/scanner/tally.base64.js';
import type { EngineName, LinesKernel, ReferenceKernel, TallyKernel } from '../kernels.js';
import * as javascript from './javascript.js';

const compiled: Record<string, WebAssembly.Module> = {};
let refused = false;

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new WebAssembly.Module(bytes);
}

function create<Kernel>(name: string, base64: string, fallback: () => Kernel): Kernel {
  // A refusal takes many forms (no global, a CSP, no SIMD, no address space), and all have the same remedy.
  // It is not tried again, since each try under a CSP files a violation report.
  if (!refused) {
    try {
      compiled[name] ??= compile(base64);
      // The raw exports: the loader's own wrap each function in a closure, which the hot paths cannot afford.
      return instantiateSync(compiled[name]).instance.exports as Kernel;
    } catch {
      refused = true;
    }
  }
  return fallback();
}

export const engineName = (): EngineName => (refused ? 'js' : 'wasm-simd');
export const createReferenceKernel = (): ReferenceKernel =>
  create('reference', reference, javascript.createReferenceKernel);
export const createLinesKernel = (): LinesKernel => create('lines', lines, javascript.createLinesKernel);
export const createTallyKernel = (): TallyKernel => create('tally', tally, javascript.createTallyKernel);

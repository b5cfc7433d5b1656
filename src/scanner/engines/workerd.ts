// The engine for workerd, which refuses to compile bytes during a request but imports .wasm files as modules.
import lines from '../../../build/scanner/lines.wasm';
import reference from '../../../build/scanner/reference.wasm';
import tally from '../../../build/scanner/tally.wasm';
import type { EngineName, LinesKernel, ReferenceKernel, TallyKernel } from '../kernels.js';

// The modules come compiled and import nothing. The loader would add a quarter to a worker's bundle, for nothing.
const instantiate = (compiled: WebAssembly.Module): unknown => new WebAssembly.Instance(compiled).exports;

export const engineName = (): EngineName => 'wasm-simd';
export const createReferenceKernel = (): ReferenceKernel => instantiate(reference) as ReferenceKernel;
export const createLinesKernel = (): LinesKernel => instantiate(lines) as LinesKernel;
export const createTallyKernel = (): TallyKernel => instantiate(tally) as TallyKernel;

// The engine for workerd, which refuses to compile bytes during a request but imports .wasm files as modules.
import lines from '../../../build/scanner/lines.wasm';
import reference from '../../../build/scanner/reference.wasm';
import tally from '../../../build/scanner/tally.wasm';
import type { EngineName, LinesKernel, ReferenceKernel, TallyKernel } from '../kernels.js';
import { instantiate } from './instantiate.js';

export const engineName = (): EngineName => 'wasm-simd';
export const createReferenceKernel = (): ReferenceKernel => instantiate(reference) as ReferenceKernel;
export const createLinesKernel = (): LinesKernel => instantiate(lines) as LinesKernel;
export const createTallyKernel = (): TallyKernel => instantiate(tally) as TallyKernel;

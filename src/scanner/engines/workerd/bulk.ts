import lines from '../../../../build/scanner/lines.wasm';
import tally from '../../../../build/scanner/tally.wasm';
import type { LinesKernel, TallyKernel } from '../../kernels.js';
import { instantiate } from './reference.js';

export const createLinesKernel = (): LinesKernel => instantiate(lines) as LinesKernel;
export const createTallyKernel = (): TallyKernel => instantiate(tally) as TallyKernel;

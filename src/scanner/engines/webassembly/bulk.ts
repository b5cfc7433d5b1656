import lines from '../../../../build/scanner/lines.hex.js';
import tally from '../../../../build/scanner/tally.hex.js';
import type { LinesKernel, TallyKernel } from '../../kernels.js';
import { kernelFactory } from './instantiate.js';
import { load } from './loader.js';

export const createLinesKernel = /* @__PURE__ */ kernelFactory<LinesKernel>(lines, load);
export const createTallyKernel = /* @__PURE__ */ kernelFactory<TallyKernel>(tally, load);

import * as javascript from '../javascript/bulk.js';
import * as webassembly from '../webassembly/bulk.js';
import { withFallback } from './fallback.js';

export const createLinesKernel = /* @__PURE__ */ withFallback(
  webassembly.createLinesKernel,
  javascript.createLinesKernel,
);
export const createTallyKernel = /* @__PURE__ */ withFallback(
  webassembly.createTallyKernel,
  javascript.createTallyKernel,
);

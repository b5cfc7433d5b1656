import * as javascript from '../javascript/reference.js';
import * as webassembly from '../webassembly/reference.js';
import { withFallback } from './fallback.js';

export { createEncoder, createNarrowCopy } from '../webassembly/reference.js';
export { engineName } from './fallback.js';
export const createReferenceKernel = /* @__PURE__ */ withFallback(
  webassembly.createReferenceKernel,
  javascript.createReferenceKernel,
);

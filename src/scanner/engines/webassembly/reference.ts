// The engine of inlined WebAssembly alone. Where that is absent or refused, the platform's error is thrown.
import reference from '../../../../build/scanner/reference.hex.js';
import type { EngineName, ReferenceKernel } from '../../kernels.js';
import { kernelFactory } from './instantiate.js';

export { createNarrowCopy } from '../../narrow-copy.js';
export { platformEncoder as createEncoder } from '../../utf8.js';
export const engineName = (): EngineName => 'wasm-simd';
/** It does without the loader, which would be an eighth of the smallest bundle. */
export const createReferenceKernel = /* @__PURE__ */ kernelFactory<ReferenceKernel>(reference);

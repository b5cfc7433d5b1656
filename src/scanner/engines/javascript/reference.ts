// The engine for bundles that must not mention WebAssembly: the scanner, compiled to plain JavaScript.
import reference from '../../../../build/scanner/reference.plain.js';
import type { EngineName, ReferenceKernel } from '../../kernels.js';

export { createNarrowCopy } from '../../narrow-copy.js';
export { platformEncoder as createEncoder } from '../../utf8.js';
export const engineName = (): EngineName => 'js';
export const createReferenceKernel = (): ReferenceKernel => reference() as ReferenceKernel;

// The engine for bundles that must not mention WebAssembly: the scanner, compiled to plain JavaScript.
import reference from '../../../../build/scanner/reference.plain.js';
import type { EngineName, ReferenceKernel } from '../../kernels.js';

export { createEncoder } from '../../encoder.js';
export const engineName = (): EngineName => 'js';
export const createReferenceKernel = (): ReferenceKernel => reference() as ReferenceKernel;

// The engine for bundles that must not mention WebAssembly: the scanner, compiled to plain JavaScript.
import lines from '../../../build/scanner/lines.plain.js';
import reference from '../../../build/scanner/reference.plain.js';
import tally from '../../../build/scanner/tally.plain.js';
import type { EngineName, LinesKernel, ReferenceKernel, TallyKernel } from '../kernels.js';

export const engineName = (): EngineName => 'js';
export const createReferenceKernel = (): ReferenceKernel => reference() as ReferenceKernel;
export const createLinesKernel = (): LinesKernel => lines() as LinesKernel;
export const createTallyKernel = (): TallyKernel => tally() as TallyKernel;

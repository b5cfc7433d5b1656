import lines from '../../../../build/scanner/lines.plain.js';
import tally from '../../../../build/scanner/tally.plain.js';
import type { LinesKernel, TallyKernel } from '../../kernels.js';

export const createLinesKernel = (): LinesKernel => lines() as LinesKernel;
export const createTallyKernel = (): TallyKernel => tally() as TallyKernel;

import records from '../../../../build/scanner/records.plain.js';
import type { RecordsKernel } from '../../kernels.js';

export const createRecordsKernel = (): RecordsKernel => records() as RecordsKernel;

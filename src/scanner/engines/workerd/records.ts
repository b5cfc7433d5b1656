import records from '../../../../build/scanner/records.wasm';
import type { RecordsKernel } from '../../kernels.js';
import { instantiate } from './reference.js';

export const createRecordsKernel = (): RecordsKernel => instantiate(records) as RecordsKernel;

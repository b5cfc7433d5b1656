import records from '../../../../build/scanner/records.base64.js';
import type { RecordsKernel } from '../../kernels.js';
import * as javascript from '../javascript/records.js';
import { kernelFactory } from './instantiate.js';

export const createRecordsKernel = /* @__PURE__ */ kernelFactory<RecordsKernel>(
  records,
  javascript.createRecordsKernel,
);

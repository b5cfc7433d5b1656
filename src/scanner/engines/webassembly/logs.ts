import logs from '../../../../build/scanner/logs.hex.js';
import type { LogsKernel } from '../../kernels.js';
import { kernelFactory } from './instantiate.js';
import { load } from './loader.js';

export const createLogsKernel = /* @__PURE__ */ kernelFactory<LogsKernel>(logs, load);

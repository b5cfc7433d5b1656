import * as javascript from '../javascript/logs.js';
import * as webassembly from '../webassembly/logs.js';
import { withFallback } from './fallback.js';

export const createLogsKernel = /* @__PURE__ */ withFallback(webassembly.createLogsKernel, javascript.createLogsKernel);

// A thread that counts one range of a file. See count-threads.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { Tally } from '../../bulk/tally.js';
import { UriError } from '../../errors.js';
import { Failure } from '../failure.js';
import { readChunks } from '../input/chunks.js';
import { readRows } from '../input/rows.js';
import { recordReports } from '../output/report.js';
import { rowCounter } from './count-rows.js';
import type { RangeCount, RangeTask } from './count-threads.js';

const { path, range, format, field, by } = workerData as RangeTask;
try {
  const reports = recordReports();
  const tally = new Tally();
  const lines = await readRows(
    readChunks(path, range),
    format,
    path,
    { field },
    { reportInvalid: true, visit: rowCounter(by, tally) },
  );
  const packed = tally.pack();
  parentPort?.postMessage({ lines, reports, packed } satisfies RangeCount, [packed]);
} catch (error) {
  if (!(error instanceof Failure || error instanceof UriError)) throw error;
  parentPort?.postMessage(error.message);
}

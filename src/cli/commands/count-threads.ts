// Counts the later ranges of a large file on other cores. Their counts and reports are taken in file order, so the
// output is that of one thread.
import { Worker } from 'node:worker_threads';
import { engineName } from '#engine/reference';
import type { Tally } from '../../bulk/tally.js';
import { Failure, reasonOf } from '../failure.js';
import type { ByteRange } from '../input/chunks.js';
import type { Format } from '../input/options.js';
import type { Helpers } from '../input/rows.js';
import { laterRanges } from '../input/split.js';
import { type RecordedReports, replayReports } from '../output/report.js';

export interface RangeTask {
  path: string;
  range: ByteRange;
  format: Format;
  field: string | undefined;
  by: string;
}

export interface RangeCount {
  lines: number;
  reports: RecordedReports;
  packed: ArrayBuffer;
}

/** The result, or the message of a failure. */
function countRange(task: RangeTask): Promise<RangeCount | string> {
  const worker = new Worker(new URL('./count-worker.js', import.meta.url), {
    workerData: task,
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });
  return new Promise((resolve) => worker.once('message', resolve).once('error', (error) => resolve(reasonOf(error))));
}

export function countLaterRanges(task: Omit<RangeTask, 'range'>, tally: Tally): Helpers | undefined {
  // A thread reserves address space, which is likely to be refused too where WebAssembly's was.
  const ranges = engineName() === 'js' ? [] : laterRanges(task.path);
  if (ranges.length === 0) return undefined;
  const results = ranges.map((range) => countRange({ ...task, range }));
  return {
    from: ranges[0].start,
    async finish(linesBefore) {
      let lines = linesBefore;
      for (const result of await Promise.all(results)) {
        if (typeof result === 'string') throw new Failure(result);
        replayReports(result.reports, lines);
        tally.addPacked(result.packed);
        lines += result.lines;
      }
    },
  };
}

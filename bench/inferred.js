// Logs whose fields are inferred, beside the same requests in a layout. And how long it takes to tell.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { detectLog } from '../build/default/logs.js';
import { logFile } from './log-files.js';
import { COMMAND, ENVIRONMENT, NODE, race } from './timing.js';

const MEGABYTES = 400;
const PAIRS = [
  ['text with the host after the time', 'moved', 'vhost'],
  ['text in another order', 'shuffled', 'vhost'],
  ['JSON with other names', 'renamed', 'jsonl'],
];
const QUESTIONS = ['--by path', '--by day,status,client --sum bytes'];

const run = ([program, ...args]) =>
  execFileSync(program, args, { env: ENVIRONMENT, encoding: 'latin1', stdio: 'pipe' });

export function inferredSuite(corpus, folder, rounds) {
  return PAIRS.flatMap(([work, ...kinds]) => {
    const paths = kinds.map((kind) => logFile(folder, corpus, kind, MEGABYTES));
    const [ours, theirs] = kinds.map((kind) => detectLog(readFileSync(logFile(folder, corpus, kind, 1))));
    if (!ours.inferred || theirs.inferred) throw new Error(`${work}: just the first must be inferred`);
    return QUESTIONS.flatMap((flags) => {
      const [inferred, named] = paths.map((path) => [...COMMAND, 'count', ...flags.split(' '), '--top', '50', path]);
      if (run(inferred) !== run(named)) throw new Error(`${work}: the answers differ`);
      return race(
        `count ${flags}, ${work}, ${MEGABYTES} MB`,
        { inferred, [`the layout ${theirs.format}`]: named },
        rounds,
      );
    });
  });
}

/** A first line of `lines` has built the engines, so what is timed is detection, and reading its sample of 100 lines. */
const DETECTING = `
import { readFileSync } from 'node:fs';
import { scanLog } from './build/default/logs.js';
const sample = readFileSync(process.argv[1], 'utf8').split('\\n').slice(0, 101).join('\\n');
scanLog('/', { format: 'lines' });
const times = Array.from({ length: 21 }, () => {
  const started = performance.now();
  scanLog(sample);
  return performance.now() - started;
});
console.log(JSON.stringify(times));`;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function detectionTimes(corpus, folder, rounds) {
  const logs = [['combined', 'log'], ...PAIRS, ['CSV', 'csv']];
  return logs.map(([name, kind]) => {
    const command = [NODE, '--input-type=module', '-e', DETECTING, logFile(folder, corpus, kind, 1)];
    const runs = Array.from({ length: rounds }, () => JSON.parse(run(command)));
    return [name, ...[runs.map(([first]) => first), runs.map(median)].map((times) => `${median(times).toFixed(1)} ms`)];
  });
}

// Whole processes over large files: time against mawk, and peak memory.

import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { logFile } from './log-files.js';
import { COMMAND, race, timed } from './timing.js';

const AWK_PATH = 'p = $7; i = index(p, "?"); if (i) p = substr(p, 1, i - 1)';

export function commandSuite(corpus, folder, rounds) {
  const log = logFile(folder, corpus, 'log', 480);
  const list = logFile(folder, corpus, 'list', 100);
  const count = {
    uriscan: [...COMMAND, 'count', '--by', 'path', '-i', log],
    mawk: ['mawk', `{ ${AWK_PATH}; n[p]++ } END { for (p in n) print n[p] "\\t" p }`, log],
  };
  const [ours, theirs] = Object.values(count).map((command) => {
    timed(command, join(folder, 'counts'));
    return readFileSync(join(folder, 'counts'), 'utf8').split('\n').sort().join();
  });
  if (ours !== theirs)
    console.error('Note: mawk counts this log differently, since it splits at spaces and unescapes nothing.');

  const urlScript = `const lines = require('readline').createInterface({ input: require('fs').createReadStream(process.argv[1]) }); let batch = '';
    const flush = () => { require('fs').writeSync(1, batch); batch = ''; };
    lines.on('line', (line) => { try { batch += new URL(line).href + '\\n'; } catch {} if (batch.length > 65536) flush(); }).on('close', flush);`;
  return [
    ...race('count --by path, 480 MB log', count, rounds),
    ...race(
      'cut -p, 480 MB log',
      { uriscan: [...COMMAND, 'cut', '-p', '-i', log], mawk: ['mawk', `{ ${AWK_PATH}; print p }`, log] },
      rounds,
    ),
    ...race(
      'normalize, 100 MB list',
      {
        uriscan: [...COMMAND, 'normalize', '-i', list],
        'readline and new URL': [process.execPath, '-e', urlScript, list],
      },
      rounds,
    ),
    ...race(
      'cut -p, one argument',
      { uriscan: [...COMMAND, 'cut', '-p', '/a'], mawk: ['mawk', 'BEGIN { print ARGV[1] }', '/a'] },
      rounds,
    ),
  ];
}

/** Seconds and peak resident MiB of a Node process. */
function footprint(args, output) {
  const report =
    "import { isMainThread } from 'node:worker_threads'; if (isMainThread) process.on('exit', () => console.error('PEAK', process.resourceUsage().maxRSS));";
  const { nanoseconds, stderr } = timed(
    [process.execPath, '--import', `data:text/javascript,${report}`, ...args],
    output,
  );
  return `${(nanoseconds / 1e9).toFixed(1)} s, ${Math.round(/PEAK (\d+)/.exec(stderr)[1] / 1024)} MiB`;
}

export function scaleSuite(corpus, folder) {
  const stream = `import { createReadStream } from 'node:fs'; import { scanLogStream } from './build/default/logs.js'; let valid = 0;
    for await (const table of scanLogStream(createReadStream(process.argv[1]))) valid += table.validCount; console.log(valid);`;
  const cli = (...args) => [COMMAND[1], ...args, '-i'];
  const jobs = [
    ['count --by path', 'log', cli('count', '--by', 'path')],
    ['count --by path, gzipped', 'gz', cli('count', '--by', 'path')],
    ['count --by path, JSON lines', 'jsonl', cli('count', '--by', 'path')],
    ['count --by path, CSV', 'csv', cli('count', '--by', 'path')],
    ['normalize', 'log', cli('normalize')],
    ['parse', 'log', cli('parse')],
    ['scanLogStream', 'log', ['--input-type=module', '-e', stream]],
  ];
  return jobs.map(([name, kind, args]) => [
    name,
    ...[240, 2400].map((megabytes) => footprint([...args, logFile(folder, corpus, kind, megabytes)])),
  ]);
}

/** Counts more distinct values than a Map can hold, and checks the answer. */
export function distinctValues(folder) {
  const path = join(folder, 'distinct.txt');
  const count = 2 ** 24 + 2 ** 16;
  for (let first = 0; first < count; first += 2 ** 16)
    appendFileSync(path, Array.from({ length: 2 ** 16 }, (_, index) => `/${first + index}\n`).join(''));
  appendFileSync(path, `/${count - 1}\n`);
  const result = footprint([COMMAND[1], 'count', '--by', 'path', '--top', '2', '-i', path], join(folder, 'counts'));
  if (readFileSync(join(folder, 'counts'), 'utf8') !== `2\t/${count - 1}\n1\t/0\n`)
    throw new Error('the distinct values were miscounted');
  rmSync(path);
  return `${count.toLocaleString('en')} distinct values: ${result}`;
}

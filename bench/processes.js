// Whole processes over large files: time against mawk, and peak memory.
import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rowsOf } from './measure.js';

const COMMAND = [process.execPath, 'build/cli/main.js'];
const AWK_PATH = 'p = $7; i = index(p, "?"); if (i) p = substr(p, 1, i - 1)';

/** Node reads the file that NODE_EXTRA_CA_CERTS names at each start. That is the machine's cost, not the program's. */
export const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => name !== 'NODE_EXTRA_CA_CERTS'),
);

/** Writes `piece` again and again up to about `size` bytes of `unit`, and returns the path. */
function repeated(folder, name, piece, size, unit = Buffer.byteLength(piece)) {
  const path = join(folder, name);
  writeFileSync(path, '');
  for (let written = unit / 2; written < size; written += unit) appendFileSync(path, piece);
  return path;
}

function timed([program, ...args], output = '/dev/null') {
  const fd = openSync(output, 'w');
  const started = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    stdio: ['ignore', fd, 'pipe'],
    env: ENVIRONMENT,
    encoding: 'utf8',
  });
  const nanoseconds = (performance.now() - started) * 1e6;
  closeSync(fd);
  // 1 says only that some rows were bad, as they are in real files.
  if (error || status > 1) throw error ?? new Error(`${args.join(' ')}: ${stderr}`);
  return { nanoseconds, stderr };
}

function race(work, commands, rounds) {
  const samples = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, command] of Object.entries(commands)) samples[name].push(timed(command).nanoseconds);
  return rowsOf(work, samples);
}

export function commandSuite(corpus, folder, rounds) {
  const log = repeated(folder, 'access.log', corpus.log, 470e6);
  const list = repeated(folder, 'urls.txt', `${corpus.urls.join('\n')}\n`, 100e6);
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
    ...race('count --by path, 470 MB log', count, rounds),
    ...race(
      'cut -p, 470 MB log',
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
  const stream = `import { createReadStream } from 'node:fs'; import { scanStream } from './build/default/bulk.js'; let valid = 0;
    for await (const table of scanStream(createReadStream(process.argv[1]), { format: 'access-log' })) valid += table.validCount; console.log(valid);`;
  const cli = (...args) => [COMMAND[1], ...args, '-i'];
  const jobs = [
    ['count --by path', 'log', cli('count', '--by', 'path')],
    ['count --by path, gzipped', 'gz', cli('count', '--by', 'path')],
    ['normalize', 'log', cli('normalize')],
    ['parse', 'log', cli('parse')],
    ['scanStream', 'log', ['--input-type=module', '-e', stream]],
  ];
  const columns = [1e8, 1e9].map((size) => {
    const files = {
      log: repeated(folder, 'access.log', corpus.log, size),
      gz: repeated(folder, 'access.log.gz', gzipSync(corpus.log), size, corpus.log.length),
    };
    return jobs.map(([, file, args]) => footprint([...args, files[file]]));
  });
  return jobs.map(([name], index) => [name, ...columns.map((column) => column[index])]);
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

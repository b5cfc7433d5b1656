import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logLine } from '../bulk/rows.js';
import { FORMATS, plainAnswer, question, request } from '../logs/plain-query.js';
import { ENGINE } from '../support/engine.js';
import { folderWith, shell, uriscan } from './run.js';
import { fitsFlags, flagsOf, SPY } from './threads.js';

const PADDING = 'r'.repeat(300);
const target = (index) =>
  [`/p${(index * index) % 977}`, `/x?a=${index % 5}`, `/é${index % 2}`, index % 5000 === 3 ? '/|' : '/'][index % 4];
const block = (row) => Array.from({ length: 20_000 }, (_, index) => `${row(target(index), index)}\n`).join('');

const log = block((path, index) => logLine(index === 9 ? '-' : `GET ${path} HTTP/1.1`, PADDING));
const csv = block((path) => `${PADDING},${path}`);
const w3c = block((path) => `${path} ${PADDING}`);
const FILES = {
  'a log': () => log.repeat(10),
  JSON: () =>
    block((path, index) => JSON.stringify({ a: PADDING, url: path }).slice(0, index === 7 ? -1 : undefined)).repeat(12),
  CSV: () => `a,url\n${csv.repeat(12)}`,
  'CSV with cells over lines': () =>
    `a,url\n${csv.repeat(6)}${block((path) => `"${'x,/no\n'.repeat(50)}",${path}`).repeat(6)}`,
  'W3C whose columns change': () =>
    `#Fields: cs-uri-stem x\n${w3c.repeat(6)}#Fields: x cs-uri-stem\n${block((path) => `/no${PADDING} ${path}`).repeat(6)}`,
};

async function compare(text, command, env = {}, prefix = '') {
  const folder = folderWith({ stdin: text, 'spy.cjs': SPY });
  const run = (script, extra) => shell(`${prefix}{ ${script}; echo $? >&2; } | cksum`, { folder, env: extra });
  const alone = await run(`${command} < stdin`);
  const shared = await run(`${command} -i stdin`, { NODE_OPTIONS: '--require ./spy.cjs', ...env });
  const pieces = existsSync(join(folder, 'pieces')) ? readFileSync(join(folder, 'pieces')).length : 0;
  await shell('rm stdin*', { folder });
  return { alone, shared, pieces };
}

describe.skipIf(ENGINE === 'js' || availableParallelism() < 2)('threads', { tags: ['huge'] }, () => {
  test.each(Object.keys(FILES))('count gives the output and the reports of one thread, for %s', async (name) => {
    const { alone, shared, pieces } = await compare(FILES[name](), 'uriscan count --by path');
    expect([shared, pieces > 0]).toEqual([alone, true]);
    expect(alone.stderr).toMatch(/rows are invalid/);
  });

  test.each([
    'count --by status,route,param:a --sum bytes --where method=G* --since 2026-01-01',
    'stats --by path --measure mean:time,sum:time',
    'summary --json --where path!=/x',
    'edit --remove-query a --keep-line',
    'match -p /x',
    'parse -o csv --where path=/x',
    'extract --format access-log',
  ])('%s gives the bytes of one thread', async (command) => {
    const { alone, shared, pieces } = await compare(log.repeat(8), `uriscan ${command}`);
    expect([shared.stdout, shared.stderr.slice(-2), pieces > 0]).toEqual([alone.stdout, '0\n', true]);
  });

  test.each([
    ['parquet', 'a log'],
    ['arrow', 'JSON'],
    ['csv', 'CSV with cells over lines'],
    ['jsonl', 'W3C whose columns change'],
  ])('export gives the %s and the reports of one thread, for %s', async (form, name) => {
    const { alone, shared, pieces } = await compare(FILES[name](), `uriscan export -o ${form} --where path!=/x`);
    expect([shared, pieces > 0]).toEqual([alone, true]);
    expect(Number(alone.stdout.split(' ')[1])).toBeGreaterThan(100_000);
  });

  test('export goes on alone from a piece of very many rows', async () => {
    const long = block((path) => `${path}/${PADDING}`).repeat(4);
    const { alone, shared, pieces } = await compare(long + '/\n'.repeat(1e6) + long, 'uriscan export -o parquet');
    expect([shared, pieces > 0]).toEqual([alone, true]);
  });

  test.each(Object.keys(FILES))('redact gives the bytes of one thread, for %s', async (name) => {
    const text = FILES[name]();
    const { alone, shared, pieces } = await compare(text, 'uriscan redact --param a');
    expect([shared, pieces > 0]).toEqual([alone, true]);
    const secrets = text.split('?a=').length - 1;
    expect(Number(alone.stdout.split(' ')[1])).toBe(Buffer.byteLength(text) + secrets * ('REDACTED'.length - 1));
  });

  test.each(Object.keys(FORMATS))('stats answers as plain JavaScript does, for %s', async (name) => {
    const { options, header, lineOf } = FORMATS[name];
    const requests = fc.sample(request, 2000);
    const block = requests.map(lineOf).join('');
    const times = Math.ceil(52e6 / block.length);
    const folder = folderWith({ log: header + block.repeat(times), 'spy.cjs': SPY });
    for (const asked of fc.sample(
      question.filter((each) => each.by.length > 1 && fitsFlags(each)),
      8,
    )) {
      const args = flagsOf({ ...asked, ...options, top: undefined });
      await shell('rm -f pieces', { folder });
      const { stdout, code } = await uriscan(['stats', '--json', ...args, 'log'], {
        folder,
        env: { NODE_OPTIONS: '--require ./spy.cjs' },
      });
      const { rows, failed } = plainAnswer(requests, { ...asked, top: undefined }, times);
      const expected = rows.map((row) => JSON.stringify(row).replaceAll('\\t', '%09'));
      expect([stdout.split('\n').slice(0, -1), code, existsSync(join(folder, 'pieces'))], `${args}`).toEqual([
        expected,
        Number(failed > 0),
        true,
      ]);
    }
    await shell('rm log', { folder });
  });

  test('the threads of one file go on to the next, even after a piece that they could not read', async () => {
    const folder = folderWith({ a: log.repeat(8), b: FILES['W3C whose columns change'](), c: FILES.CSV() });
    const alone = await shell('for f in a b c a; do uriscan count --by path < $f; done | uriscan count --merge', {
      folder,
    });
    expect((await shell('uriscan count --by path a b c a; rm a b c', { folder })).stdout).toBe(alone.stdout);
  });

  test('an empty answer names the condition that removed the last rows, as one thread does', async () => {
    const { alone, shared, pieces } = await compare(
      log.repeat(8),
      'uriscan count --by path --where path=/x --where query=b',
    );
    expect([shared, pieces > 0]).toEqual([alone, true]);
    expect(alone.stderr).toMatch(/160000 rows were read, and --where query=b removed the last 39992/);
  });

  test('Ctrl-C gives the answer for the start of the file', async () => {
    const folder = folderWith({ log: log.repeat(12), 'spy.cjs': SPY });
    const env = { NODE_OPTIONS: '--require ./spy.cjs', ON_START: 'sleep 1; kill -INT $PPID' };
    const { stdout, stderr, code } = await uriscan(['count', '--by', 'path', 'log'], { folder, env });
    const read = Number(/partial, from the first (\d+) rows/.exec(stderr)[1]);
    const whole = await shell(`head -n ${read} log | uriscan count --by path; rm log`, { folder });
    expect([stdout, code, read < 240_000]).toEqual([whole.stdout, 130, true]);
  });

  test('a log that is rotated meanwhile is read whole', async () => {
    const { alone, shared } = await compare(log.repeat(10), 'uriscan count --by path', {
      ON_START: 'mv stdin stdin.1; touch stdin',
    });
    expect(shared).toEqual(alone);
  });

  test('a log that shrinks meanwhile is reported', async () => {
    const { shared } = await compare(log.repeat(10), 'uriscan count --by path', { ON_START: ': > stdin' });
    expect(shared.stderr).toMatch(/it shrank.*\n2\n$/s);
  });

  test.runIf(process.platform === 'linux').each([12_000_000, 40_000_000])(
    'under ulimit -v %i there is one thread',
    async (limit) => {
      const { alone, shared, pieces } = await compare(
        log.repeat(10),
        'uriscan count --by path',
        {},
        `ulimit -v ${limit}; `,
      );
      expect([shared, pieces, shared.stderr.slice(-3)]).toEqual([alone, 0, '\n0\n']);
    },
  );
});

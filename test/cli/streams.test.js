import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { parseIri } from 'uriscan';
import { describe, expect, test, vi } from 'vitest';
import { COMPONENTS, logLine } from '../bulk/rows.js';
import { cutInto, valid } from '../support/arbitraries.js';
import { folderWith, shell, start, uriscan } from './run.js';
import { HAS_TERMINAL, has, screenOf } from './terminal.js';

const PATIENCE = { timeout: 30_000 };

test.each([
  ['lines', '/a\n', '/b\r'],
  ['a log', `${logLine('GET /a HTTP/1.1')}\n`, `${logLine('GET /b HTTP/1.1')}\n`],
  ['CSV', 'id,url\n1,/a\n', '2,/b\n'],
])('rows of %s are printed as they come', async (_, first, second) => {
  const { child, done, text } = start('uriscan', ['cut', '-p']);
  child.stdin.write(first);
  await vi.waitFor(() => expect(text('stdout')).toBe('/a\n'), PATIENCE);
  child.stdin.write(second);
  await vi.waitFor(() => expect(text('stdout')).toBe('/a\n/b\n'), PATIENCE);
  child.stdin.end();
  expect((await done).code).toBe(0);
});

test("parse writes the library's parts, in one order of keys, across many batches", async () => {
  const samples = ['uri', 'iri'].flatMap((kind) => fc.sample(valid(kind), 1500));
  const lines = [...samples, '//h:99999', '//1.2.3.4', '//[fe80::1%25en0]:80', `/${'p'.repeat(70_000)}`].filter(
    (text) => /^[^\ufeff\u2028\u2029\p{Bidi_Control}]+$/u.test(text),
  );
  const { stdout } = await uriscan(['parse', '--iri', '--format', 'lines'], { input: lines.join('\n') });
  const keys = [...COMPONENTS, 'portNumber', 'hostKind', 'zoneId'];
  const recordOf = (iri) => ({ ...Object.fromEntries(keys.map((key) => [key, iri[key]])), valid: true });
  expect(stdout.split('\n')).toEqual([...lines.map((text) => JSON.stringify(recordOf(parseIri(text)))), '']);
});

test.each([1, 2, 3, 4, 5, 256, 257])('a fixed text of %i bytes is whole at the end of each batch', async (size) => {
  const fixed = 'é'.repeat(size >> 1) + '-'.repeat(size % 2);
  const paths = Array.from({ length: 20_000 }, (_, index) => `/${index}`);
  const { stdout } = await uriscan(['printf', `%p${fixed}`], { input: paths.join('\n') });
  expect(stdout === paths.map((path) => `${path}${fixed}\n`).join('')).toBe(true);
});

test('| head ends an endless run quietly', async () => {
  const result = await shell('yes /a 2>/dev/null | { uriscan normalize; echo $? >&2; } | head -n 1');
  expect(result).toMatchObject({ stdout: '/a\n', stderr: '0\n' });
});

test('a write that fails is an error', async () => {
  const result = await shell('uriscan cut -p /a < /dev/null 1<&0');
  expect(result).toMatchObject({ stderr: expect.stringMatching(/cannot write the results/), code: 2 });
});

test('descriptors that another process has made non-blocking are waited on', { tags: ['huge'] }, async () => {
  // Node makes a pipe non-blocking when its stream is first used.
  const env = { NODE_OPTIONS: '--import=data:text/javascript,process.stdin,process.stdout' };
  const script = '{ sleep 2; yes /a | head -n 200000; } 2>/dev/null | uriscan cut -p | { sleep 4; wc -l; }';
  expect(await shell(script, { env })).toMatchObject({ stdout: expect.stringMatching(/\b200000\b/), stderr: '' });
});

test('input is not read while the output is not', { tags: ['huge'] }, async () => {
  const { child, done } = start('uriscan', ['cut', '-U']);
  const input = '/a\n'.repeat(3_000_000);
  child.stdout.pause();
  child.stdin.end(input);
  await setTimeout(1500);
  expect(child.stdin.writableFinished).toBe(false);
  child.stdout.resume();
  expect((await done).stdout === input).toBe(true);
});

test('however the input is cut into chunks, the rows are the same', async () => {
  const bytes = Buffer.from('\ufeffTitle\r\n\r\nid;url\r\n"1\r\n";/🚀\r\n2;/b', 'utf16le');
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(), { minLength: 4, maxLength: 8 }), async (places) => {
      const { child, done } = start('uriscan', ['cut', '-U']);
      for (const chunk of cutInto(bytes, places)) await setTimeout(40).then(() => child.stdin.write(chunk));
      child.stdin.end();
      expect(await done).toMatchObject({ stdout: '/🚀\n/b\n', stderr: '' });
    }),
    { numRuns: 6 },
  );
});

test('a line above the limit is reported and skipped', { tags: ['huge'] }, async () => {
  const input = Buffer.concat([Buffer.from('/a\n'), Buffer.alloc(2 ** 26 + 1, 'x'), Buffer.from('\n/b|\n')]);
  const result = await uriscan(['cut', '-U'], { input });
  expect(result).toMatchObject({
    stdout: '/a\n/b|\n',
    stderr: expect.stringMatching(/stdin:2: .*64 MiB.*\n.*stdin:3: /),
    code: 1,
  });
  expect(await uriscan(['redact'], { input: Buffer.concat([Buffer.from('/c\r\n\r'), input]) })).toMatchObject({
    stdout: '/c\r\n\r/a\n/b|\n',
    stderr: expect.stringMatching(/stdin:4: .*64 MiB/),
    code: 1,
  });
});

function sampleLog(lines) {
  const target = (index) =>
    [`/p${(index * index) % 977}`, `/x?=${index % 5}`, `//y?'=${index % 3}`, '/?', `/é${index % 2}`][index % 5];
  return Array.from(
    { length: lines },
    (_, index) => `${logLine(`GET ${target(index)} HTTP/1.1`, 'r'.repeat(400))}\r\n`,
  ).join('');
}

test('a file that is large enough for threads gives the output of a pipe', { tags: ['huge'] }, async () => {
  const folder = folderWith();
  const path = join(folder, 'stdin');
  const block = sampleLog(20_000);
  writeFileSync(path, `${logLine('GET /| HTTP/1.1')}\n`);
  for (let copy = 0; copy < 16; copy++) appendFileSync(path, block);
  appendFileSync(path, `${logLine('GET /\\xff\\x1b HTTP/1.1')}\n${logLine('-')}\n`.repeat(7));
  const piped = await shell('uriscan count --by path < stdin', { folder });
  expect(piped.stderr).toMatch(/stdin:320002: .*--encoding.*8 rows are invalid/s);
  expect(await uriscan(['count', '--by', 'path', '-i', 'stdin'], { folder })).toEqual(piped);
});

test.skipIf(!has('parallel')).each(['path', 'query'])(
  'GNU parallel with count --merge equals a single run, by %s',
  { tags: ['huge'] },
  async (by) => {
    const folder = folderWith({ 'a.log': sampleLog(3000) });
    const count = `uriscan count --by ${by} --format access-log`;
    const single = await shell(`${count} -i a.log`, { folder });
    const merged = await shell(
      `parallel --pipepart -a a.log --block 400k ${count} | tee parts | uriscan count --merge`,
      { folder },
    );
    expect(merged.stdout).toBe(single.stdout);
    expect(readFileSync(join(folder, 'parts'), 'utf8').length).toBeGreaterThan(single.stdout.length);
  },
);

describe.skipIf(!HAS_TERMINAL)('on a terminal', () => {
  const env = { NO_COLOR: '1' };

  test('validate puts a caret under the fault, and hides a password', async () => {
    const screen = await screenOf('uriscan validate --iri -i f', { files: { f: 'http://u:pw@例/\x1b[2J' }, env });
    expect(screen.split('\n').slice(1)).toEqual(['  http://u:**@例/%1B[2J', `${' '.repeat(17)}^`, '']);
  });

  test('parse gives a table and count gives bars, in colour unless NO_COLOR is set', async () => {
    expect(await screenOf('uriscan parse /a')).toContain('\x1b[1m/a\x1b[0m\n');
    expect(await screenOf('uriscan count --by path /a', { env })).toBe(`1 ${'█'.repeat(20)} /a\n`);
  });

  test('no command lets a control character through', async () => {
    const files = { 'f\x07': '/\x1b\x07\u009b\u202e?a=%1b%07\n' };
    const commands = [
      'parse',
      'validate',
      'count --by href',
      'count --by param:a',
      'cut',
      'printf %U',
      'match',
      'normalize',
      'to-iri',
      'unescape',
      'join',
    ];
    const screen = await screenOf(commands.map((command) => `uriscan ${command} -i f?`).join(';'), { files, env });
    expect(screen.match(/%1B/g).length).toBeGreaterThanOrEqual(commands.length - 1);
    expect(screen.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test('a small file shows no progress bar, however late it is read', { tags: ['huge'] }, async () => {
    const command = '{ sleep 2; echo /a; } | uriscan cut -p -i - f';
    expect(await screenOf(command, { files: { f: '/b\n' } })).toBe('/a\n/b\n');
  });

  test('a long read shows a progress bar, and takes it away', { tags: ['huge'] }, async () => {
    const files = { f: '/a\n'.repeat(500_000) };
    const command = 'uriscan cut -U -i f | { sleep 2; wc -l; }';
    expect(await screenOf(command, { files })).toMatch(/░ +\d+%.*\r.\[K *500000\n$/s);
    expect((await shell(command, { files })).stderr).toBe('');
  });
});

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { shell, table, uriscan } from './run.js';

const HOSTED = `192.0.2.7 - - [04/May/2026:10:00:01 +0000] shop.example.com 'x' "GET /a?b HTTP/1.1" 200 512 "-" "curl/8.6.0"\n`;
const TIMED = '{"method":"GET","path":"/a","latency":2500000}\n';
const files = {
  'hosted.log.gz': gzipSync(HOSTED),
  'timed.json': TIMED,
  'notes.txt': 'See /a, which gave 200.\n'.repeat(9),
};

table(
  [
    {
      args: 'detect hosted.log.gz',
      out: /^hosted.log.gz: access-log; its fields are inferred\n.*\n {2}vhost +\$host +shop.example.com\n/s,
    },
    { args: 'detect', input: TIMED, out: /Not found: .*duration_ms.*--map FIELD=NAME.*\n {2}latency +2500000\n$/s },
    { args: 'detect timed.json --map duration_ms=latency:ns', out: /duration_ms +latency \(ns\) +2.5\n/ },
    {
      args: 'detect notes.txt timed.json',
      out: /^timed.json: jsonl/,
      err: /notes.txt: cannot tell the format/,
      code: 2,
    },
    { args: 'count --sum duration_ms timed.json --map duration_ms=latency:ns', out: '2.5\n' },
    { args: 'count --by client timed.json --map client=peer', err: /peer.*detect/s, code: 2 },
    { args: 'count --by status timed.json', err: /status.*detect/s },
    {
      name: 'a name that ends in .ltsv settles the format',
      args: 'cut -p -i a.ltsv',
      files: { 'a.ltsv': 'uri:/a\n' },
      out: '/a\n',
    },
  ],
  { files },
);

test('--json gives a line for each file', async () => {
  const { stdout } = await uriscan(['detect', '--json', 'hosted.log.gz', 'timed.json'], { files });
  expect(stdout.trimEnd().split('\n').map(JSON.parse)).toMatchObject([
    { file: 'hosted.log.gz', format: 'access-log', inferred: true },
    { file: 'timed.json', fields: { request: { from: 'path', value: '/a' } } },
  ]);
});

test('the last line can be pasted into a shell, and gives the same rows', async () => {
  const script =
    'uriscan export hosted.log.gz; eval "uriscan export hosted.log.gz $(uriscan detect hosted.log.gz | tail -n 1)"';
  const [inferred, given] = (await shell(script, { files })).stdout.split('\n');
  expect(JSON.parse(inferred)).toMatchObject({ vhost: 'shop.example.com', bytes: 512 });
  expect(given).toBe(inferred);
});

test("a log's names and values cannot command the terminal", async () => {
  const { stdout } = await uriscan(['detect'], { input: '{"url":"/a","\\u001b[2Jk":"\\u001b]0;x\\u0007"}\n' });
  expect(stdout).toContain('[2Jk');
  expect([...stdout].filter((character) => character < ' ' && character !== '\n')).toEqual([]);
});

// `stats` and `summary`, the order of `count`, and what all three do when there is no whole answer.
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { summarizeLog } from 'uriscan/logs';
import { describe, expect, test, vi } from 'vitest';
import { jsonl } from '../logs/read.js';
import { ENGINE } from '../support/engine.js';
import { run, shell, start, table, uriscan } from './run.js';
import { HAS_TERMINAL, has, inTerminal, screenOf } from './terminal.js';

const request = (day, url, status, bytes, seconds) => ({
  time: `2026-05-0${day}T10:00:00Z`,
  client: `192.0.2.${day}`,
  url,
  status,
  bytes,
  request_time: seconds,
});
const LOG = jsonl(
  request(5, '/a', 200, 1000, 0.1),
  request(5, '/a', 200, 2000, 0.3),
  request(4, '=b', 404, null, 2),
  request(6, '/a', 99, 1, 0.1),
  request(6, '/a', 200, 1, 0.1),
  request(6, '/c', 200, 1, 0.1),
);
const COMBINED =
  '192.0.2.1 - - [04/May/2026:10:00:00 +0000] "GET /a HTTP/1.1" 200 5 "https://www.r.example.com/" "curl/8"\n';
const files = { log: LOG, count: LOG, 'empty.log': '' };

describe('stats', () => {
  const DURATIONS = ['mean', 'p50', 'p95', 'p99', 'max'].map((kind) => `${kind}:duration_ms`).join('\t');
  table(
    [
      {
        args: 'stats --by path --top 2',
        out: `path\tcount\t${DURATIONS}\tsum:bytes\n/a\t4\t150\t100\t300\t300\t300\t3002\n/c\t1\t100\t100\t100\t100\t100\t1\n`,
      },
      { args: 'stats', input: COMBINED, out: 'count\tsum:bytes\n1\t5\n' },
      { args: 'stats', input: '/a\n', out: 'count\n1\n' },
      { args: 'stats', input: jsonl({ duration: 5 }), out: 'count\n1\n' },
      { args: 'stats --where status=404', out: /\tsum:bytes\n1\t2000\t.*\t\n$/ },
      {
        args: 'stats --by path --measure max:duration_ms,sum:bytes --top 1 -o csv',
        out: "path,max:duration_ms,sum:bytes\n'=b,2000,\n",
        err: '',
      },
      {
        args: 'stats log --by day --measure distinct:path --measure min:bytes --sort day --top 2 --json',
        files,
        out: '{"day":"2026-05-04","distinct:path":1,"min:bytes":null}\n{"day":"2026-05-05","distinct:path":1,"min:bytes":1000}\n',
      },
      {
        args: 'stats --measure mean:bytes,max:bytes,min:time -o table',
        out: 'mean:bytes    max                  min:time\n       601  2,000  2026-05-04T10:00:00.000Z\n',
      },
      { args: 'stats --measure distinct:referer.site', input: COMBINED, out: 'distinct:referer.site\n1\n' },
      {
        args: 'stats --measure p95:duration_ms',
        input: jsonl({ duration: 5 }),
        out: 'p95:duration_ms\n\n',
        err: /no row has a value .* its unit/,
      },
      {
        args: 'stats --by path -o table',
        input: `/${'a'.repeat(90)}\n/b\n`,
        out: `${'path'.padEnd(75)}count\n/${'a'.repeat(90)}\n${'1'.padStart(80)}\n/b${'1'.padStart(78)}\n`,
      },
      { args: 'stats --by url', input: COMBINED.repeat(50), err: /^[^\n]*nearest is "href"[^\n]*\n$/, code: 2 },
      { args: 'stats --by ip', input: COMBINED, err: /^[^\n]*nearest is "client"[^\n]*\n$/, code: 2 },
      { args: 'stats --measure avg:bytes', err: /^uriscan: --measure: .*nearest is "mean:bytes"/, code: 2 },
      { args: 'stats --sort bytes', err: /^uriscan: --sort: .*nearest is "sum:bytes"/, code: 2 },
      { args: 'stats missing.log', err: /^uriscan: missing.log: cannot read it[^\n]*\n$/, code: 2 },
    ],
    { input: LOG },
  );
});

describe('count', () => {
  table(
    [
      { args: 'count --by day --sort day', out: '1\t2026-05-04\n2\t2026-05-05\n3\t2026-05-06\n' },
      { args: 'count --by status --sort status --top 2', out: '1\t99\n4\t200\n' },
      { args: 'count --by day --sum bytes --sort count', out: '3000\t2026-05-05\n3\t2026-05-06\n' },
      { args: 'count --by day --sort hour', err: /--sort: .*"hour"/, code: 2 },
      { args: 'count --sum bytes', out: '3003\n' },
      { args: 'count --sum duration_ms --json', out: '{"count":2700}\n' },
      ...[
        ['count --by href,count --json', '{"count":1,"href":"/a","field:count":"-7"}\n'],
        ['count --by href,count -o csv', 'count,href,field:count\n1,/a,-7\n'],
        ['count --by count,field:count --json', '{"count":1,"field:count":"-7"}\n'],
        ['stats --by href,href --json', '{"href":"/a","count":1}\n'],
      ].map(([args, out]) => ({ args, input: 'url,count\n/a,-7\n', out })),
      { args: 'count --merge', input: "1\t'-7\n2\t-7\n", out: '3\t-7\n' },
      {
        args: 'count --merge --by status --sort status',
        input: '5\t200\n1\t99\n-0.5\t200\n',
        out: '1\t99\n4.5\t200\n',
      },
      { args: 'count --merge --sort day', err: /--by names the columns/, code: 2 },
      { args: 'count --by referer.site', input: COMBINED, out: '1\texample.com\n' },
      { args: 'count --by site', input: COMBINED, err: /referer\.site/ },
      {
        args: 'count --by path --where status=2xx --where bytes>5000 --since 1h',
        err: 'uriscan: 6 rows were read, and --where bytes>5000 removed the last 4\n',
      },
      {
        args: 'cut -p --until 2020-01-01',
        err: 'uriscan: 6 rows were read, and --until 2020-01-01 removed them all\n',
      },
      { args: 'count --by path --where bot=true', err: /--where: this input has no agent/, code: 2 },
      {
        args: 'count --by path --where status=404 list log',
        files: { ...files, list: '/x\n' },
        out: "1\t'=b\n",
        err: /list: the format lines has no status/,
      },
      { args: 'count --by bot', input: 'url,bot\n/,maybe\n', out: '1\tmaybe\n' },
      { args: 'cut -p --where vhost=a http://A/x', out: '/x\n' },
      {
        args: 'export --columns +duration_ms,minute --where status=404',
        out: /^\{"file":.*"vhost":null,"duration_ms":2000,"minute":"2026-05-04T10:00"\}\n$/,
      },
    ],
    { input: LOG },
  );

  test.skipIf(!HAS_TERMINAL).each([
    ['', ['04', '05', '06']],
    ['--top 2', ['05', '06']],
    ['--sort count', ['06', '05', '04']],
  ])('on a terminal, --by day %s gives the days %j', async (flags, days) => {
    expect((await screenOf(`uriscan count --by day ${flags} log`, { files })).match(/\d\d$/gm)).toEqual(days);
  });
});

describe('summary', () => {
  table(
    [
      {
        args: 'log',
        out: /^log, in the format jsonl\n2026-05-04 10:00:00 to 2026-05-06 10:00:00, UTC\n6 requests, 3 clients, 3 kB sent\n.*Not found.*Slowest routes.*2,000 ms █+ =b\n/s,
      },
      { args: 'log log --tz Asia/Tokyo', out: /^2 inputs, .*\n2026-05-04 19:00:00 to .*, Asia\/Tokyo\n12 requests/ },
      {
        args: 'summary',
        input: '/a\n/a\n',
        out: 'stdin, in the format lines\n2 URIs\n\nTop routes\n2 ████████████ /a\n',
      },
      { args: 'empty.log', out: 'empty.log: empty\n0 requests\n', err: /0 rows were read/ },
      { args: 'missing.log', err: /^uriscan: missing.log: cannot read it[^\n]*\n$/, code: 2 },
      { args: 'count', err: /count needs --by/, code: 2 },
      { args: '--json log', out: /"requests":6/ },
      { args: './nope', err: /cannot read it/, code: 2 },
      { args: 'sumary', err: /Did you mean summary/, code: 2 },
    ],
    { files },
  );

  test("--json is the library's summary", async () => {
    const input = `${LOG}${jsonl({ url: '/é' })}junk\n`;
    const { stdout, stderr } = await uriscan(['summary', '--json', '--top', '2', '--periods', '3'], { input });
    expect([JSON.parse(stdout), stderr]).toEqual([await summarizeLog(input, { top: 2, periods: 3 }), '']);
  });

  const WIDE = jsonl(
    ...['/\x1b[2J', `/${'寿'.repeat(60)}`, `/${'a'.repeat(200)}|`].map((url) => ({
      ...request(4, url, 404, 1e15, 1e5),
      referer: `//${'h'.repeat(99)}`,
    })),
  );

  test('it fits 80 columns, and no text of the log is obeyed', async () => {
    const { stdout } = await uriscan([`${'n'.repeat(99)}.log`], { files: { [`${'n'.repeat(99)}.log`]: WIDE } });
    const widths = stdout.split('\n').map((line) => line.replaceAll('寿', '..').length);
    expect([Math.max(...widths), stdout.includes('\x1b'), stdout.includes('/%1B[2J')]).toEqual([80, false, true]);
  });

  test.skipIf(!HAS_TERMINAL)('a terminal gets the same in colour, unless NO_COLOR is set', async () => {
    const { stdout } = await uriscan(['log'], { files });
    expect(await screenOf('uriscan log', { files, env: { NO_COLOR: '1' } })).toBe(stdout);
    expect(await screenOf('uriscan log', { files })).toContain('\x1b[1mTop routes\x1b[0m');
  });
});

test.skipIf(ENGINE === 'js').each(['count --by path', 'stats --measure distinct:path', 'summary'])(
  '%s stops with no answer where its memory ends',
  async (args) => {
    const list = Array.from({ length: 9000 }, (_, index) => `/${'x'.repeat(1000)}${index}\n`).join('');
    const flags = ['--wasm-max-mem-pages=128', resolve('build/cli/main.js'), ...args.split(' '), 'list', 'list'];
    expect(await run(process.execPath, flags, { files: { list } })).toMatchObject({
      stdout: '',
      stderr: expect.stringMatching(
        /^uriscan: list: after \d+ rows, there is no memory for more distinct values[^\n]*\n$/,
      ),
      code: 2,
    });
  },
);

describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  /** The report of this row shows that those before it have been read. */
  const MARK = COMBINED.replace(' 5 ', ' x ').replace('/a', '/|').replace('04/May', '44/May');
  const TEXT = COMBINED.repeat(50) + MARK;

  test.each([
    ['count --by path', `${TEXT}${COMBINED.slice(0, 50)}`, '50\t/a\n1\t/|\n'],
    ['stats --measure count', gzipSync(TEXT), 'count\n51\n'],
    ['summary', TEXT, expect.stringContaining('51 requests')],
    ['count --merge', `${'1\t/a\n'.repeat(51)}x\n1\t/`, '51\t/a\n'],
  ])('%s answers for the whole lines so far, though its input is still open', async (args, input, stdout) => {
    const { child, done, text } = start('uriscan', args.split(' '));
    child.stdin.write(input);
    await vi.waitFor(() => expect(text('stderr')).toMatch(/stdin:5[12]: /), { timeout: 60_000 });
    child.kill('SIGINT');
    expect(await done).toMatchObject({
      stdout,
      stderr: expect.stringMatching(/partial, from the first 51 rows\n$/),
      code: 130,
    });
  });

  test.skipIf(!HAS_TERMINAL)('typed under tail -f, which it ends too', async () => {
    const command = 'trap : INT; tail -n +1 -f log | uriscan count --by method -o tsv; echo code $?';
    const { child, done, text } = inTerminal(command, { files: { log: TEXT } });
    await vi.waitFor(() => expect(text('stdout')).toContain('stdin:51: '), { timeout: 60_000 });
    child.stdin.write('\x03');
    expect((await done).stdout).toMatch(/51\tGET\r\n.*partial.*\r\ncode 130/);
  });

  test.skipIf(!HAS_TERMINAL || !has('zstd') || ENGINE === 'js')('typed while zstd data comes down a pipe', async () => {
    const command = 'trap : INT; (zstd -c log; sleep 60) | uriscan count --by method -o tsv; echo code $?';
    const { child, done, text } = inTerminal(command, { files: { log: TEXT } });
    await vi.waitFor(() => expect(text('stdout')).toContain('stdin:51: '), { timeout: 60_000 });
    child.stdin.write('\x03');
    expect((await done).stdout).toMatch(/51\tGET\r\n.*partial.*\r\ncode 130/);
  });

  test('it ends the wait for the writer of a named pipe', async () => {
    const { folder } = await shell('mkfifo p', { files: { log: TEXT } });
    const { child, done, text } = start('uriscan', ['count', '--by', 'method', 'log', 'p'], { folder });
    await vi.waitFor(() => expect(text('stderr')).toContain('log:51: '), { timeout: 60_000 });
    const pressing = setInterval(() => child.kill('SIGINT'), 100);
    const { code } = await done.finally(() => clearInterval(pressing));
    expect(child.signalCode ?? code).toBeOneOf(['SIGINT', 130]);
  });

  test('a pipe that is slow, or has a name, is read whole', async () => {
    const script =
      'mkfifo p; (cat log; sleep 0.3; cat log) > p & (sleep 0.3; cat log) | uriscan stats --measure count p - -';
    expect(await shell(script, { files })).toMatchObject({ stdout: 'count\n18\n', stderr: '', code: 0 });
  });
});

describe('count and stats', () => {
  test('put numbers in one order', async () => {
    const sizes = ['10', 'x', '-1', '5', '1e1', '-20'];
    const merged = await uriscan(['count', '--merge', '--by', 'bytes', '--sort', 'bytes', '--json'], {
      input: sizes.map((size) => `1\t${size}\n`).join(''),
    });
    const asked = await uriscan(['count', '--by', 'bytes', '--sort', 'bytes', '--json', '--map', 'bytes=n'], {
      input: `url,n\n${sizes.map((size) => `/,${size}\n`).join('')}`,
    });
    expect(merged.stdout.match(/(?<=value":")[^"]*/g)).toEqual(['-20', '-1', '5', '10', '1e1', 'x']);
    expect(merged.stdout).toBe(asked.stdout);
  });

  test.each(['count', 'stats'])('%s lines up wide letters', async (command) => {
    const { stdout } = await uriscan([command, '--by', 'host,path', '-o', 'table'], {
      input: 'http://例え.jp/1\nhttp://abcdefgh/2\n',
    });
    expect([/例え\.jp {3}\/1/.test(stdout), /abcdefgh {2}\/2/.test(stdout)]).toEqual([true, true]);
  });

  test('say why a list of keys that starts with a parameter has no values', async () => {
    const { stderr } = await uriscan(['count', '--by', 'param:a,path', '/?a=1']);
    expect(stderr).toContain('"param:a,path" is one key');
  });

  test('say why a sum above 2⁵³ is not merged', async () => {
    expect(await uriscan(['count', '--merge'], { input: '499584879857350541312\t/a\n' })).toMatchObject({
      stderr: expect.stringContaining('stdin:1: this sum is above 2⁵³'),
      code: 1,
    });
  });

  test('report a row with too many combinations by its line', async () => {
    const pairs = [...'abc'].flatMap((name) => Array.from({ length: 400 }, (_, value) => `${name}=${value}`));
    const input = `/?a=1&b=2&c=3\n/?${pairs.join('&')}\n`;
    expect(await uriscan(['count', '--by', 'param:a,param:b,param:c'], { input })).toMatchObject({
      stdout: '1\t1\t2\t3\n',
      stderr: expect.stringMatching(/^uriscan: stdin:2: .* too many combinations.* 2 GiB/),
      code: 1,
    });
  });
});

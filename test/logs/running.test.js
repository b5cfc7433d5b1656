// What happens round a question: its source, a user's functions, and rows with many values.
import { closeSync, createReadStream, fstatSync, openSync } from 'node:fs';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { scanLines, scanStream } from 'uriscan/bulk';
import { queryLog, redactLog, scanLog, scanLogStream, summarizeLog } from 'uriscan/logs';
import { describe, expect, test, vi } from 'vitest';

test('a host in another alphabet is counted, also that of a referer', async () => {
  expect(await queryLog('http://例え.jp/a\nhttp://b/', { by: ['host'] })).toMatchObject({
    rows: [{ host: 'b' }, { host: '例え.jp' }],
    failed: 0,
  });
  const { rows } = await queryLog('{"url":"/a","referer":"http://例え.jp/"}', { by: ['referer.host'] });
  expect(rows).toEqual([{ 'referer.host': '例え.jp', count: 1 }]);
});

describe.each([
  [queryLog, { measures: ['most:bytes'] }],
  [queryLog, { where: ['status'] }],
  [queryLog, { timeZone: 'Mars/Olympus' }],
  [queryLog, { since: 'soon' }],
  [queryLog, { format: 'none' }],
  [queryLog, { bye: ['path'] }],
  [queryLog, { signal: AbortSignal.abort() }],
  [summarizeLog, { periods: 0 }],
  [summarizeLog, { encoding: 'none' }],
  [scanLogStream, { logFormat: 'none' }],
  [redactLog, { params: 'email' }],
  [scanStream, { format: 'none' }],
])('%o closes its source when it refuses %j', (call, options) => {
  const refuses = (source) => expect((async () => call(source, options))()).rejects.toThrow();

  // An error that nothing listens for would fail the run.
  test.each(['examples/access.log', 'examples/missing.log'])('a stream of %s', async (path) => {
    const stream = createReadStream(path);
    const closed = new Promise((resolve) => stream.on('close', resolve));
    await refuses(stream);
    await Promise.race([closed, setTimeout(5000)]);
    expect(stream.closed).toBe(true);
  });

  test('a web stream, and a generator', async () => {
    const cancel = vi.fn();
    await refuses(new ReadableStream({ cancel }));
    const lines = ['/a\n'].values();
    const generator = (function* () {
      yield* lines;
    })();
    await refuses(generator);
    expect([cancel.mock.calls.length, generator.next().done]).toEqual([1, true]);
  });
});

describe.each([scanLogStream, redactLog, scanStream])('%o', (call) => {
  test.each(['examples/access.log', 'examples/missing.log'])(
    'closes %s if it is ended before its first step',
    async (path) => {
      const [returned, thrown] = [createReadStream(path), createReadStream(path)];
      expect(
        await Promise.allSettled([call(returned).return(), call(thrown).throw(new RangeError('mine'))]),
      ).toMatchObject([{ value: { done: true } }, { reason: { message: 'mine' } }]);
      expect([returned.destroyed, thrown.destroyed]).toEqual([true, true]);
    },
  );
});

test('a descriptor that the caller keeps stays open when an option is refused', async () => {
  const fd = openSync('examples/access.log');
  await expect(queryLog(createReadStream('', { fd, autoClose: false }), { where: ['x'] })).rejects.toThrow();
  await setTimeout(50);
  expect(fstatSync(fd).isFile()).toBe(true);
  closeSync(fd);
});

test('the source is closed when a function of the user throws', async () => {
  const fail = () => {
    throw new RangeError('mine');
  };
  for (const query of [{ by: ['own'], derive: { own: ['path', fail] } }, { onProgress: fail }]) {
    const stream = Readable.from(Array(1000).fill('/a\n'.repeat(1000)));
    await expect(queryLog(stream, query)).rejects.toThrow('mine');
    expect(stream.destroyed).toBe(true);
  }
});

test.each([
  ['lines', scanLines],
  ['lines', scanLog],
  ['text', scanLines],
])('in the format %s, a derive function may call %o', async (format, scan) => {
  const other = 'ftp://other.test/0123456789\n'.repeat(20_000);
  const paths = Array.from({ length: 6000 }, (_, row) => `/${row % 7}`);
  const derive = { own: ['path', (path) => `${path} ${scan(other).length}`] };
  const log = paths.map((path) => `a://${path}\n`).join('');
  const { rows } = await queryLog(log, { by: ['own'], sort: 'own', derive, format });
  expect(rows).toEqual(paths.slice(0, 7).map((path, row) => ({ own: `${path} 20000`, count: row ? 857 : 858 })));
});

describe('a parameter with several values', () => {
  const repeated = (names, count, value = '') =>
    `/?${[...names].flatMap((name) => Array.from({ length: count }, (_, index) => `${name}=${value}${index}`)).join('&')}\n`;
  const ask = (log, query) => queryLog(`${log}/?a=0&b=0&c=0\n`, { format: 'lines', top: 1, ...query });

  test('a row with too many combinations is left out of every measure, and counted as failed', async () => {
    const first = { 'param:a': '0', 'param:b': '0' };
    expect(await ask(repeated('abc', 400), { by: ['param:a', 'param:b', 'param:c'] })).toMatchObject({
      rows: [{ ...first, count: 1 }],
      failed: 1,
    });
    expect(
      await ask(repeated('abc', 400), { by: ['param:a', 'param:b'], measures: ['count', 'distinct:param:c'] }),
    ).toMatchObject({
      rows: [{ ...first, count: 1, 'distinct:param:c': 1 }],
      failed: 1,
    });
    expect((await ask(repeated('ab', 1100, 'x'.repeat(1000)), { by: ['param:a', 'param:b'] })).failed).toBe(1);
  });

  test('repeated values make no more groups, so they are counted up to a far higher limit', async () => {
    const same = (count, value) => `/?${[...'abc'].map((name) => `${name}=${value}&`.repeat(count)).join('')}\n`;
    const by = ['param:a', 'param:b'];
    expect(await ask(same(150, 'x'.repeat(50_000)), { by })).toMatchObject({ rows: [{ count: 22_500 }], failed: 0 });
    expect((await ask(same(2200, '0'), { by: [...by, 'param:c'] })).failed).toBe(1);
  }, 60_000);

  test('a row below the limit counts once for each', async () => {
    expect(await ask(repeated('ab', 400), { by: ['param:a', 'param:b'] })).toMatchObject({
      rows: [{ count: 2 }],
      failed: 0,
    });
  });

  test.each([
    ['a=2&a=3', 'param:a>2', 1, 0],
    ['a=3&a=2', 'param:a<=2', 1, 0],
    ['a=1&a=2', 'param:a>2', 0, 0],
    ['a=&a=x&a=3', 'param:a>2', 1, 0],
    ['a=3&a=x', 'param:a>2', 1, 0],
    ['a=x&a=1', 'param:a>2', 0, 1],
    ['a=2&a=3', 'param:a!=2', 0, 0],
    ['a=2&a=3', 'param:a!=4', 1, 0],
  ])('?%s under %s', async (query, condition, matched, failed) => {
    expect(await queryLog(`/?${query}\n`, { where: [condition] })).toMatchObject({ matched, failed });
  });

  test('a sum takes its first value', async () => {
    expect((await queryLog('/?a=2&a=3\n', { where: ['param:a>2'], measures: ['sum:param:a'] })).rows).toEqual([
      { 'sum:param:a': 2 },
    ]);
  });
});

test('a sum above what a float holds exactly does not depend on the order of the rows', async () => {
  const numbers = Array.from({ length: 5000 }, (_, row) =>
    BigInt((row % 3 ? 1 : -1) * (2 ** 53 - 1 - 7919 * row * row)),
  );
  const sum = Number(numbers.reduce((total, each) => total + each));
  for (const order of [numbers, numbers.toReversed(), numbers.toSorted((a, b) => Number(a - b))]) {
    const log = `url,n\n/small,1\n/big,${2 ** 52 - 1}\n${order.map((each) => `/huge,${each}\n`).join('')}`;
    expect((await queryLog(log, { by: ['path'], measures: ['sum:n'] })).rows).toEqual([
      { path: '/huge', 'sum:n': sum },
      { path: '/big', 'sum:n': 2 ** 52 - 1 },
      { path: '/small', 'sum:n': 1 },
    ]);
  }
});

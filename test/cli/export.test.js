// test/runtimes/hand-over.test.js queries these files with DuckDB.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC as flechetteTable } from '@uwdata/flechette';
import { tableFromIPC } from 'apache-arrow';
import { describe, expect, test, vi } from 'vitest';
import { logLine } from '../bulk/rows.js';
import { shell, start, table, uriscan } from './run.js';

const LOG = `${logLine('GET http://H:8/é? HTTP/1.1', '=1')}\njunk\n`;
const FIRST = {
  file: 'a.log',
  line: 1,
  valid: false,
  href: 'http://H:8/é?',
  scheme: 'http',
  host: 'H',
  port: 8,
  path: '/é',
  query: '',
  fragment: null,
};
const FIELDS = {
  client: '192.0.2.1',
  method: 'GET',
  status: 200,
  bytes: 5,
  referer: '=1',
  agent: 'agent "x"',
  vhost: 'h',
};

test('an Arrow file has typed columns, nulls and several batches, for two readers', async () => {
  const { folder, code } = await uriscan(['export', 'a.log', '--to', 'a.arrow'], {
    files: { 'a.log': LOG.repeat(20_000) },
  });
  const bytes = readFileSync(join(folder, 'a.arrow'));
  const arrow = tableFromIPC(bytes);
  expect([code, bytes.toString('latin1', 0, 6), arrow.numRows, arrow.batches.length > 1]).toEqual([
    0,
    'ARROW1',
    40_000,
    true,
  ]);
  expect(`${arrow.getChild('time').type} ${arrow.getChild('bytes').type}`).toBe('Timestamp<MILLISECOND, UTC> Int64');
  const rows = flechetteTable(bytes).toArray();
  expect(rows[0]).toEqual({ ...FIRST, time: Date.UTC(2026, 0), ...FIELDS });
  expect(Object.entries(rows[39_999]).filter(([, value]) => value !== null)).toEqual([
    ['file', 'a.log'],
    ['line', 40_000],
    ['valid', false],
  ]);
});

describe('text forms, and refusals', () => {
  const err = /a.log:2: /;
  table(
    [
      {
        args: 'export a.log --where status=200',
        out: `${JSON.stringify({ ...FIRST, time: '2026-01-01T00:00:00.000Z', ...FIELDS })}\n`,
        err,
      },
      {
        args: 'export a.log -o csv --columns line,query,fragment,referer,day',
        out: 'line,query,fragment,referer,day\n1,"",,\'=1,2026-01-01\n2,,,,\n',
        err,
      },
      {
        args: 'export --columns status',
        input: '{"url":"/","status":"ok"}',
        out: '{"status":null}\n',
        err: /stdin:1: the status "ok"/,
        code: 1,
      },
      { args: 'export a.log --to a.xlsx', err: /cannot tell the form/, code: 2 },
      { args: 'export . --to ./a.log -o csv', err: /one of the inputs/, code: 2 },
      { args: 'export a.log --to no/a.csv', err: /cannot write no\/a.csv/, code: 2 },
    ],
    { files: { 'a.log': LOG } },
  );
});

describe('the file appears whole or not at all', () => {
  test.each([
    ['an input fails', 'uriscan export a.log absent --to old.csv', /was not written/],
    ['there is no room', "trap '' XFSZ; ulimit -f 8; uriscan export a.log --to old.csv", /cannot write old.csv/],
  ])('when %s', async (_, script, message) => {
    const { folder, stderr, code } = await shell(script, { files: { 'a.log': LOG.repeat(999), 'old.csv': 'old' } });
    expect([stderr, code, readdirSync(folder), readFileSync(join(folder, 'old.csv'), 'utf8')]).toEqual([
      expect.stringMatching(message),
      2,
      ['a.log', 'old.csv'],
      'old',
    ]);
  });

  test('when the run is killed', async () => {
    const { child, done, text } = start('uriscan', ['export', '--to', 'a.parquet']);
    child.stdin.write(LOG);
    await vi.waitFor(() => expect(text('stderr')).toContain('stdin:2'), { timeout: 30_000 });
    child.kill('SIGKILL');
    expect(existsSync(join((await done).folder, 'a.parquet'))).toBe(false);
  });
});

// test/runtimes/hand-over.test.js queries these files with DuckDB.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC as flechetteTable } from '@uwdata/flechette';
import { tableFromIPC } from 'apache-arrow';
import { parse } from 'csv-parse/sync';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { describe, expect, test, vi } from 'vitest';
import { logLine } from '../bulk/rows.js';
import { folderWith, shell, start, table, uriscan } from './run.js';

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

async function exported(form, columns, log) {
  const { folder, ...result } = await uriscan(['export', 'a.log', '--columns', columns, '--to', `a.${form}`], {
    files: { 'a.log': log },
  });
  return { ...result, bytes: readFileSync(join(folder, `a.${form}`)) };
}

const bufferOf = (bytes) => new Uint8Array(bytes).buffer;
const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const plainValue = (value) => (typeof value === 'bigint' || value instanceof Date ? Number(value) : value);

/** Each gives the values of each row, with a time as its milliseconds. */
const READERS = {
  parquet: async (bytes) =>
    (await parquetReadObjects({ file: bufferOf(bytes) })).map((row) => Object.values(row).map(plainValue)),
  arrow: (bytes) => flechetteTable(bytes).toArray().map(Object.values),
  jsonl: (bytes) =>
    `${bytes}`
      .split('\n')
      .slice(0, -1)
      .map((line) =>
        Object.values(JSON.parse(line, (key, value) => (key === 'time' && value ? Date.parse(value) : value))),
      ),
};

/** The first rows that differ. A diff of them all would take minutes. */
function differences(rows, wanted) {
  const pairs = wanted.map((row, index) => [rows[index], row]);
  return [rows.length, pairs.filter(([one, other]) => JSON.stringify(one) !== JSON.stringify(other)).slice(0, 3)];
}

describe('every value comes back', () => {
  const COLUMNS = 'line,valid,href,port,time,status,bytes,duration_ms,agent,fragment';
  // There are values that never repeat, that repeat in runs of every length, and that are null for a whole row group.
  const ROWS = Array.from({ length: 70_001 }, (_, index) => {
    const run = Math.floor(Math.sqrt(index % 5000));
    const port = index > 66_000 && index % 3 ? index % 60_000 : null;
    const isValid = run % 5 !== 4;
    return [
      index + 1,
      isValid,
      `${port ? `http://h:${port}` : ''}/${index}${isValid ? '' : '|'}`,
      port,
      index % 9 === 8 ? null : Date.UTC(2026, 0) + 1001 * (index >> 2),
      run % 7 === 6 ? null : 200 + run,
      index % 11 === 10 ? null : (index % 2 ? index : index % 300) * 1_000_003,
      index % 13 === 12 ? null : (index % 977) / 8,
      index % 17 === 16 ? null : `agent é${(index * index) % 4099}`,
      null,
    ];
  });
  const log = jsonLines(
    ROWS.map(([, , url, , time, status, bytes, duration_ms, user_agent]) => ({
      time: time && new Date(time).toISOString(),
      ...{ url, status, bytes, duration_ms, user_agent },
    })),
  );

  test.each(Object.keys(READERS))('from %s', async (form) => {
    const { bytes, stderr } = await exported(form, COLUMNS, log);
    expect([stderr, ...differences(await READERS[form](bytes), ROWS)]).toEqual(['', ROWS.length, []]);
  });

  test("Parquet's footer has the types, and the bounds by which a reader skips row groups", async () => {
    const { schema, row_groups } = parquetMetadata(bufferOf((await exported('parquet', COLUMNS, log)).bytes));
    expect(schema.slice(1).map(({ type, converted_type }) => converted_type ?? type)).toEqual(
      'INT64 BOOLEAN UTF8 INT32 TIMESTAMP_MILLIS INT32 INT64 DOUBLE UTF8 UTF8'.split(' '),
    );
    const found = row_groups.map(({ columns }) =>
      columns.map(({ meta_data: { statistics } }) =>
        [statistics.null_count, statistics.min_value, statistics.max_value].map((value) =>
          value === undefined ? value : Number(value) + 0,
        ),
      ),
    );
    const wanted = [ROWS.slice(0, 65_536), ROWS.slice(65_536)].map((rows) =>
      rows[0].map((_, column) => {
        const values = rows.map((row) => row[column]).filter((value) => value !== null);
        const sorted = typeof values[0] === 'string' ? [] : values.map(Number).sort((one, other) => one - other);
        return [rows.length - values.length, sorted[0], sorted.at(-1)];
      }),
    );
    expect(found).toEqual(wanted);
  });

  test.each(Object.keys(READERS))('from %s with no rows', async (form) => {
    expect(await READERS[form]((await exported(form, COLUMNS, '')).bytes)).toEqual([]);
  });

  test('from long rows, which end a row group early', { tags: ['huge'] }, async () => {
    const rows = Array.from({ length: 3000 }, (_, index) => [index + 1, `/${index}${'x'.repeat(10_000)}`]);
    const { bytes } = await exported('parquet', 'line,href', rows.map(([, href]) => `${href}\n`).join(''));
    expect(parquetMetadata(bufferOf(bytes)).row_groups).toHaveLength(2);
    expect(differences(await READERS.parquet(bytes), rows)).toEqual([3000, []]);
  });
});

describe.each(Object.keys(READERS))('values at the limits, in %s', (form) => {
  test('a number that its column cannot hold is null, and is reported', async () => {
    const statuses = [200, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), -(2 ** 31) - 1, 200.5];
    const sizes = [5, 2 ** 53 - 1, 2 ** 32, 1 - 2 ** 53, -1, 10 ** 9];
    const ordinary = jsonLines(Array(100).fill({ url: '/', status: 200, bytes: 5 }));
    const log = ordinary + jsonLines(statuses.map((status, index) => ({ url: '/', status, bytes: sizes[index] })));
    const { bytes, stderr, code } = await exported(form, 'status,bytes', log);
    expect((await READERS[form](bytes)).slice(100)).toEqual(
      [200, 2 ** 31 - 1, null, -(2 ** 31), null, null].map((status, index) => [status, sizes[index]]),
    );
    const lines = stderr.match(/\d+(?=: the status is no whole number that its column can hold)/g);
    expect([lines, code]).toEqual([['103', '105', '106'], 1]);
  });

  test.each([
    ['alone', ['a', 'b\xff', 'c'], ['a', 'b%FF', 'c']],
    ['where neighbours would make a character', ['a', 'b\xc3', '\xa9c'], ['a', 'b%C3', '%A9c']],
  ])('a byte that is not UTF-8 is escaped, %s', async (_, referers, wanted) => {
    const log = referers.map((referer) => `${logLine('GET / HTTP/1.1', referer)}\n`).join('');
    const { bytes, stderr } = await exported(form, 'referer', Buffer.from(log, 'latin1'));
    expect((await READERS[form](bytes)).flat()).toEqual(wanted);
    expect(stderr).toMatch(/a.log:2: bytes that are not UTF-8/);
  });
});

test('a double is written as JavaScript prints it', async () => {
  const texts = '1 0 0.5 -0.25 10.01 0.000001 0.00000012 999999.999999999 1234567.125 123456789.123456789 4000000000';
  const log = texts.split(' ').map((text) => `{"url":"/","duration_ms":${text}}\n`);
  const { bytes } = await exported('csv', 'duration_ms', log.join(''));
  expect(`${bytes}`.split('\n').slice(1, -1)).toEqual(texts.split(' ').map((text) => `${Number(text)}`));
});

test('a text is escaped and quoted as in the other commands, whatever character it has and wherever', async () => {
  const characters = [...Array(0xa2).keys(), 0x61c, 0x2028, 0x202e, 0x3000, 0x1f375].map((code) =>
    String.fromCodePoint(code),
  );
  const texts = characters.flatMap((each) => [`${each}=a`, `${each}a`, `${'a'.repeat(40)}${each}b`, 'plain']);
  const log = jsonLines(texts.map((note) => ({ url: '/', note })));
  const json = await exported('jsonl', 'note,line', log);
  // A field is read without its leading spaces.
  expect(READERS.jsonl(json.bytes)).toEqual(texts.map((text, index) => [text.replace(/^ /, ''), index + 1]));
  expect(`${json.bytes}`).not.toMatch(/[^\P{Cc}\n]|[\u2028\u202e]/u);

  const csv = `${(await exported('csv', 'note', log)).bytes}`;
  const counted = await uriscan(['count', '--by', 'note', '-o', 'csv'], { input: log });
  const cellsOf = (lines) => new Set(lines.split('\n').slice(1, -1));
  expect(cellsOf(csv)).toEqual(cellsOf(counted.stdout.replace(/^\d+,/gm, '')));
  expect(parse(csv)).toHaveLength(texts.length + 1);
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
      {
        args: 'export -o csv --columns n',
        input: jsonLines(['-1', '+1.5', '-2e-3', '-1+1', '-1e', "'-1"].map((n) => ({ url: '/', n }))),
        out: "n\n-1\n+1.5\n-2e-3\n'-1+1\n'-1e\n''-1\n",
      },
      {
        args: 'export -o csv --columns path,param:a,param:b,c',
        input: '/?a=1&b,c=2\n',
        out: 'path,param:a,"param:b,c"\n/,1,2\n',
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

  async function signalled(signal, args, folder = folderWith()) {
    const before = readdirSync(folder);
    const { child, done } = start('uriscan', ['export', '--to', 'a.csv', ...args], { folder });
    child.stdin.write(LOG);
    await vi.waitFor(() => expect(readdirSync(folder).join()).toContain('.part'), { timeout: 30_000, interval: 5 });
    child.kill(signal);
    await done;
    expect([child.signalCode, readdirSync(folder)]).toEqual([signal, before]);
  }

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves no draft, and still ends the run', (signal) =>
    signalled(signal, []),
  );

  test('nor does a signal while a named pipe has no writer', async () => {
    await signalled('SIGTERM', ['pipe'], (await shell('mkfifo pipe')).folder);
  });

  test('nor one while an input without end is read', () => signalled('SIGINT', ['--format', 'lines', '/dev/zero']));

  test('a named pipe is read once it has a writer', async () => {
    const script = 'mkfifo pipe; echo /a > pipe & uriscan export pipe --columns href --to a.csv; cat a.csv';
    expect((await shell(script)).stdout).toBe('href\n/a\n');
  });

  test('a link stays one, and standard output is added to', async () => {
    const script = `echo /a > in; ln -s real.csv link.csv; uriscan export in --columns href --to link.csv
      uriscan export in --columns line -o csv --to /dev/stdout >> real.csv; cat link.csv`;
    expect((await shell(script)).stdout).toBe('href\n/a\nline\n1\n');
  });

  test('when the run is killed', async () => {
    const { child, done, text } = start('uriscan', ['export', '--to', 'a.parquet']);
    child.stdin.write(LOG);
    await vi.waitFor(() => expect(text('stderr')).toContain('stdin:2'), { timeout: 30_000 });
    child.kill('SIGKILL');
    expect(existsSync(join((await done).folder, 'a.parquet'))).toBe(false);
  });
});

test.each([LOG, ''])('an Arrow file holds a whole stream from its ninth byte', async (log) => {
  const { folder } = await uriscan(['export', 'a.log', '--to', 'a.arrow'], { files: { 'a.log': log } });
  const bytes = readFileSync(join(folder, 'a.arrow'));
  const [file, stream] = [bytes, bytes.subarray(8)].map((each) => tableFromIPC(each));
  expect([stream.schema.names, `${stream.toArray()}`]).toEqual([file.schema.names, `${file.toArray()}`]);
  expect(stream.schema.names).toContain('href');
});

test("a Parquet chunk lists its levels' encoding, and has no offset of its own metadata", async () => {
  const { folder } = await uriscan(['export', 'a.log', '--to', 'a.parquet'], { files: { 'a.log': LOG.repeat(50) } });
  const { columns } = parquetMetadata(new Uint8Array(readFileSync(join(folder, 'a.parquet'))).buffer).row_groups[0];
  const facts = columns.map(
    ({ file_offset, meta_data }) => `${file_offset} ${meta_data.encodings.filter((each) => each === 'RLE')}`,
  );
  expect(new Set(facts)).toEqual(new Set(['0 RLE']));
});

test.each([
  [[], true],
  [['--columns', '+route'], true],
  [['--columns', '+duration_ms'], false],
  [['--columns', 'path'], false],
])('with %j, a notice of the durations that are left out: %s', async (flags, hasNotice) => {
  const { stderr, code } = await uriscan(['export', ...flags], { input: '{"url":"/a","latency_ms":7}\n'.repeat(2) });
  expect([stderr.match(/--columns \+duration_ms/g), code]).toEqual([hasNotice ? ['--columns +duration_ms'] : null, 0]);
});

import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { logLine } from '../bulk/rows.js';
import { table, uriscan } from './run.js';

const out = 'http://a/é?x,y\nhttp://b/\n';
const SAMPLES = {
  lines: { text: out },
  'uri-list': { text: `# two of them\n${out}` },
  log: { text: `${logLine('GET http://a/é?x,y HTTP/1.1')}\n${logLine('GET http://b/ HTTP/1.1')}\n` },
  jsonl: { text: '{"a":{"b":"http://a/é?x,y"}}\n{"a.b":"http://b/"}\n', flags: ['--field', 'a.b'] },
  csv: { text: 'id,Page\n1,"http://a/é?x,y"\n2,http://b/\n', flags: ['--field', 'page'] },
  w3c: { text: '#Fields: date cs-uri-stem cs-uri-query\n1 http://a/é x,y\n2 http://b/ -\n' },
};
const VARIANTS = {
  clean: (text) => text,
  'gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 5)), gzipSync(text.slice(5))]),
  'BOM, CRLF and no last newline': (text) => `\ufeff${text.trimEnd().replaceAll('\n', '\r\n')}`,
  'UTF-16LE, gzipped': (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le')),
  'UTF-16BE and CR': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r')}`, 'utf16le').swap16(),
  'blank lines and padding': (text) => `\n ${text.replaceAll('\n', ' \n\n ')}`,
};

describe('files as people have them', () => {
  table(
    Object.entries(SAMPLES).flatMap(([format, { text, flags = [] }]) =>
      Object.entries(VARIANTS).map(([variant, change]) => ({
        name: `${format}: ${variant}`,
        args: ['cut', '-U', ...flags],
        input: change(text),
        out,
      })),
    ),
  );
  table([
    { name: 'UTF-16 with no mark', args: 'cut -U', input: Buffer.from(out, 'utf16le'), out },
    {
      name: 'bytes that are not UTF-8',
      args: 'normalize',
      input: Buffer.from('/\xe9\n/\x80', 'latin1'),
      out: '/%E9\n/%80\n',
      err: /^[^\n]*stdin:1: [^\n]*--encoding[^\n]*\n$/,
    },
    {
      name: 'the same in a table',
      args: 'cut -U --field url',
      input: Buffer.from('id,url\n1,/\xe9', 'latin1'),
      out: '/%E9\n',
      err: /--encoding/,
    },
    { args: 'cut -U --encoding windows-1252', input: Buffer.from('/\xe9\x80', 'latin1'), out: '/é€\n' },
    {
      args: 'cut -U --encoding shift_jis',
      input: Buffer.from('/\x93\xfa\n/\xff', 'latin1'),
      out: /^\/日\n/,
      err: /not shift_jis/,
    },
    { args: 'cut -U --encoding klingon', err: /encoding label/, code: 2 },
    { name: 'a spreadsheet', args: 'cut -U', input: 'PK\x03\x04', err: /zip archive/, code: 2 },
    {
      name: 'damaged gzip',
      args: 'cut -U',
      input: Buffer.from('1f8b0800000000000003ffff', 'hex'),
      err: /damaged/,
      code: 2,
    },
    ...[20, 200_000].flatMap((zeros) => {
      const padded = Buffer.concat([gzipSync('/a\n'), Buffer.alloc(zeros)]);
      const row = { args: 'cut -U', out: '/a\n' };
      return [
        { ...row, name: `gzip padded with ${zeros} zeros`, input: padded },
        {
          ...row,
          name: `a member after ${zeros} zeros`,
          input: Buffer.concat([padded, gzipSync('/b\n')]),
          out: '/a\n/b\n',
        },
      ];
    }),
    { name: 'no input', args: 'count --by path', err: /0 rows were read/ },
  ]);

  test('a cut-off gzip gives what was read, and then an error', async () => {
    const text = Array.from({ length: 40_000 }, (_, index) => `/${index * 7919}\n`).join('');
    const { stdout, stderr, code } = await uriscan(['cut', '-U'], { input: gzipSync(text).subarray(0, -100) });
    expect([stderr, code]).toEqual(['uriscan: stdin: the gzip data is cut off\n', 2]);
    expect(text.startsWith(stdout.trimEnd())).toBe(true);
    expect(stdout.length).toBeGreaterThan(text.length - 1000);
  });
});

describe('references without a scheme', () => {
  const input = 'example.com/a\nlocalhost:80\n//b\n/c\n../d\ntel:1\nhttp://e\n';
  table([
    { args: 'cut -d', input, out: '\n\nb\n\n\n\ne\n', err: /^uriscan: stdin:1: [^\n]*--default-scheme[^\n]*\n$/ },
    {
      args: 'cut -U --default-scheme https',
      input,
      out: 'https://example.com/a\nhttps://localhost:80\nhttps://b\n/c\n../d\ntel:1\nhttp://e\n',
    },
    { args: 'cut -U index.html a/b.com', out: 'index.html\na/b.com\n' },
  ]);
});

describe('tables', () => {
  const two = 'http://a\nhttp://b\n';
  table(
    [
      { name: 'one column that is named for it', input: 'id,URL\n1,http://a\n2,http://b' },
      {
        name: 'semicolons and a title',
        args: 'cut -U --field LINK',
        input: 'Links, May;;\n;;\nid; link ;n\n1; http://a ;1,5\n;;\n2;http://b;2,5',
      },
      { name: 'a declared delimiter', input: 'sep=|\nid|url\n1|http://a\n2|http://b' },
      { name: 'tabs', args: 'cut -U --field 2', input: '1\thttp://a\t,,,\n2\thttp://b' },
      {
        name: 'a number, under a title and a header',
        args: 'cut -U --field 1',
        input: 'Report\npage,n\nhttp://a,1\nhttp://b,2',
      },
      { name: 'joined files', args: 'cut -U --format csv --field p', input: 'p\nhttp://a\n\ufeffp\nhttp://b' },
      { name: 'a name that tells', args: 'cut -U -i a.CSV', files: { 'a.CSV': 'url\nhttp://a\nhttp://b' } },
      {
        name: 'told that there is no header',
        args: 'cut -U --format csv --field 2 --no-header',
        input: 'a,b\nc,d',
        out: 'b\nd\n',
      },
      {
        name: 'line numbers after a cell of two lines',
        args: 'validate',
        input: 'n,url\n"a\nb",/a\nc,/|',
        out: /^stdin:4:2: /,
        code: 1,
      },
      ...['cut -U --format csv', 'cut -U --format csv --field 1'].map((args) => ({
        name: `references without a scheme are no title: ${args}`,
        args,
        input: 'example.com/a\nexample.org\nhttp://b',
        out: 'example.com/a\nexample.org\nhttp://b\n',
        err: /--default-scheme/,
      })),
      {
        name: 'told that there is a header',
        args: 'cut -U --field 2 --header',
        input: '1,/old\n2,http://a\n3,http://b',
      },
      { name: 'a short row', input: 'n,url\n1,http://a\n2\n3,http://b', err: /stdin:3: the row has no URI/ },
      {
        name: 'a quote that is never closed',
        input: 'n,url\n1,http://a\n2,"x\n3,http://b',
        err: /stdin:3: a quote is never closed/,
        code: 1,
      },
      { name: 'two columns of URIs', input: 'from,to\nhttp://a,http://b', out: '', err: /--field.*from, to/, code: 2 },
      {
        name: 'no such column',
        args: 'cut -U --field x',
        input: 'from,to\nhttp://a,http://b',
        out: '',
        err: /no column "x".*from, to/,
        code: 2,
      },
      { name: 'commas in URIs are no table', input: 'http://a/x,http://b\n/y;z', out: 'http://a/x,http://b\n/y;z\n' },
    ],
    { args: 'cut -U', out: two },
  );

  test('cells of several lines, across many reads', async () => {
    const paths = Array.from({ length: 20_000 }, (_, index) => `/${index}`);
    const input = `note,url\n${paths.map((path) => `"one\n""two""\nthree",${path}\n`).join('')}`;
    expect((await uriscan(['cut', '-U'], { input })).stdout === `${paths.join('\n')}\n`).toBe(true);
  });
});

describe('other formats', () => {
  const iis =
    '#Software: IIS\n#Fields: cs-uri-stem cs-uri-query cs(Referer)\n//a b=1 http://r/\n#Fields: cs(Referer) cs-uri-stem\n- /c\n';
  table([
    { args: 'printf %p|%q', name: 'IIS', input: iis, out: '//a|b=1\n/c|\n' },
    { args: 'cut -d --field referer', input: iis, out: 'r\n', err: 'uriscan: 1 row has no referer\n' },
    {
      args: 'cut -U',
      name: 'CloudFront',
      input: '#Version: 1.0\n#Fields: date cs-uri-stem x cs-uri-query\n1\t/a\tb c\td=e\n',
      out: '/a?d=e\n',
    },
    { args: 'cut -U --format w3c', input: '/a', err: /#Fields/, code: 2 },
    { args: 'cut -d --field Referer', name: 'the referer of a log', input: logLine('GET /', 'http://r/'), out: 'r\n' },
    { args: 'cut -d --field nope', input: logLine('GET /'), err: /no field "nope".*request.*referer/, code: 2 },
    {
      args: 'cut -U',
      name: 'bad JSON',
      input: '{"url":"/a"}\n{"url":\n{"url":1}\n{"url":"/b"}',
      out: '/a\n/b\n',
      err: /stdin:2: .*JSON.*\n.*stdin:3: /,
      code: 1,
    },
    { args: 'cut -U', name: 'JSON with no telling key', input: '{"a":"/a","b":"/b"}', err: /--field.*a, b/, code: 2 },
    { args: 'cut -U', name: 'a bare # is no comment', input: '#\n#top\n/a', out: '#\n#top\n/a\n' },
    { args: 'cut -U -i a.tsv', name: 'a .tsv with commas', files: { 'a.tsv': 'n,url\n1,/a' }, out: '/a\n' },
    { args: 'cut -U', name: 'prose is a doubt', input: 'Go to http://a now.', err: /--format text/, code: 2 },
    { args: 'cut -d --format text', input: 'Go to http://a now.', out: 'a\n' },
    { args: 'cut -U --format lines --field a', input: '/a', err: /no fields/, code: 2 },
  ]);
});

test('a row is too wide for any cell past the header that is not empty', async () => {
  const { stderr } = await uriscan(['cut', '-p'], { input: 'url,a\n/a,1,,\n/b,1,2,\n' });
  expect(stderr).toMatch(/^uriscan: stdin:3: the row has more cells/);
});

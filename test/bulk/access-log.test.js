import { readFileSync } from 'node:fs';
import { parseUri, resolveUri } from 'uriscan';
import { scanLines } from 'uriscan/bulk';
import { expect, test } from 'vitest';
import { DATA, HAS_DATA } from '../support/engine.js';
import { logLine, rowsOf } from './rows.js';

const scan = (text, field) => scanLines(text, { format: 'access-log', field });
const HEAD = '192.0.2.1 - - [01/Jan/2026:00:00:00 +0000] ';

test.each([
  [logLine('GET /a?b HTTP/1.1'), 'valid', '/a?b'],
  [logLine('GET /a HTTP/2'), 'valid', '/a'],
  [logLine('GET /a'), 'valid', '/a'],
  [logLine('OPTIONS * HTTP/1.0'), 'valid', '*'],
  [logLine('M-SEARCH  /a  HTTP/1.0'), 'valid', '/a'],
  [logLine('GET http://h/a HTTP/1.1'), 'valid', 'http://h/a'],
  [logLine('GET /a b HTTP/1.1'), 'invalid', '/a b'],
  [logLine('GET /a HT'), 'invalid', '/a HT'],
  [logLine(String.raw`GET /\"\\\x41\xc3\xA9\xff\n\x4 HTTP/1.1`), 'invalid', String.raw`/"\Aé%FF\n\x4`],
  [logLine(String.raw`GET /\x0a\\`), 'invalid', '/\n\\'],
  [`shop.example:443 ${logLine('GET /a HTTP/1.1')}`, 'valid', '/a'],
  ['::1 - "" [01/Jan/2026:00:00:00 +0000] "GET /a HTTP/1.1" 401 5', 'valid', '/a'],
  [`${HEAD}"GET /a/b`, 'valid', '/a/b'],
  [`${HEAD}"GET /a HTT`, 'valid', '/a'],
  [`${HEAD}"GET /a HTTP/1.`, 'valid', '/a'],
  [`${HEAD}"GET /a\\`, 'invalid', '/a\\'],
  [`${HEAD}"GET`, 'missing', ''],
  [HEAD, 'missing', ''],
  [logLine('-'), 'missing', ''],
  [logLine(''), 'missing', ''],
  [logLine('GET  HTTP/1.1'), 'missing', ''],
  [logLine('GET HTTP/1.1'), 'missing', ''],
  [logLine(String.raw`\x16\x03\x01 \xfc /a`), 'missing', ''],
])('%s', (line, status, text) => {
  expect(rowsOf(scan(`${line}\n${logLine('GET /next HTTP/1.1')}`))).toEqual([
    [1, status, text],
    [2, 'valid', '/next'],
  ]);
  expect(rowsOf(scan(line))).toEqual([[1, status, text]]);
});

test('a target that starts with two slashes is a path, and stays one', () => {
  const table = scan(logLine('GET //favicon.ico HTTP/1.1'));
  expect([table.get(0, 'path'), table.get(0, 'host')]).toEqual(['//favicon.ico', null]);
  const reference = table.reference(0);
  expect(reference).toMatchObject({ path: '//favicon.ico', host: null, href: '/.//favicon.ico' });
  expect(parseUri(reference.normalize().href).host).toBeNull();
  expect([resolveUri('http://h/', reference), reference.resolveWith('http://h/').href]).toEqual([
    'http://h//favicon.ico',
    'http://h//favicon.ico',
  ]);
});

test('a CONNECT target is an authority', () => {
  const table = scan([logLine('CONNECT h.example:443 HTTP/1.1'), logLine('CONNECT h:x HTTP/1.1')].join('\n'));
  expect(['scheme', 'authority', 'host', 'port', 'path'].map((name) => table.get(0, name))).toEqual([
    null,
    'h.example:443',
    'h.example',
    '443',
    '',
  ]);
  expect(table.reference(0).href).toBe('//h.example:443');
  expect(table.error(1)).toMatchObject({ component: 'port', index: 2 });
});

test('the referer', () => {
  const lines = [
    logLine('GET /\\" HTTP/1.1', '//h/\\x41'),
    logLine('-', 'a:b'),
    logLine('GET /'),
    logLine('GET /', ''),
    `${HEAD}"GET /" 200 5`,
    `${HEAD}"GET /" 200 5 "http://cu`,
  ];
  const table = scan(lines.join('\n'), 'referer');
  expect(rowsOf(table).map(([, status, text]) => text || status)).toEqual([
    '//h/A',
    'a:b',
    'missing',
    'missing',
    'missing',
    'http://cu',
  ]);
  expect([...table.countBy('host').keys()]).toEqual(['h', 'cu']);
  expect([table.validCount, table.get(2, 'path'), table.error(2), table.reference(2)]).toEqual([3, null, null, null]);
});

test.skipIf(!HAS_DATA)('a real log gives the counts of a plain split', () => {
  const log = readFileSync(`${DATA}/access.log`, 'utf8');
  const counts = new Map();
  for (const line of log.trimEnd().split('\n')) {
    const [path] = line.split(' ')[6].split(/[?#]/);
    counts.set(path, (counts.get(path) ?? 0) + 1);
  }
  expect(scan(log).countBy('path')).toEqual(counts);
});

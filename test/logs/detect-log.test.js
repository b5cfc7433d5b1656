import { detectLog, queryLog, scanLog } from 'uriscan/logs';
import { describe, expect, test } from 'vitest';
import { firstRow, jsonl } from './read.js';

const LINE = '192.0.2.7 - - [04/May/2026:10:00:01 +0000] "GET /a?b HTTP/1.1" 200 512 "-" "curl/8.6.0"';
const HOSTED = LINE.replace('] ', '] shop.example.com ');

describe('detectLog', () => {
  test('a layout is not inferred, and each field has its variable and a value', () => {
    expect(detectLog(`${LINE}\n`)).toMatchObject({
      format: 'combined',
      wrappers: [],
      inferred: false,
      fields: {
        request: { from: '$request', value: '/a?b' },
        time: { from: '$time_local', value: '2026-05-04T10:00:01.000Z' },
        bytes: { from: '$body_bytes_sent', value: '512' },
      },
      read: 1,
      missing: 0,
    });
  });

  test('named fields: what is joined, the unit, and the others', () => {
    const log = '{"verb":"GET","path":"/a","args":"b","took_us":1500,"tenant":"t1"}\n';
    expect(detectLog(Buffer.from(log))).toEqual({
      format: 'jsonl',
      wrappers: [],
      inferred: true,
      fields: {
        request: { from: 'path + args', value: '/a?b' },
        method: { from: 'verb', value: 'GET' },
        duration_ms: { from: 'took_us', unit: 'us', value: '1.5' },
      },
      otherFields: { tenant: 't1' },
      logFormat: null,
      read: 1,
      missing: 0,
    });
  });

  test('wrappers are listed from the outside in', () => {
    const log = `${JSON.stringify({ log: `May  4 10:00:01 web nginx: ${HOSTED}\n`, stream: 'stdout' })}\n`;
    expect(detectLog(log)).toMatchObject({ wrappers: ['the field log of jsonl', 'syslog'], inferred: true });
  });

  test('a sample may be cut off anywhere', () => {
    const log = `${HOSTED}\n`.repeat(3);
    for (let end = 2 * (HOSTED.length + 1); end < log.length; end += 7)
      expect([end, Object.keys(detectLog(log.slice(0, end)).fields)]).toEqual([
        end,
        Object.keys(detectLog(log).fields),
      ]);
  });

  test('what has no format, or is no text, is refused', () => {
    expect(() => detectLog('')).toThrow(/empty/);
    expect(() => detectLog('See /a and /b, which gave 200.\n'.repeat(9))).toThrow(/cannot tell the format.*detect/);
    expect(() => detectLog([LINE])).toThrow(TypeError);
  });
});

describe('map', () => {
  const log = jsonl({
    method: 'GET',
    status: 200,
    latency: 2_500_000,
    peer: '192.0.2.7',
    edge: '10.0.0.1:80',
    page: '/p',
  });
  const fields = ['duration_ms', 'client', 'status'];

  test('settles a field, with its unit, in its common form', () => {
    expect(firstRow(log, { fields })).toMatchObject({ duration_ms: null, client: '192.0.2.7' });
    const map = { duration_ms: 'latency:ns', client: 'edge', status: '', request: 'page' };
    expect(firstRow(log, { fields, map })).toMatchObject({
      href: '/p',
      duration_ms: '2.5',
      client: '10.0.0.1',
      status: null,
    });
    expect(detectLog(log, { map }).fields.duration_ms).toEqual({ from: 'latency', unit: 'ns', value: '2.5' });
  });

  test('names a part of inferred text', async () => {
    const text = `${HOSTED} 2500\n`;
    const [name] = Object.entries(detectLog(text).otherFields).find(([, value]) => value === '2500');
    const { rows } = await queryLog(text, { measures: ['sum:duration_ms'], map: [`duration_ms=${name}:us`] });
    expect(rows).toEqual([{ 'sum:duration_ms': 2.5 }]);
  });

  test.each([
    [{ speed: 'latency' }, /FIELD is one of.*not "speed"/],
    [{ client: 'pear' }, /pear/],
    [{ duration_ms: 'latency:weeks' }, /unit must be one of/],
    ['client=peer', /must be an object/],
  ])('%j is refused', (map, message) => {
    expect(() => scanLog(log, { fields, map })).toThrow(message);
  });
});

describe('detection takes linear time', () => {
  test.each([
    [
      'comments before a sitemap',
      `${'<!-- a -->\n'.repeat(400)}<urlset><url><loc>https://a.example/</loc></url></urlset>`,
    ],
    ['spaces in a header', `url,a${' '.repeat(600_000)}b\nhttps://a.example/,1\n`],
    [
      'a HAR with a long body of JSON',
      JSON.stringify({
        log: { entries: [{ request: { url: 'https://a.example/', postData: { text: '\\"'.repeat(900_000) } } }] },
      }),
    ],
  ])('%s', (_, input) => {
    expect(scanLog(input).text(0)).toBe('https://a.example/');
  });
});

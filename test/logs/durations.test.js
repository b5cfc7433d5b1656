// layouts.test.js has the duration of each layout.
import { queryLog, scanLog } from 'uriscan/logs';
import { expect, test } from 'vitest';
import { jsonl } from './read.js';

const durationOf = (log, options) => scanLog(log, { ...options, fields: ['duration_ms'] }).field(0, 'duration_ms');

test.each([
  [{ request_time: '0.250' }, '250'],
  [{ request_time: 1.5e-5 }, '0.015'],
  [{ request_time: 0 }, '0'],
  [{ request_time: 0.1, duration: 7, upstream_response_time: 9 }, '100'],
  [{ upstream_response_time: '0.1, 0.2 : -, 1' }, '1300'],
  [{ upstream_response_time: '-' }, null],
  [{ latency_us: 1500 }, '1.5'],
  [{ responseTimeMs: 12.5 }, '12.5'],
  [{ http: { duration_seconds: 2 } }, '2000'],
  [{ 'Duration (ms)': 4 }, '4'],
  [{ elapsed_s: 1, elapsed_ns: 1234567890 }, '1234.56789'],
  [{ service: 'api', latency: '18ms' }, '18'],
  [{ latency: 1234, latency_human: '1.234µs' }, '0.001234'],
  [{ duration: '1h2m3.5s' }, '3723500'],
  [{ request_time: '2026-05-04T10:00:00Z', duration: '18ms' }, '18'],
  [{ took: '3 secs' }, '3000'],
  // Nothing tells the unit, or it is no duration of the request.
  ...[
    { duration: 12 },
    { latency: '12' },
    { duration: '5 apples' },
    { duration_days: 3 },
    { db_duration_ms: 3 },
    { db: { duration_ms: 3 } },
    { time_ms: 1777888801000 },
    { request_time: 1777888801 },
    { request_time: '2026-05-04T10:00:01Z' },
    { request_time: '0,250' },
    { request_time: '00:00:01.5' },
    { request_time: '1 250' },
    { request_time: -1 },
  ].map((record) => [record, null]),
])('%j took %s ms', (record, expected) => expect(durationOf(jsonl(record))).toBe(expected));

test.each([
  ['"$request" $request_time', '0.250', '250'],
  ['"$request" $upstream_response_time $status', '0.1, 0.2 200', '300'],
  ['"$request" urt="$upstream_response_time" rt=$request_time', 'urt="0.1" rt=0.102', '102'],
  ['"%r" %D', '1500', '1.5'],
  ['"%r" %T', '2', '2000'],
  ['"%r" %{s}T', '2', '2000'],
  ['"%r" %T %{ms}T', '2 2345', '2345'],
  ['"%r" %{ms}T %T', '2345 2', '2345'],
  ['"%r" %{ms}T %{us}T', '2345 2345678', '2345.678'],
])('by %s, %s is %s ms', (logFormat, rest, expected) =>
  expect(durationOf(`"GET / HTTP/1.1" ${rest}`, { logFormat })).toBe(expected),
);

const azure = (more) => JSON.stringify({ properties: { requestUri: '/', ...more } });

test.each([
  ['IIS', '#Fields: cs-uri-stem time-taken\n/ 46', '46'],
  ['Tomcat', '#Fields: cs-uri time-taken\n/ 0.046', '46'],
  ['Heroku', 'at=info method=GET path="/" connect=1ms service=18ms status=200', '18'],
  ['Application Gateway v1', azure({ timeTaken: 336 }), '336'],
  ['Application Gateway v2', azure({ timeTaken: 2, transactionId: 'a' }), '2000'],
  ['Front Door', azure({ timeTaken: '0.25', trackingReference: 'a' }), '250'],
  ['a HAR', '{"log":{"version":"1.2","entries":[{"time":12.5,"request":{"url":"/"}}]}}', '12.5'],
  ['a table', 'url,Latency_ms\n/,7', '7'],
  [
    'a request that a load balancer gave up',
    '2026-05-04T10:00:01.0Z lb 192.0.2.1:5 - -1 -1 -1 504 0 0 0 "GET http://h/ HTTP/1.1" "a" - -',
    null,
  ],
])('%s', (_, log, expected) => expect(durationOf(log)).toBe(expected));

test("it is a number in a table, and where a layout's own cannot be read the row has failed", async () => {
  const log = [0.5, 'slow']
    .map((duration) => JSON.stringify({ request: { uri: '/', remote_ip: '::1' }, duration }))
    .join('\n');
  expect([...scanLog(log, { fields: ['duration_ms'] }).numbers('duration_ms')]).toEqual([500, Number.NaN]);
  expect(await queryLog(log, { measures: ['sum:duration_ms'] })).toMatchObject({
    rows: [{ 'sum:duration_ms': 500 }],
    failed: 1,
  });
  expect((await queryLog('url;latency_ms\n/;12,5', { measures: ['max:duration_ms'] })).failed).toBe(1);
  expect((await queryLog(jsonl({ took: '1,500ms' }), { measures: ['max:duration_ms'] })).failed).toBe(1);
});

// A sample of each layout and wrapper. The lines are model-written, from each vendor's docs or source.
import { scanLog } from 'uriscan/logs';
import { describe, expect, test } from 'vitest';
import { layoutNames } from '../../src/logs/formats/options.ts';
import { firstRow, hrefsOf } from './read.js';

const CLF = '[04/May/2026:12:00:01 +0200]';
const ISO = '2026-05-04T10:00:01.000Z';
const REQUEST = '"GET /a?b HTTP/1.1"';
const COMBINED = `192.0.2.1 - - ${CLF} ${REQUEST} 404 5 "http://r/" "curl/8"`;
const ENVOY_TAIL = '0 5 7 6 "192.0.2.1, 10.0.0.1" "curl/8" "id" "H.example:443" "10.0.0.2:80"';
const AWS = '192.0.2.1:5000 10.0.0.2:80 0.1 0.1 0.1 404 200 9 5 "GET https://H.example:443/a?b HTTP/1.1" "curl/8" - -';
const ALL = {
  href: '/a?b',
  time: ISO,
  client: '192.0.2.1',
  method: 'GET',
  status: '404',
  bytes: '5',
  referer: 'http://r/',
  agent: 'curl/8',
  vhost: 'h.example',
};
const WHOLE_URI = { href: 'https://H.example:443/a?b' };
const json = JSON.stringify;

/** A line, the fields that it lacks, and those whose value is not the usual one. */
const SAMPLES = {
  combined: [COMBINED, 'vhost'],
  common: [`192.0.2.1 - a ${CLF} ${REQUEST} 404 5`, 'referer agent vhost'],
  'common-agent': [`192.0.2.1 - - ${CLF} ${REQUEST} 404 5 "curl/8"`, 'referer vhost'],
  vhost: [`H.example:443 ${COMBINED}`, ''],
  'ssl-request': [`${CLF} 192.0.2.1 TLSv1.3 TLS_AES ${REQUEST} 5`, 'status referer agent vhost'],
  s3: [
    `${'ab'.repeat(32)} b ${CLF} 192.0.2.1 - ID REST.GET.OBJECT a ${REQUEST} 404 NoSuchKey 5 - 1 - "http://r/" "curl/8" - id= SigV4 AES AuthHeader h.example TLSv1.2 - -`,
    '',
  ],
  haproxy: [
    `::1:5000 [04/May/2026:10:00:01.000] in~ out/s1 0/0/1/-1/+7 404 5 - - ---- 1/1/0/0/0 0/0 {a b|#22} ${REQUEST}`,
    'referer agent vhost',
    { client: '::1' },
  ],
  squid: [
    '1777888801.000      3 192.0.2.1 TCP_MISS/404 5 GET https://H.example:443/a?b - HIER_NONE/- text/html',
    'referer agent',
    WHOLE_URI,
  ],
  envoy: [`[${ISO}] ${REQUEST} 404 NR ${ENVOY_TAIL}`, 'referer'],
  istio: [
    `[${ISO}] ${REQUEST} 404 - via_upstream - "-" ${ENVOY_TAIL} outbound|80||s 10.0.0.3:1 10.0.0.4:80 192.0.2.9:7 - default`,
    'referer',
    { client: '192.0.2.9' },
  ],
  alb: [`h2 ${ISO} app/a/1 ${AWS} arn "Root=1" "-" "-" 0 ${ISO} "forward" "-" "-"`, 'referer', WHOLE_URI],
  elb: [`${ISO} lb ${AWS}`, 'referer', WHOLE_URI],
  uwsgi: [
    '[pid: 7|app: 0|req: 1/1] 192.0.2.1 () {34 vars in 600 bytes} [Mon May  4 10:00:01 2026] GET /a?b => generated 5 bytes in 2 msecs (HTTP/1.1 404) 2 headers in 79 bytes (1 switches on core 0)',
    'referer agent vhost',
  ],
  uvicorn: [`INFO:     192.0.2.1:5000 - ${REQUEST} 404 Not Found`, 'time bytes referer agent vhost'],
  morgan: ['\x1b[0mGET /a?b \x1b[33m404\x1b[0m 1.204 ms - 5\x1b[0m', 'time client referer agent vhost'],
  zeek: [
    '#fields\tts\tid.orig_h\tmethod\thost\turi\treferrer\tuser_agent\tresponse_body_len\tstatus_code\n1777888801.000000\t192.0.2.1\tGET\th.example\t/a?\\x62\t(empty)\tcurl/8\t5\t404',
    'referer',
  ],
  cloudfront: [
    '2026-05-04\t10:00:01\tFRA2-C1\t5\t192.0.2.1\tGET\td.cloudfront.net\t/a\t404\thttp://r/\tcurl/8%20x\tb\t-\tError\tid\th.example\thttps\t9\t0.007',
    '',
    { agent: 'curl/8 x' },
  ],
  w3c: [
    '#Fields: date time c-ip cs-method cs-uri-stem cs-uri-query sc-status sc-bytes\n2026-05-04 10:00:01 192.0.2.1 GET /a b 404 5',
    'referer agent vhost',
  ],
  caddy: [
    json({
      ts: 1777888801.0004,
      request: {
        remote_ip: '192.0.2.1',
        method: 'GET',
        host: 'h.example:80',
        uri: '/a?b',
        headers: { Referer: ['http://r/', 'x'], 'User-Agent': ['curl/8'] },
      },
      size: 5,
      duration: 0.007,
      status: 404,
    }),
    '',
  ],
  traefik: [
    json({
      ClientAddr: '192.0.2.1:5',
      DownstreamContentSize: 5,
      DownstreamStatus: 404,
      Duration: 7e6,
      OriginStatus: 200,
      RequestHost: 'h.example',
      RequestMethod: 'GET',
      RequestPath: '/a?b',
      StartUTC: ISO,
    }),
    'referer agent',
  ],
  cloudflare: [
    json({
      ClientIP: '192.0.2.1',
      ClientRequestHost: 'h.example',
      ClientRequestMethod: 'GET',
      ClientRequestURI: '/a?b',
      EdgeTimeToFirstByteMs: 7,
      EdgeResponseBytes: 5,
      EdgeResponseStatus: 404,
      EdgeStartTimestamp: 1777888801e9,
    }),
    'referer agent',
  ],
  'google-cloud': [
    json({
      httpRequest: {
        requestMethod: 'GET',
        requestUrl: WHOLE_URI.href,
        status: 404,
        latency: '0.007s',
        responseSize: '5',
        userAgent: 'curl/8',
        remoteIp: '192.0.2.1',
      },
      timestamp: ISO,
    }),
    'referer',
    WHOLE_URI,
  ],
  azure: [
    json({
      time: ISO,
      properties: {
        httpMethod: 'GET',
        requestUri: WHOLE_URI.href,
        timeTaken: '0.007',
        responseBytes: '5',
        userAgent: 'curl/8',
        clientIp: '192.0.2.1',
        httpStatusCode: '404',
        referer: 'http://r/',
      },
    }),
    '',
    WHOLE_URI,
  ],
  ecs: [
    json({
      log: { level: 'info' },
      '@timestamp': ISO,
      event: { duration: 7e6 },
      'source.ip': '192.0.2.1',
      url: { path: '/a', query: 'b', domain: 'h.example' },
      http: { 'request.method': 'GET', response: { status_code: 404, body: { bytes: 5 } } },
    }),
    'referer agent',
  ],
  pino: [
    json({
      time: 1777888801000,
      req: { method: 'GET', url: '/a?b', headers: { host: 'h.example' }, remoteAddress: '192.0.2.1' },
      responseTime: 7,
      res: { statusCode: 404 },
    }),
    'bytes referer agent',
  ],
  'envoy-json': [
    json({
      start_time: ISO,
      method: 'GET',
      path: '/a?b',
      response_code: 404,
      bytes_sent: 5,
      duration: 7,
      authority: 'h.example',
      user_agent: 'curl/8',
      downstream_remote_address: '192.0.2.1:5',
    }),
    'referer',
  ],
  'zeek-json': [
    json({ ts: 1777888801, 'id.orig_h': '192.0.2.1', method: 'GET', host: 'h.example', uri: '/a?b', status_code: 404 }),
    'bytes referer agent',
  ],
};

function expectedOf(format) {
  const [, lacking, other] = SAMPLES[format];
  return {
    format,
    ...ALL,
    ...Object.fromEntries(
      lacking
        .split(' ')
        .filter(Boolean)
        .map((name) => [name, null]),
    ),
    ...other,
  };
}

test('every layout has a sample', () => expect(Object.keys(SAMPLES).sort()).toEqual(layoutNames().sort()));

test('each layout that has a duration gives it in milliseconds', () => {
  const durations = Object.entries(SAMPLES).map(([format, [text]]) => [
    format,
    firstRow(text, { fields: ['duration_ms'] }).duration_ms,
  ]);
  const seven = 'haproxy envoy istio cloudfront caddy traefik cloudflare google-cloud azure ecs pino envoy-json'.split(
    ' ',
  );
  expect(Object.fromEntries(durations.filter(([, duration]) => duration !== null))).toEqual({
    ...Object.fromEntries(seven.map((format) => [format, '7'])),
    ...{ s3: '1', squid: '3', alb: '300', elb: '300', uwsgi: '2', morgan: '1.204' },
  });
});

const WRAPPERS = {
  syslog: (line) => `<134>May  4 10:00:01 web1 app[8]: ${line}`,
  rsyslog: (line) => `${ISO} web1 app[8]: ${line}`,
  'RFC 5424': (line) => `<134>1 ${ISO} web1 app 8 - - ${line}`,
  CRI: (line) => `${ISO} stdout F ${line}`,
  kubectl: (line) => `[pod/web-0/app] ${ISO} ${line}`,
  compose: (line) => `web-1  | ${line}`,
  Docker: (line) => json({ log: `${line}\n`, stream: 'stdout', time: ISO }),
  journald: (line) => json({ __REALTIME_TIMESTAMP: '1777888801000000', MESSAGE: line }),
};

describe.each(Object.entries(SAMPLES))('%s', (format, [text]) => {
  test('is detected, and can be named', () => {
    expect(firstRow(text)).toEqual(expectedOf(format));
    expect(firstRow(text, { format })).toEqual(expectedOf(format));
  });
  test.skipIf(text[0] === '#').each(Object.keys(WRAPPERS))('inside %s', (wrapper) => {
    const time = expectedOf(format).time ?? (/^(syslog|compose)$/.test(wrapper) ? null : ISO);
    expect(firstRow(WRAPPERS[wrapper](text))).toEqual({ ...expectedOf(format), time });
  });
});

test.each([
  ['GET /a?b 404 5 - 1.2 ms', { format: 'morgan', href: '/a?b', bytes: '5' }],
  ['::1 - GET /a?b HTTP/1.1 404 5 - 1.2 ms', { format: 'morgan', href: '/a?b', client: '::1' }],
  [`access.log.1:${COMBINED}`, { client: '192.0.2.1' }],
  [
    `${ISO} heroku[router]: at=info method=GET path="//a" fwd="192.0.2.1,10.0.0.1"`,
    { href: '//a', time: ISO, client: '192.0.2.1', vhost: null },
  ],
  [`${ISO} app[web.1]: ${COMBINED}`, { format: 'combined', client: '192.0.2.1' }],
  ['x y "GET /a HTTP/1.1" 5123 "http://no/"', { format: 'access-log', href: '/a', status: null, referer: null }],
  ['{"uri":"/a","args":"b","host":"[::1]:80","client":"[::1]:80"}', { href: '/a?b', vhost: '[::1]', client: '::1' }],
  ['{"url":"/a","time":"noon","ts":1777888801,"status":{"a":1},"status_code":404}', { time: ISO, status: '404' }],
  ['{"url":"//h/a"}', { vhost: 'h' }],
  [
    'Time,Request,Status\n"04/May/2026:10:00:01 +0000",GET /a HTTP/1.1,404',
    { format: 'csv', href: '/a', method: 'GET', time: ISO },
  ],
  ['{\n  "url": "/a"\n}\n{\n  "url": "/b"\n}', { format: 'json', href: '/a' }],
  ['{"records":[{"properties":{"requestUri":"/a","requestQuery":"b"}}]}', { format: 'azure', href: '/a?b' }],
  ['["http://a/", "http://b/"]', { format: 'json', href: 'http://a/' }],
  [
    '<s:sitemapindex xmlns:s="x"><!-- <s:loc>no</s:loc> --><s:sitemap><i><s:loc>no</s:loc></i><s:loc>\n<![CDATA[/a?b&amp;]]></s:loc><s:lastmod>2026-05-04</s:lastmod></s:sitemap></s:sitemapindex>',
    { href: '/a?b&amp;', time: '2026-05-04T00:00:00.000Z' },
  ],
  ['<urlset><url><loc>/&#233;&#x1F680;&apos;&x;</loc></url></urlset>', { href: "/é🚀'&x;" }],
])('%s', (text, expected) => expect(firstRow(text)).toMatchObject(expected));

test('a log may mix the common forms, and a line of the error log is no request', () => {
  const error = `2026/05/04 10:00:01 [error] 9#9: *1 open() "/x" failed, client: 192.0.2.1, request: ${REQUEST}, host: "h"`;
  const table = scanLog([error, COMBINED, `h:80 ${COMBINED}`, COMBINED.replace('- -', '- a b')].join('\n'), {
    fields: ['client'],
  });
  expect([table.status(0), ...table.countBy('client')]).toEqual(['missing', ['192.0.2.1', 3]]);
});

describe('format strings', () => {
  test.each([
    [
      `log_format main escape=json '{"u":"$request_uri",'\n  '"s":$status}';`,
      '{"u":"/a\\"\\u00e9","s":404}',
      { href: '/a"é', status: '404' },
    ],
    ['LogFormat "%v %h \\"%r\\" %s %>s" mine', `h 192.0.2.1 ${REQUEST} 302 404`, { vhost: 'h', status: '404' }],
    ['"%h\\t%m\\t%U%q\\t%>s"', '192.0.2.1\tGET\t/a b?c\t404', { href: '/a b?c', method: 'GET' }],
    [
      '[%{%d/%b/%Y %T}t.%{msec_frac}t %{%z}t] %U %D',
      '[04/May/2026 12:00:01.000 +0200] /a 7',
      { href: '/a', time: ISO },
    ],
    [
      '$time_local $request $status',
      '04/May/2026:10:00:01 +0000 GET /a b HTTP/1.1 404',
      { href: '/a b', time: ISO, status: '404' },
    ],
    [
      '$scheme://$host$uri$is_args$args $upstream_addr $status',
      'https://h/a?b x:1, y:2 : z:3 404',
      { href: '/a?b', vhost: 'h', status: '404' },
    ],
    ['"$request" "$http_referer"', `${REQUEST} "http://r/"`, { href: '/a?b', referer: 'http://r/' }],
    ['$time_iso8601 $request_uri $status', `${ISO} /a 404`, { href: '/a', time: ISO }],
    ['$remote_addr $request_uri $status', WRAPPERS.Docker('192.0.2.1 /a 404'), { href: '/a', client: '192.0.2.1' }],
    ['$remote_addr $request_uri $status', WRAPPERS.CRI('192.0.2.1 /a 404'), { href: '/a', client: '192.0.2.1' }],
    ['$remote_addr $request_uri $status', 'three other words', { href: null }],
  ])('%s', (logFormat, line, expected) => expect(firstRow(line, { logFormat })).toMatchObject(expected));

  test('a variable is a field under each of its names', () => {
    const fields = ['%D', 'request_time_us', '%{X-Id}i', 'http_x_id', 'request'];
    const row = firstRow(`${REQUEST} 7 "i"`, { logFormat: '"%r" %D "%{X-Id}i"', fields });
    expect(fields.map((name) => row[name])).toEqual(['7', '7', 'i', 'i', '/a?b']);
  });

  test.each([
    ['combined', /no \$variable/],
    ['%h %J', /"%J"/],
    ['$remote_addr $status', /which field holds the URI/],
    ['$http_user_agent $request_uri', /which field holds the URI/],
  ])('%s is refused', (logFormat, message) => expect(() => hrefsOf('a b', { logFormat })).toThrow(message));
});

// Logs of random formats, written from known records. `node test/logs/generated.js [FORMATS] [SEED]` prints how they are read.
import { pathToFileURL } from 'node:url';
import { scanLog } from 'uriscan/logs';
import { columnsOf } from '../cases/check-log.js';

export function randomOf(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { chance: (odds) => next() < odds, below, pick: (items) => items[below(items.length)], shuffled };
}

const AGENTS = [
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0 Safari/537.36',
  'Mozilla/5.0 (compatible; Examplebot/2.1; +http://bot.example/about)',
  'curl/8.6.0',
  'okhttp/4.12.0',
  'Uptime probe',
  null,
];

function recordOf({ below, pick, chance }, index) {
  const status = pick([200, 200, 200, 200, 200, 304, 404, 301, 500]);
  const query = chance(0.3) ? pick(['a=1', 'q=tea&page=2', 'id=404']) : null;
  const path = pick(['/', '/teas', `/teas/${below(999)}`, '/static/app.js', '/a%20b']);
  return {
    href: query ? `${path}?${query}` : path,
    time: new Date(1777888801000 + 1000 * index).toISOString(),
    client: chance(0.1) ? `2001:db8::${below(999)}` : `198.51.100.${below(250)}`,
    method: pick(['GET', 'GET', 'GET', 'POST', 'DELETE']),
    status: `${status}`,
    bytes: `${status === 304 ? 0 : 20 + below(pick([600, 90_000]))}`,
    referer: chance(0.5) ? pick(['https://search.example/?q=tea', 'https://shop.example.com/about']) : null,
    agent: pick(AGENTS),
    vhost: pick(['shop.example.com', 'api.example.com']),
    duration_ms: `${1 + below(900)}`,
    path,
    query,
    noise: below(1e9),
  };
}

const inCommonLog = (iso) => `${iso.slice(8, 10)}/May/${iso.slice(0, 4)}:${iso.slice(11, 19)} +0000`;
const seconds = (milliseconds) => (milliseconds / 1000).toFixed(3);

/**
 * For each field, the ways to write it: its names, the first being nginx's, and its text. `needsName` is for a value
 * that only its name can tell.
 */
const WAYS = {
  time: [
    { names: 'time_local time', text: ({ time }) => inCommonLog(time) },
    { names: 'time_iso8601 @timestamp startTime', text: ({ time }) => time.replace('.000Z', '+00:00') },
    { names: 'msec ts', text: ({ time }) => seconds(Date.parse(time)) },
  ],
  client: [{ names: 'remote_addr clientIp src_ip remoteAddress', text: ({ client }) => client }],
  status: [{ names: 'status statusCode response_code http_status', text: ({ status }) => status }],
  bytes: [{ names: 'body_bytes_sent responseSize bytes_out resp_len', text: ({ bytes }) => bytes }],
  referer: [{ names: 'http_referer referrer Referer', text: ({ referer }) => referer }],
  agent: [{ names: 'http_user_agent userAgent ua User-Agent', text: ({ agent }) => agent }],
  vhost: [{ names: 'host http_host authority serverName', text: ({ vhost }) => vhost }],
  duration_ms: [
    { names: 'request_time', text: ({ duration_ms }) => seconds(duration_ms), needsName: true },
    { names: 'duration latency elapsed', text: ({ duration_ms }) => `${duration_ms}ms` },
  ],
};
const METHOD = { names: 'request_method method verb', text: ({ method }) => method };
const REQUESTS = [
  [{ names: 'request', text: ({ method, href }) => `${method} ${href} HTTP/1.1` }],
  [METHOD, { names: 'request_uri url requestUrl target', text: ({ href }) => href }],
  [METHOD, { names: 'uri path', text: ({ path }) => path }, { names: 'args query_string', text: ({ query }) => query }],
];

/** Variables that are no common field. Many look like one. */
const EXTRAS = Object.entries({
  remote_user: ({ noise }) => (noise % 5 ? null : 'alice'),
  request_id: ({ noise }) => noise.toString(16).padStart(8, 'a').repeat(4),
  request_length: ({ noise }) => 80 + (noise % 700),
  connection: ({ noise }) => noise % 99_999,
  pid: () => 4121,
  server_port: () => 443,
  server_addr: () => '10.0.0.5',
  scheme: () => 'https',
  ssl_protocol: () => 'TLSv1.3',
  ssl_cipher: () => 'TLS_AES_128_GCM_SHA256',
  upstream_addr: ({ noise }) => (noise % 7 ? `10.0.1.${noise % 3}:8080` : null),
  upstream_status: ({ noise, status }) => (noise % 7 ? status : null),
  upstream_connect_time: ({ noise }) => seconds(noise % 9),
  upstream_cache_status: ({ noise }) => ['HIT', 'MISS', null][noise % 3],
  gzip_ratio: ({ noise }) => (noise % 2 ? null : '2.75'),
  sent_http_content_type: () => 'text/html',
  sent_http_location: ({ status }) => (status === '301' ? 'https://shop.example.com/new' : null),
  http_x_forwarded_for: ({ noise }) => [null, null, '203.0.113.9', '203.0.113.9, 10.0.0.1'][noise % 4],
  geoip_country_code: ({ noise }) => ['DE', 'JP'][noise % 2],
}).map(([names, text]) => ({ names, text }));

const quoted = (text) => `"${text}"`;
const WRITERS = {
  spaces: (items) => items.map(({ wrap, value }) => wrap(value ?? '-')).join(' '),
  pipes: (items) => items.map(({ value }) => value ?? '-').join('|'),
  tabs: (items) => items.map(({ value }) => value ?? '-').join('\t'),
  logfmt: (items) =>
    items.map(({ name, value }) => `${name}=${/[ =]/.test(value) ? quoted(value) : (value ?? '-')}`).join(' '),
  ltsv: (items) => items.map(({ name, value }) => `${name}:${value ?? '-'}`).join('\t'),
  json: (items) => JSON.stringify(Object.fromEntries(items.map(({ name, value }) => [name, value ?? '']))),
  csv: (items) => items.map(({ value }) => quoted(value ?? '')).join(),
};
export const STYLES = Object.keys(WRITERS);

/** A log, and the values of the fields that it tells. */
export function generate(random, style, length) {
  const { chance, pick, shuffled } = random;
  const isNamed = !['spaces', 'pipes', 'tabs'].includes(style);
  const ways = Object.entries(WAYS)
    .filter(([field]) => chance(field === 'status' || field === 'time' ? 0.95 : 0.7))
    .map(([field, each]) => [field, pick(each)]);
  // In text without names, a query stands right after its path.
  const request = pick(REQUESTS);
  const groups = [
    ...(isNamed || chance(0.2) ? [request.slice(0, 1), request.slice(1)] : [request]),
    ...ways.map(([, way]) => [way]),
  ];
  const extras = EXTRAS.filter(
    ({ names }) => chance(0.15) && (ways.some(([field]) => field === 'client') || !/_for$|server_addr/.test(names)),
  );
  const variables = shuffled([...groups, ...extras.map((extra) => [extra])])
    .flat()
    .map(({ names, text }) => {
      const isSpaced = /^(request|http_user_agent|http_x_forwarded_for)( |$)/.test(names);
      const wrap = names.startsWith('time_local')
        ? (value) => `[${value}]`
        : isSpaced || chance(names.startsWith('http_') ? 0.9 : 0.1)
          ? quoted
          : String;
      return { name: pick(names.split(' ')).replace('@', style === 'ltsv' ? '' : '@'), text, wrap };
    });
  const records = Array.from({ length }, (_, index) => recordOf(random, index));
  const lines = records.map((record) =>
    WRITERS[style](variables.map((each) => ({ ...each, value: each.text(record) }))),
  );
  const told = ['href', 'method', ...ways.filter(([, { needsName }]) => isNamed || !needsName).map(([field]) => field)];
  const header = style === 'csv' ? [variables.map(({ name }) => name).join()] : [];
  return { log: `${[...header, ...lines].join('\n')}\n`, records, told, names: variables.map(({ name }) => name) };
}

export const CHECKED = ['time', 'client', 'method', 'status', 'bytes', 'referer', 'agent', 'vhost', 'duration_ms'];

/** The fields that the log tells, as `right` or `absent`; and any that has a value which is not its own, as `wrong`. */
export function judge({ log, records, told }) {
  let columns;
  try {
    columns = columnsOf([scanLog(log, { fields: CHECKED })], ['href', ...CHECKED]);
  } catch (error) {
    if (error.code !== 'ERR_URI_FORMAT') throw error;
    return { right: [], absent: told, wrong: [], isRefused: true };
  }
  const verdict = { right: [], absent: [], wrong: [] };
  for (const [field, values] of Object.entries(columns)) {
    const truths = records.map((record) => record[field]);
    if (values.length !== truths.length || values.some((value, row) => value !== null && value !== truths[row]))
      verdict.wrong.push(field);
    else if (told.includes(field))
      verdict[values.every((value, row) => value === truths[row]) ? 'right' : 'absent'].push(field);
  }
  return verdict;
}

export function survey(style, count, length, seed) {
  const random = randomOf(seed);
  const logs = Array.from({ length: count }, () => generate(random, style, length)).map((each) => ({
    ...each,
    ...judge(each),
  }));
  const total = (kind) => logs.reduce((sum, each) => sum + each[kind].length, 0);
  const share = (test) => logs.filter(test).length / count;
  return {
    logs,
    fieldsRight: total('right') / (total('right') + total('absent') + total('wrong')),
    whole: share(({ absent, wrong }) => absent.length + wrong.length === 0),
    refused: share(({ isRefused }) => isRefused),
    wrong: share(({ wrong }) => wrong.length > 0),
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [count = 1000, seed = 1] = process.argv.slice(2).map(Number);
  const percents = ({ logs, ...shares }) =>
    Object.fromEntries(Object.entries(shares).map(([name, share]) => [name, `${(100 * share).toFixed(1)}%`]));
  console.table(
    [100, 3].flatMap((lines) =>
      STYLES.map((style) => ({ style, lines, ...percents(survey(style, count, lines, seed)) })),
    ),
  );
}

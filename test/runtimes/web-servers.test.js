// Real servers on loopback get awkward requests, and what is read from their logs must be what was sent.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import express from 'express';
import pinoHttp from 'pino-http';
import { afterAll, expect, test, vi } from 'vitest';
import { redactLog, scanLog } from '../../build/default/logs.js';
import { output } from './expected.js';
import { freePort, SYSTEM_PATH } from './tools.js';

const SLOW = '/slow';
const SECRET = 's3cr3tvalue';
const TARGETS = [
  '/plain?a=1&b=2',
  '/q?x="tea"',
  "/it's",
  '/back\\slash\\n\\x41',
  '/café/寿司',
  '/a?b=100%',
  '/%41%22',
  '//double',
  `/in?a=1&apiToken=${SECRET}%2F"é&b=2`,
  `/cart;jsessionid=${SECRET}?next=%2F%3Fcode%3D${SECRET}`,
  SLOW,
];
/** Each server refuses these, and only some log them. */
const BAD_TARGETS = ['/100%', '/green tea'];
const REFERER = 'http://r.example/"é" \\t';
const AGENT = 'Tester/2.0 A "quoted" agent\t\\ 1.0';
const FIELDS = ['time', 'client', 'method', 'status', 'referer', 'agent', 'vhost'];

const folder = mkdtempSync(join(tmpdir(), 'uriscan-servers-'));
chmodSync(folder, 0o755);
const children = [];
afterAll(async () => {
  await Promise.all(
    children.filter((child) => child.exitCode === null).map((child) => child.kill() && once(child, 'exit')),
  );
  rmSync(folder, { recursive: true, force: true });
});
const at = (name) => join(folder, name);

function send(port, target) {
  return new Promise((settle, fail) => {
    let answer = '';
    connect(port, '127.0.0.1')
      .on('data', (chunk) => {
        answer += chunk;
      })
      .on('error', fail)
      .on('close', () => settle(answer.split(' ')[1]))
      .write(
        `GET ${target} HTTP/1.1\r\nHost: Shop.example:81\r\nReferer: ${REFERER}\r\nUser-Agent: ${AGENT}\r\nConnection: close\r\n\r\n`,
      );
  });
}

/** Starts a server, sends each target, and returns them with the status of each answer. */
async function exercise(command, configure, targets) {
  const port = await freePort();
  writeFileSync(at(`${command[0]}.conf`), configure(port));
  const env = { PATH: SYSTEM_PATH, HOME: folder };
  const child = spawn(command[0], [...command.slice(1), at(`${command[0]}.conf`)], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  children.push(child);
  child.stdout.on('data', (chunk) => writeFileSync(at(`${command[0]}.out`), chunk, { flag: 'a' }));
  const sent = [
    { href: targets[0], status: await vi.waitFor(() => send(port, targets[0]), { timeout: 60_000, interval: 200 }) },
  ];
  for (const href of targets.slice(1)) sent.push({ href, status: await send(port, href) });
  return sent;
}

async function expectRead(name, sent, format, extra, logFormat) {
  const table = await vi.waitFor(
    () => {
      const read = scanLog(existsSync(at(name)) ? readFileSync(at(name)) : '', { logFormat, fields: FIELDS });
      expect(read.length).toBe(sent.length);
      return read;
    },
    { timeout: 30_000 },
  );
  const rows = sent.map((_, index) => ({
    href: table.text(index),
    ...Object.fromEntries(FIELDS.map((field) => [field, table.field(index, field)])),
  }));
  expect(table.format).toBe(format);
  expect(rows).toMatchObject(
    sent.map((each) => ({ ...each, method: 'GET', client: '127.0.0.1', ...(each.status !== '400' && extra) })),
  );
  expect(Math.abs(Date.parse(rows[0].time) - Date.now())).toBeLessThan(600_000);
  const flags = logFormat ? ['--log-format', logFormat] : [];
  const printed = await output(process.execPath, [resolve('build/cli/main.js'), 'cut', '-U', ...flags, '-i', at(name)]);
  expect(printed).toBe(sent.map(({ href }) => `${href}\n`).join(''));
  await expectRedacted(readFileSync(at(name), 'utf8'), logFormat);
}

/** Each server has its own escapes for the end of the first secret. */
async function expectRedacted(log, logFormat) {
  const secrets = new RegExp(`${SECRET}((%2F|/)[^&]{1,16}?(é|%A9|\\\\xa9|#A9))?`, 'gi');
  expect(log).toMatch(secrets);
  expect(await text(redactLog(log, { logFormat }))).toBe(log.replace(secrets, 'REDACTED'));
}

const SLOW_MS = 400;
/** Each server hands SLOW on to this one. */
const upstream = createServer((_, response) => setTimeout(() => response.end(), SLOW_MS)).listen(0, '127.0.0.1');
await once(upstream, 'listening');
afterAll(() => upstream.close());
const UPSTREAM = `127.0.0.1:${upstream.address().port}`;

/** A wrong unit would be off by a thousand times. */
function expectSlow(name, logFormat) {
  const table = scanLog(readFileSync(at(name)), { logFormat, fields: ['duration_ms'], where: [`path=${SLOW}`] });
  const [duration] = table.numbers('duration_ms');
  expect([name, duration > 0.9 * SLOW_MS, duration < 100 * SLOW_MS]).toEqual([name, true, true]);
}

const HEADERS = { referer: REFERER, agent: AGENT };
const WITH_HOST = { ...HEADERS, vhost: 'shop.example' };

/** Formats that no layout names, and that are read without being given: the format that is told, and what it has. */
const NGINX_UNNAMED = [
  [
    'access-log',
    WITH_HOST,
    '$remote_addr - $remote_user [$time_local] $host "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent" rt=$request_time',
  ],
  [
    'access-log',
    WITH_HOST,
    '$time_iso8601|$connection|$host|$remote_addr|"$http_user_agent"|"$request"|$status|"$http_referer"|$scheme',
  ],
  [
    'access-log',
    { agent: AGENT },
    '$msec $status "$request" $request_length $remote_addr "$http_user_agent" $request_id',
  ],
  [
    'ltsv',
    { vhost: WITH_HOST.vhost },
    String.raw`time:[$time_local]\thost:$remote_addr\treq:$request\tstatus:$status\treqtime:$request_time\tvhost:$host`,
  ],
];
const APACHE_UNNAMED = [
  ['access-log', WITH_HOST, '%t %a %V "%r" %>s %b %P "%{Referer}i" "%{User-Agent}i" %{ms}Tms'],
  ['access-log', HEADERS, '%{%FT%T%z}t %k %>s "%r" "%{User-Agent}i" "%{Referer}i" %a %X'],
  [
    'jsonl',
    { vhost: WITH_HOST.vhost },
    '{"when":"%t","remoteIP":"%a","host":"%V","line":"%r","code":"%>s","took_us":%D}',
  ],
];

async function expectInferred(server, formats, sent) {
  for (const [index, [format, extra]] of formats.entries()) await expectRead(`${server}.${index}`, sent, format, extra);
}

test('nginx', async () => {
  const unnamed = NGINX_UNNAMED.map(([, , format], index) => `log_format f${index} '${format}';`).join('');
  const theirLogs = NGINX_UNNAMED.map((_, index) => `access_log ${at(`nginx.${index}`)} f${index};`).join('');
  const custom = `log_format mine '$time_iso8601|$host|$remote_addr|"$http_user_agent"|$request|'\n '$status|"$http_referer"|$upstream_response_time';`;
  const json = `log_format json escape=json '{"time":"$time_iso8601","remote_addr":"$remote_addr","host":"$host","request":"$request","status":$status,"request_time":$request_time,"http_referer":"$http_referer","http_user_agent":"$http_user_agent"}';`;
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${at(name)};`)
    .join('');
  const sent = await exercise(
    ['nginx', '-e', at('nginx.err'), '-c'],
    (port) => `daemon off; master_process off; pid ${at('nginx.pid')}; events {}
      http { ${temporary} ${custom} ${json} ${unnamed} server { listen 127.0.0.1:${port}; ${theirLogs} location / { return 200; } location ${SLOW} { proxy_pass http://${UPSTREAM}; }
        access_log ${at('nginx.log')}; access_log ${at('nginx.mine')} mine; access_log ${at('nginx.json')} json; } }`,
    [...TARGETS, ...BAD_TARGETS],
  );
  await expectRead('nginx.log', sent, 'combined', HEADERS);
  await expectRead('nginx.mine', sent, 'custom', WITH_HOST, custom);
  await expectRead('nginx.json', sent, 'jsonl', WITH_HOST);
  await expectRead('nginx.json', sent, 'custom', WITH_HOST, json);
  expectSlow('nginx.mine', custom);
  expectSlow('nginx.json');
  expectSlow('nginx.json', json);
  await expectInferred('nginx', NGINX_UNNAMED, sent);
  expectSlow('nginx.0');
  expectSlow('nginx.3');
});

test('Apache', async () => {
  const custom = String.raw`LogFormat "%{%F %T}t.%{msec_frac}t %{%z}t %>s %{Host}i\t%a \"%{User-Agent}i\" \"%r\" %D \"%{Referer}i\"" mine`;
  const modules = ['mpm_event', 'authz_core', 'proxy', 'proxy_http'].map(
    (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
  );
  const sent = await exercise(
    ['apache2', '-X', '-f'],
    (port) =>
      [
        ...modules,
        `ServerRoot ${folder}\nServerName shop.example\nListen 127.0.0.1:${port}\nPidFile apache.pid\nErrorLog apache.err\nDocumentRoot ${folder}`,
        'User nobody\nGroup nogroup\nThreadsPerChild 1',
        String.raw`CustomLog apache.log "%v:%p %h %l %u %t \"%r\" %>s %O \"%{Referer}i\" \"%{User-Agent}i\""`,
        `ProxyPass ${SLOW} http://${UPSTREAM}/`,
        String.raw`CustomLog apache.ms "\"%r\" %T %{ms}T"`,
        ...APACHE_UNNAMED.map(([, , format], index) => `CustomLog apache.${index} ${JSON.stringify(format)}`),
        custom,
        'CustomLog apache.mine mine\n',
      ].join('\n'),
    [...TARGETS, ...BAD_TARGETS],
  );
  await expectRead('apache.log', sent, 'vhost', WITH_HOST);
  await expectRead('apache.mine', sent, 'custom', WITH_HOST, custom);
  expectSlow('apache.mine', custom);
  expectSlow('apache.ms', '"%r" %T %{ms}T');
  await expectInferred('apache', APACHE_UNNAMED, sent);
  expectSlow('apache.0');
  expectSlow('apache.2');
});

test('HAProxy', async () => {
  const sent = await exercise(
    ['haproxy', '-db', '-f'],
    (
      port,
    ) => `global\n nbthread 1\n maxconn 50\n log stdout local0\nfrontend web\n mode http\n log global\n option httplog\n timeout client 9s
      option accept-invalid-http-request\n capture request header User-Agent len 99\n bind 127.0.0.1:${port}\n http-request return status 200 unless { path ${SLOW} }
      default_backend slow\nbackend slow\n mode http\n timeout connect 9s\n timeout server 9s\n server one ${UPSTREAM}\n`,
    [...TARGETS, BAD_TARGETS[0]],
  );
  await expectRead('haproxy.out', sent, 'haproxy');
  expectSlow('haproxy.out');
});

test('Caddy', async () => {
  const logs = Object.fromEntries(
    ['json', 'console'].map((format) => [
      format,
      {
        writer: { output: 'file', filename: at(`caddy.${format}`) },
        encoder: { format },
        include: ['http.log.access'],
      },
    ]),
  );
  const server = (port) => ({
    listen: [`127.0.0.1:${port}`],
    automatic_https: { disable: true },
    logs: {},
    routes: [
      { match: [{ path: [SLOW] }], handle: [{ handler: 'reverse_proxy', upstreams: [{ dial: UPSTREAM }] }] },
      { handle: [{ handler: 'static_response' }] },
    ],
  });
  const sent = await exercise(
    ['caddy', 'run', '--config'],
    (port) =>
      JSON.stringify({
        admin: { disabled: true },
        logging: { logs },
        apps: { http: { servers: { web: server(port) } } },
      }),
    TARGETS,
  );
  await expectRead('caddy.json', sent, 'caddy', WITH_HOST);
  await expectRead('caddy.console', sent, 'caddy', WITH_HOST);
  expectSlow('caddy.json');
  expectSlow('caddy.console');
});

test('pino-http, with the parsed copy of each query', async () => {
  let log = '';
  const logger = pinoHttp({}, { write: (line) => (log += line) });
  const server = express()
    .use(logger, (_, response) => response.end())
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const targets = [
    `/in?a=1&apiToken=${SECRET}%2F%22%C3%A9&b=2`,
    `/?token=${SECRET}&token=${SECRET}&next=%2F%3Fcode%3D${SECRET}`,
  ];
  for (const target of targets) await send(server.address().port, target);
  server.close();
  await vi.waitFor(() => expect(log.match(/"query":\{"/g)).toHaveLength(targets.length));
  await expectRedacted(log);
});

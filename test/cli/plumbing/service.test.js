// Every run here names the test's own DNS server, on loopback.
import { createSocket } from 'node:dgram';
import packet from 'dns-packet';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { selectRecord } from '../../../src/cli/plumbing/service.ts';
import { uriscan } from '../run.js';

const record = (target, port, priority = 0, weight = 0) => ({ target, port, priority, weight });
const ZONE = {
  '_irc._tcp.a.test': [record('backup.test', 2, 20, 100), record('main.test', 7000, 10, 1)],
  '_ntp._udp.xn--9ca.test': [record('time.test', 1230)],
  '_irc._tcp.none.test': [record('.', 0)],
  '_irc._tcp.dash.test': [record('-oProxy.test', 1)],
};
const files = {
  rules: 's irc nP d a.test: echo as-given %d %P %U\ns DEFAULT: echo %d %P',
  services: 'ircd 6667/tcp irc # chat\nntp 123/udp\n',
};

const server = createSocket('udp4');
let asked = [];

beforeAll(async () => {
  server.on('message', (message, { port, address }) => {
    const { id, questions } = packet.decode(message);
    const name = questions[0].name.toLowerCase();
    asked.push(name);
    if (name.includes('silent')) return;
    const answers = (ZONE[name] ?? []).map((data) => ({ type: 'SRV', name: questions[0].name, data }));
    server.send(
      packet.encode({ id, type: 'response', flags: answers.length ? 0 : 3, questions, answers }),
      port,
      address,
    );
  });
  await new Promise((resolve) => server.bind(0, '127.0.0.1', resolve));
});
afterAll(() => server.close());

function open(...args) {
  asked = [];
  return uriscan(
    [
      'open',
      '--config',
      'rules',
      '--services',
      'services',
      '--dns-server',
      `127.0.0.1:${server.address().port}`,
      ...args,
    ],
    { files },
  );
}

test.each([
  [['irc://a.test/c'], 'as-given main.test 7000 irc://a.test/c', ['_irc._tcp.a.test']],
  [['ntp://é.test'], 'time.test 1230', ['_ntp._udp.xn--9ca.test']],
  [['irc://b.test'], 'b.test 6667', ['_irc._tcp.b.test']],
  [['irc://silent.test'], 'silent.test 6667', ['_irc._tcp.silent.test']],
  [['irc://dash.test'], 'dash.test 6667', ['_irc._tcp.dash.test']],
  [['other://b.test'], 'b.test ', ['_other._tcp.b.test']],
  [['--no-srv', 'irc://a.test'], 'as-given a.test 6667 irc://a.test', []],
  [['irc://a.test:1'], 'a.test 1', []],
  [['HTTPS://a.test'], 'a.test 443', []],
  [['irc://192.0.2.1'], '192.0.2.1 6667', []],
])('%j runs with %s', async (args, output, queries) => {
  expect(await open(...args)).toMatchObject({ stdout: `${output}\n`, stderr: '', code: 0 });
  expect(asked).toEqual(queries);
});

test('a target of "." means that there is no such service', async () => {
  expect(await open('irc://none.test')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('offers no irc'),
    code: 1,
  });
});

test('records of the lowest priority are chosen in proportion to their weights', () => {
  const shares = (records) => {
    const chosen = Array.from({ length: 100 }, (_, step) => selectRecord(records, () => (step + 0.5) / 100));
    return records.map((each) => chosen.filter((one) => one === each).length);
  };
  expect(shares([record('a', 1, 1, 30), record('b', 1, 2, 900), record('c', 1, 1, 10), record('d', 1, 1, 0)])).toEqual([
    75, 0, 25, 0,
  ]);
  expect(shares([record('a', 1), record('b', 1)])).toEqual([50, 50]);
});

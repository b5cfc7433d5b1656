// Made-up requests, written as logs; questions about them; and the answers, by plain JavaScript that shares nothing with
// the engine and reads the requests themselves, not the logs.
import fc from 'fast-check';

const one = (...values) => fc.constantFrom(...values);
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 8 });
const joined = (arbitrary, separator, maxLength) =>
  fc.array(arbitrary, { maxLength }).map((all) => all.join(separator));

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const segment = one(
  'a',
  'api',
  'É',
  '7',
  '120',
  'a1',
  '',
  'x.png',
  'abcdef0123456789',
  'abcdef012345678',
  UUID,
  `${UUID}0`,
  'l'.repeat(40),
);
const pair = fc.tuple(
  one('a', 'a', 'b', '%61', 'a+b', 'ab', ''),
  one('=1', '=2.5', '=x+y', '=%C3%A9', '=%C3', '=%', '=a=b', '=', ''),
);
const uri = fc
  .tuple(
    one('', '', '', 'http://h.test', 'HTTPS://u:p@H.test:80', 'http://u@[::1]:9', 'http://h.test:'),
    joined(segment, '/', 3),
    fc.option(
      joined(
        pair.map((parts) => parts.join('')),
        '&',
        4,
      ),
      { freq: 2 },
    ),
    one('', '', '#f'),
  )
  .map(([origin, path, query, fragment]) => `${origin}/${path}${query === null ? '' : `?${query}`}${fragment}`);

/** Round the start and the end of summer time in Europe, a new year, and a leap day. */
const MOMENTS = ['2026-03-29T00:59:30Z', '2026-10-25T00:59:30Z', '2026-12-31T23:59:30Z', '2028-02-29T23:59:30Z'].map(
  Date.parse,
);
const moment = fc
  .tuple(one(...MOMENTS), one(0, 0, 1, 29, 30, 61, 3600))
  .map(([start, seconds]) => start + 1000 * seconds);

export const request = fc.record({
  time: fc.oneof({ arbitrary: moment, weight: 12 }, { arbitrary: fc.constant('noon'), weight: 1 }),
  client: one('192.0.2.1', '192.0.2.20', '2001:db8::1'),
  method: one('GET', 'GET', 'POST'),
  href: uri,
  status: one('200', '200', '404', '500'),
  bytes: maybe(fc.oneof(fc.nat(2e9), fc.nat(99)).map(String)),
  agent: maybe(one('Bot/1.0 (a, b)', 'bot', 'é\tx', 'say "hi"')),
  referer: maybe(uri.filter((text) => !text.startsWith('//'))),
  cost: maybe(one('0.1', '0.2', '-1.75', '2e-3', '12', '.5', 'much', '1.')),
});

const iso = (time) => (typeof time === 'number' ? new Date(time).toISOString() : time);

function apacheTime(time) {
  if (typeof time !== 'number') return `${time} +0000`;
  const [, day, month, year, clock] = new Date(time - 90 * 60_000).toUTCString().split(' ');
  return `${day}/${month}/${year}:${clock} -0130`;
}

const COLUMNS = ['time', 'client', 'method', 'href', 'status', 'bytes', 'agent', 'referer', 'cost'];
const csvCell = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : (text ?? ''));

/** For each format: the options that read it, its header, and a request as its line. */
export const FORMATS = {
  text: {
    options: {
      logFormat:
        '$remote_addr [$time_local] "$request" $status $body_bytes_sent "$http_user_agent" "$http_referer" $cost',
    },
    header: '',
    lineOf: (each) =>
      `${each.client} [${apacheTime(each.time)}] "${each.method} ${each.href} HTTP/1.1" ${each.status} ${each.bytes ?? '-'} ${JSON.stringify(each.agent ?? '-')} "${each.referer ?? '-'}" ${each.cost ?? '-'}\n`,
  },
  jsonl: {
    options: { format: 'jsonl' },
    header: '',
    lineOf: (each) => `${JSON.stringify({ ...each, time: iso(each.time) })}\n`,
  },
  csv: {
    options: { format: 'csv' },
    header: `${COLUMNS}\n`,
    lineOf: (each) => `${COLUMNS.map((name) => csvCell(name === 'time' ? iso(each.time) : each[name]))}\n`,
  },
};

const PARTS = [
  'scheme',
  'authority',
  'userinfo',
  'username',
  'password',
  'host',
  'port',
  'path',
  'query',
  'fragment',
  'hierPart',
];
const KEYS = [
  ...COLUMNS,
  ...PARTS,
  'path',
  'route',
  'route',
  'day',
  'hour',
  'minute',
  'referer.host',
  'referer.route',
  'referer.param:a',
  'param:a',
  'param:a',
  'param:a b',
  'param:',
];
const condition = fc.oneof(
  fc.tuple(
    one(...KEYS),
    one('=', '!='),
    joined(one('*', '*', '?', '/', 'a', '1', '2', 'É', 'é', '[0-4]', '[!a]', 'H', '.test', 'T'), '', 3),
  ),
  fc.tuple(one(...KEYS), one('~', '!~'), one('a', 'A1', 'é', '?', '*', '', 'H.TEST', '[')),
  fc.tuple(one('status', 'method'), one('=', '!='), one('4xx', '200,5xx', 'GET,POST', 'P*,404')),
  fc.tuple(one('bytes', 'cost', 'status', 'param:a'), one('>', '>=', '<', '<='), one('0.1', '1', '-2', '50', '404')),
);

/** The costs and the statuses lie far apart, so their percentiles are exact. */
const MEASURES =
  'count count sum:bytes sum:cost mean:cost min:cost max:bytes max:cost distinct:client distinct:param:a p50:cost p1:status p99:cost';

export const question = fc.record(
  {
    by: fc.uniqueArray(one(...KEYS), { maxLength: 3 }),
    measures: fc.uniqueArray(one(...MEASURES.split(' ')), { minLength: 1, maxLength: 4 }),
    where: fc.array(
      condition.map((parts) => parts.join('')),
      { maxLength: 2 },
    ),
    since: one('2026-03-29T01:00Z', '2026-10-25T03:00+02:00'),
    until: one('2027-01-01T00:00:00Z', '2026-10-25T01:00:31Z'),
    timeZone: one('Europe/Berlin', 'America/St_Johns', 'UTC'),
    top: fc.integer({ min: 1, max: 5 }),
  },
  { requiredKeys: ['by', 'measures'] },
);

function partsOf(href) {
  const [, scheme, hierPart, authority, path, query, fragment] =
    /^(?:([a-z]+):)?((?:(?<=:)\/\/([^/]*))?([^?#]*))(?:\?([^#]*))?(?:#(.*))?$/i.exec(href);
  const [, userinfo, username, password, host, port] =
    authority === undefined ? [] : /^(?:(([^:@]*)(?::(.*))?)@)?(\[.*\]|[^:]*)(?::(.*))?$/.exec(authority);
  return { scheme, hierPart, authority, userinfo, username, password, host, port, path, query, fragment };
}

const decoded = (text) => text.replaceAll('+', ' ').replace(/%C3%A9|%61/g, decodeURIComponent);
const isId = (text) => /^(\d+|[\da-f]{16,})$/.test(text) || text === UUID;

const clocks = new Map();
function clockOf(time, timeZone = 'UTC') {
  const name = `${time} ${timeZone}`;
  if (!clocks.has(name)) clocks.set(name, new Date(time).toLocaleString('sv', { timeZone }).replace(' ', 'T'));
  return clocks.get(name);
}

/** A row's values for a key. `fail` hears of one that cannot be read. */
function valuesOf(row, key, timeZone, fail) {
  if (key.startsWith('referer.')) return row.referer ? valuesOf({ href: row.referer }, key.slice(8)) : [];
  const parts = partsOf(row.href);
  if (key.startsWith('param:')) {
    const pairs = (parts.query ?? '')
      .split('&')
      .filter(Boolean)
      .map((each) => /^([^=]*)=?(.*)$/.exec(each));
    return pairs.filter(([, name]) => decoded(name) === key.slice(6)).map(([, , value]) => decoded(value));
  }
  if (key === 'route')
    return [
      parts.path
        .split('/')
        .map((each) => (isId(each) ? '{id}' : each))
        .join('/'),
    ];
  if (!['time', 'day', 'hour', 'minute'].includes(key)) return [row[key] ?? parts[key] ?? []].flat();
  if (typeof row.time !== 'number') return fail() ?? [];
  return [
    key === 'time' ? iso(row.time) : clockOf(row.time, timeZone).slice(0, { day: 10, hour: 13, minute: 16 }[key]),
  ];
}

export function globPattern(glob, flags) {
  const pieces = { '*': '.*', '?': '.', '.': '\\.', '[!': '[^' };
  return new RegExp(`^${glob.replace(/[*?.]|\[!/g, (piece) => pieces[piece])}$`, flags);
}

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** One measure of a group's values, each of which came `times` times. */
function measureOf(name, all, times) {
  const [kind] = name.split(':');
  if (kind === 'count') return all.length * times;
  if (all.length === 0) return null;
  if (kind === 'distinct') return new Set(all).size;
  // In thousandths, which add up exactly.
  const sum = all.reduce((total, each) => total + Math.round(1000 * each), 0);
  if (kind === 'sum') return Number.isInteger(sum / 1000) ? (sum / 1000) * times : (sum * times) / 1000;
  if (kind === 'mean') return sum / (1000 * all.length);
  const percent = { min: 0, max: 100 }[kind] ?? Number(kind.slice(1));
  const rank = Math.max(Math.ceil((percent * all.length * times) / 100), 1);
  return all.sort((a, b) => a - b)[Math.floor((rank - 1) / times)];
}

/** What `queryLog` should say of the requests, were each of them logged `times` times. */
export function plainAnswer(requests, { by, measures, where = [], since, until, timeZone, top }, times = 1) {
  const groups = new Map(by.length === 0 ? [['[]', {}]] : []);
  const answer = { read: requests.length * times, matched: 0, failed: 0 };
  for (const row of requests) {
    let hasFailed = false;
    const fail = () => {
      hasFailed = true;
    };
    const values = (key) => valuesOf(row, key, timeZone, fail);
    const numberOf = (key) => {
      const [text] = values(key);
      if (text && (Number.isNaN(Number(text)) || text.endsWith('.'))) fail();
      else if (text) return Number(text);
    };
    const holds = (text) => {
      const [, key, operator, value] = /^(.*?)(!=|>=|<=|=|>|<|!~|~)(.*)$/.exec(text);
      const some = (test) => values(key).length > 0 && values(key).some(test) === (operator[0] !== '!');
      if (operator.endsWith('~')) return some((each) => each.toLowerCase().includes(value.toLowerCase()));
      if (!operator.includes('>') && !operator.includes('<')) {
        const globs = value.replace(/xx/g, '??').split(',');
        return some((each) =>
          globs.some((glob) => globPattern(glob, /host|scheme/.test(key) ? 'isu' : 'su').test(each)),
        );
      }
      const meets = (number) => {
        const difference = number - Number(value);
        return { '>': difference > 0, '>=': difference >= 0, '<': difference < 0, '<=': difference <= 0 }[operator];
      };
      return values(key).some((each) => each && !each.endsWith('.') && meets(Number(each))) || meets(numberOf(key));
    };
    const time = () => Date.parse(values('time')[0]);
    if (where.every(holds) && (!since || time() >= Date.parse(since)) && (!until || time() < Date.parse(until))) {
      answer.matched += times;
      const taken = measures.map((name) => {
        const key = name.slice(name.indexOf(':') + 1);
        return name === 'count' ? [1] : name.startsWith('distinct') ? values(key) : [numberOf(key) ?? []].flat();
      });
      const lists = by.map(values);
      for (const cells of lists.reduce(
        (all, list) => all.flatMap((head) => list.map((value) => [...head, value])),
        [[]],
      )) {
        const group = groups.get(JSON.stringify(cells)) ?? {};
        groups.set(JSON.stringify(cells), group);
        measures.forEach((name, place) => {
          group[name] ??= [];
          group[name].push(...taken[place]);
        });
      }
    }
    if (hasFailed) answer.failed += times;
  }
  const rows = Array.from(groups, ([cells, group]) => ({
    ...Object.fromEntries(JSON.parse(cells).map((cell, index) => [by[index], cell])),
    ...Object.fromEntries(measures.map((name) => [name, measureOf(name, group[name] ?? [], times)])),
  }));
  const size = (row) => row[measures[0]] ?? -Number.MAX_VALUE;
  rows.sort((a, b) => size(b) - size(a) || by.reduce((order, key) => order || byBytes(a[key], b[key]), 0));
  return { ...answer, rows: rows.slice(0, top) };
}

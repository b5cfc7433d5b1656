import fc from 'fast-check';
import { decodeComponent, parseUri, UriBuilder, UriError } from 'uriscan';
import { expect, test } from 'vitest';
import { nasty } from './support/arbitraries.js';

const empty = new UriBuilder();
const site = empty.addScheme('https').addHost('h');
const from = (text) => UriBuilder.from(text);

test.each(
  [
    [site.addCredentials('a:b@', 'c/%41').addPort(8443), 'https://a%3Ab%40:c%2F%2541@h:8443'],
    [site.addCredentials('a').addHost('::1'), 'https://a@[::1]'],
    [empty.addPath('a b/%41%?').addHost('h'), '//h/a%20b/%41%25%3F'],
    [empty.addScheme('mailto').addPath('a@b'), 'mailto:a@b'],
    [empty.addPath('a:b/c:d'), 'a%3Ab/c:d'],
    [site.addPath('/a/').extendPath('/b').extendPath('c/').addSegments('d/e', '%41'), 'https://h/a/b/c/d%2Fe/%2541'],
    [site.addSegments('', 'a'), 'https://h//a'],
    [site.addQuery('a=%41 #').addFragment('#%41'), 'https://h?a=%41%20%23#%23%41'],
    [site.addQuery('old').addQueryFrom({ 'a b': 'c+d', n: [1, 2], none: null }), 'https://h?a+b=c%2Bd&n=1&n=2'],
    [from('?x=%7e+&&y').extendQueryWith(new URLSearchParams('z=1')), '?x=%7e+&&y&z=1'],
    [from('?utm_a=1&b=%7e&%75tm_c&gclid').removeQuery('utm_*', 'gcli?'), '?b=%7e'],
    [from('/?a').removeQuery('*'), '/'],
    [from('?b=2&%61=%7e&b=1&B').sortQuery(), '?B&%61=%7e&b=2&b=1'],
    [from(new URL('http://h/a')).addSegments('b'), 'http://h/a/b'],
    [from('http://é/é'), 'http://xn--9ca/%C3%A9'],
    [site, 'https://h'],
  ].map(([builder, href]) => ({ builder, href })),
)('builds $href', ({ builder, href }) => {
  expect(builder.finalize()).toEqual(parseUri(href));
});

test.each([
  () => site.addSegments('..'),
  () => site.addSegments('.'),
  () => site.addPort(65536),
  () => site.addPort('8x'),
  () => site.addScheme('a b'),
  () => site.addHost('h:80'),
  () => site.addHost('[::g]'),
  () => site.addFragment('\ud800'),
  () => empty.addPort(1).finalize(),
  () => empty.addPath('//h').finalize(),
  () => empty.addSegments('', 'a').finalize(),
])('refuses %s', (action) => {
  expect(action).toThrow(UriError);
});

test('whatever goes in reads back, or is refused', () => {
  const data = nasty.map((text) => text.toWellFormed());
  const parts = fc.record({
    credentials: fc.tuple(data, data),
    host: data.map((text) => text.replace(/^\[|:/g, '')),
    segments: fc.array(data, { minLength: 1, maxLength: 3 }),
    pairs: fc.array(fc.tuple(data, data), { maxLength: 3 }),
    fragment: data,
  });
  fc.assert(
    fc.property(parts, ({ credentials, host, segments, pairs, fragment }) => {
      const build = () =>
        site
          .addFragment(fragment)
          .addQueryFrom(pairs)
          .addSegments(segments)
          .addHost(host)
          .addCredentials(...credentials)
          .finalize();
      if (host[0] === '[' || segments.some((segment) => /^\.\.?$/.test(segment)))
        return void expect(build).toThrow(UriError);
      const read = parseUri(build().href);
      expect([read.username, read.password, read.host].map(decodeComponent)).toEqual([...credentials, host]);
      expect([read.pathSegments(), read.queryParams(), read.port]).toEqual([segments, pairs, null]);
      expect(decodeComponent(read.fragment)).toBe(decodeComponent(fragment));
    }),
  );
});

test('a path without a host stays a path', () => {
  fc.assert(
    fc.property(nasty, (path) => {
      const build = () => empty.addPath(path).finalize();
      if (path.startsWith('//') || !path.isWellFormed()) expect(build).toThrow(UriError);
      else expect(decodeComponent(parseUri(build().href).path)).toBe(decodeComponent(path));
    }),
  );
});

test.each([
  ['a*c', 'abbc', true],
  ['a*c', 'abcd', false],
  ['?', '🚀', true],
  ['[a-c]x', 'bx', true],
  ['[!a-c]', 'b', false],
  ['\\*', 'a', false],
  ['\\*', '*', true],
  ['a[]', 'a[]', true],
  ['a.b', 'axb', false],
  [`${'*a'.repeat(20)}b`, 'a'.repeat(2000), false],
])('the glob %s on %s', (glob, key, matches) => {
  expect(
    empty
      .addQueryFrom([[key, '']])
      .removeQuery(glob)
      .finalize().query === null,
  ).toBe(matches);
});

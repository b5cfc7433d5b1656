// The builder's edits for a worker's chores, and the builder as a reference.
import fc from 'fast-check';
import * as uriscan from 'uriscan';
import { equal, resolveComponents, serialize } from 'uriscan/compat';
import { isSameSite, registrableDomain } from 'uriscan/domain';
import { compose } from 'uriscan/grammar';
import { parseMailto, toFilePath } from 'uriscan/schemes';
import { parseTemplate } from 'uriscan/template';
import { describe, expect, test } from 'vitest';
import { valid } from './support/arbitraries.js';

const { parseUri, UriBuilder, UriError, Validator } = uriscan;

describe('mergeQuery', () => {
  test.each([
    ['/?a=1&b=%7e+&a=2&c', { a: 'x y', d: 4 }, '/?a=x+y&b=%7e+&c&d=4'],
    ['/?a=1&b=2&c=3&d=4#f', { a: null, b: undefined, c: [] }, '/?d=4#f'],
    ['/?a=1', { a: null }, '/'],
    ['/?', { a: null }, '/?'],
    ['/?a=1&&b', {}, '/?a=1&&b'],
    ['/?a=1&b', { a: [2, 3], b: '' }, '/?a=2&a=3&b='],
    ['/?utm_a=1&utm_*=2', { 'utm_*': null }, '/?utm_a=1'],
    ['/?page%5Bsize%5D=1&a+b=2', { 'page[size]': 9, 'a b': null }, '/?page%5Bsize%5D=9'],
    ['/?t=0&u=1', new URLSearchParams('t=1&v=2&t=3'), '/?t=1&t=3&u=1&v=2'],
    ['/?__proto__=1&constructor=2', new Map([['__proto__', 3]]), '/?__proto__=3&constructor=2'],
    ['mailto:a@b.example?a+b=1', { 'a b': 'c d' }, 'mailto:a@b.example?a+b=1&a%20b=c%20d'],
    ['https://a.example', { next: '//b.example/#&' }, 'https://a.example?next=//b.example/%23%26'],
  ])('%s with %j', (start, pairs, href) => {
    expect(new UriBuilder(start).mergeQuery(pairs).href).toBe(href);
  });

  test('it takes the options of pairs, and refuses what holds no pairs', () => {
    expect(new UriBuilder('/').mergeQuery({ a: 'b c' }, { space: '%20' }).href).toBe('/?a=b%20c');
    for (const pairs of [
      'a=1',
      null,
      undefined,
      ['a'],
      { a: { b: 1 } },
      [[1, null]],
      new URL('a:?b'),
      new UriBuilder('?a'),
    ])
      expect(() => new UriBuilder('/').mergeQuery(pairs)).toThrow(TypeError);
  });

  test('it is setQueryParam for each key', () => {
    const query = fc.array(fc.constantFrom('a', 'b', '=1', '&', '&', '+', '%61', '%20', '%FF'), { maxLength: 10 });
    const values = fc.oneof(fc.constantFrom(null, '', 'x y', 7), fc.array(fc.constantFrom('é', '&'), { maxLength: 2 }));
    const record = fc.dictionary(fc.constantFrom('a', 'b', 'ab', ' ', '', '%FF', 'c', 'd', 'e', 'f'), values);
    fc.assert(
      fc.property(query, record, (pieces, pairs) => {
        const start = new UriBuilder(`/?${pieces.join('')}#f`);
        const inTurn = Object.entries(pairs).reduce(
          (builder, [key, value]) => builder.setQueryParam(key, value ?? []),
          start,
        );
        // Empty pairs are dropped by whichever edit finds its key.
        const written = (builder) => builder.finalize().query?.split('&').filter(Boolean) ?? [];
        expect(written(start.mergeQuery(pairs))).toEqual(written(inTurn));
      }),
    );
  });

  test('many keys take one pass over a long query', () => {
    // A pass for each key would look at ten thousand million pairs.
    const pairs = Array.from({ length: 100_000 }, (_, index) => [`k${index}`, index]);
    const builder = new UriBuilder('/').setQueryFrom(pairs);
    expect(builder.mergeQuery(pairs.toReversed()).href === builder.href).toBe(true);
  });
});

describe('setTrailingSlash', () => {
  test.each([
    ['https://a.example/a?b/#c/', 'https://a.example/a/?b/#c/', 'https://a.example/a?b/#c/'],
    ['/a//b///', '/a//b///', '/a//b'],
    ['/', '/', '/'],
    ['https://a.example///', 'https://a.example///', 'https://a.example/'],
    ['https://a.example?q', 'https://a.example/?q', 'https://a.example?q'],
    ['a/', 'a/', 'a'],
    ['/a%2F', '/a%2F/', '/a%2F'],
    ['/.//b.example/', '/.//b.example/', '/.//b.example'],
  ])('%s', (start, withOne, without) => {
    expect([true, false].map((present) => new UriBuilder(start).setTrailingSlash(present).href)).toEqual([
      withOne,
      without,
    ]);
  });

  test.each([
    [[''], '//h/', '//h/'],
    [['', ''], '//h//', '//h/'],
    [['a', ''], '//h/a/', '//h/a'],
    [['a'], '//h/a/', '//h/a'],
  ])('after the segments %j', (segments, withOne, without) => {
    const builder = new UriBuilder().addSegments(segments);
    expect([true, false].map((present) => builder.setTrailingSlash(present).setHost('h').href)).toEqual([
      withOne,
      without,
    ]);
  });

  test('a later segment gets one slash', () => {
    for (const present of [true, false])
      expect(new UriBuilder('/a/').setTrailingSlash(!present).setTrailingSlash(present).addSegments('b').href).toBe(
        '/a/b',
      );
  });

  test('it takes only a boolean', () => {
    for (const present of [undefined, null, 'false', 1])
      expect(() => new UriBuilder('/a').setTrailingSlash(present)).toThrow(TypeError);
  });

  test('only the end of the path changes', () =>
    fc.assert(
      fc.property(valid('uri'), fc.boolean(), (text, present) => {
        const parts = parseUri(text).toParts();
        const path = present ? parts.path.replace(/(?<!\/)$/, '/') : parts.path.replace(/(?<=.)\/+$/, '');
        expect(parseUri(new UriBuilder(text).setTrailingSlash(present)).toParts()).toEqual({ ...parts, path });
      }),
    ));
});

describe('a builder as a reference', () => {
  const builder = new UriBuilder('https://www.example.com/users').addSegments(7).mergeQuery({ token: 'a b' });
  const reference = builder.finalize();

  test('it has the text of what it finalizes to', () => {
    expect([builder.href, JSON.stringify({ builder })]).toEqual([
      'https://www.example.com/users/7?token=a+b',
      '{"builder":"https://www.example.com/users/7?token=a+b"}',
    ]);
    expect(() => new UriBuilder().setPort(80).href).toThrow(UriError);
  });

  const OF_ONE_INPUT = /^(parse|tryParse|isValid|normalize|to|canonicalize|redact|uri|iri|address)[A-Z]/;
  test.each([
    ...Object.entries(uriscan).filter(([name]) => OF_ONE_INPUT.test(name)),
    ['urlparse', (given) => uriscan.urlparse(given).geturl()],
    ['resolveUri', (given) => uriscan.resolveUri(given, given)],
    ['equals', (given) => reference.equals(given)],
    ['relativeTo', (given) => reference.relativeTo(given)],
    ['UriBuilder', (given) => new UriBuilder(given).mergeQuery({ next: given }).href],
    ['Validator', (given) => new Validator().allowSchemes('https').validate(given)],
    ['match', (given) => parseTemplate('/users/{id}{?token}').match(given).id],
    ['expand', (given) => parseTemplate('{?next}').expand({ next: given })],
    ['compose', (given) => compose(given)],
    [
      'uriscan/compat',
      (given) => [serialize(given), equal(given, given.href), resolveComponents(given, given, {}, true)],
    ],
    ['uriscan/domain', (given) => [registrableDomain(given), isSameSite(given, given)]],
  ])('%s', (_, use) => {
    expect(use(builder)).toEqual(use(reference));
  });

  test('uriscan/schemes', () => {
    expect(toFilePath(new UriBuilder('file:///').addSegments('a b'))).toBe('/a b');
    expect(parseMailto(new UriBuilder('mailto:a@b.example')).to).toEqual(['a@b.example']);
  });
});

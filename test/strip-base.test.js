import fc from 'fast-check';
import { normalizeUri, parseIri, parseUri, stripBase, UriBuilder, UriError, UriSyntaxError } from 'uriscan';
import { expect, test } from 'vitest';
import { caught } from './support/caught.js';

test.each([
  ['https://a.example/docs/x?q', '/docs', '/x?q'],
  ['/docs', '/docs', '/'],
  ['/docs?q#f', '/docs/', '/?q#f'],
  ['/docs/', '/docs', '/'],
  ['/docs/x/', '/docs/', '/x/'],
  ['/docs-old', '/docs', null],
  ['/doc', '/docs', null],
  ['/Docs/x', '/docs', null],
  ['/docs%2Fx', '/docs', null],
  ['/docs/%2e%2e/admin', '/docs', null],
  ['/docs/../docs/a/.%2E/%7eb%2f', '/d%6Fcs', '/~b%2F'],
  ['/docs//b.example', '/docs', '/.//b.example'],
  ['/docs/a/..//b.example', '/docs', '/.//b.example'],
  ['/.//b.example', '/', '/.//b.example'],
  ['https://a.example//x/y', '/.//x', '/y'],
  ['/docs/x?%7e=%2f#%7e', '/docs', '/x?%7e=%2f#%7e'],
  ['/docs/a b?c[]=100%', '/docs', '/a%20b?c%5B%5D=100%25'],
  ['/caf%c3%a9/é', '/café', '/%C3%A9'],
  ['https://a.example', '/', '/'],
  ['https://a.example?q', 'https://a.example', '/?q'],
  ['/x', '', '/x'],
  ['/docs/x', '/docs?a#b', '/x'],
  ['', '/', null],
  ['docs/x', '/docs', null],
  ['../docs/x', '/', null],
  ['mailto:a@b.example', '/', null],
  ['HTTPS://me@A.example:0443/docs/x', 'https://a.example/docs', '/x'],
  ['https://xn--bcher-kva.example/docs/x', 'https://bücher.example/docs', '/x'],
  ['http://[2001:DB8:0::1]/x', 'http://[2001:db8::1]:80', '/x'],
  ['http://a.example/docs/x', 'https://a.example/docs', null],
  ['https://a.example:8443/docs/x', 'https://a.example/docs', null],
  ['https://a.example.test/docs/x', 'https://a.example', null],
  ['https://a.example@b.example/docs/x', 'https://a.example/docs', null],
  ['/docs/x', 'https://a.example/docs', null],
  ['//a.example/docs/x', 'https://a.example/docs', null],
  ['https://a.example/docs/x', '//a.example:443/docs', '/x'],
  ['https://b.example/docs/x', '//a.example/docs', null],
  ['file://h/docs/x', 'file:/docs', null],
  ['/docs/..\\admin', '/docs', null],
  ['/docs/.\t./admin', '/docs', null],
  ['/docs/x?a\n', '/docs', null],
  ['/docs/x#\r', '/docs', null],
  ['https://a.example\\@b.example/docs', '/docs', null],
  ['/docs/.. ', '/docs', null],
  ['/docs/%2e%2e\0', '/docs', null],
  ['/docs/x?q=C:\\a', '/docs', null],
  ['/docs/x#\\', '/docs', null],
  ['/docs/x?q=C:%5Ca #%5C', '/docs', '/x?q=C:%5Ca%20#%5C'],
  ['https:///docs/x', '/docs', null],
  ['HTTPS:/docs/x', '/docs', null],
  ['///docs/x', '/docs', null],
  ['file:///docs/x', '/docs', '/x'],
])('%j below %j is %j', (input, base, rest) => {
  expect(stripBase(input, base)).toBe(rest);
  expect(stripBase(new TextEncoder().encode(input), new TextEncoder().encode(base))).toBe(rest);
});

test('references, builders and URLs are taken, and stay as they were', () => {
  const iri = parseIri('https://a.example/docs/%C3%A9');
  expect(stripBase(iri, new URL('https://a.example/docs'))).toBe('/%C3%A9');
  expect(stripBase(new UriBuilder(iri), parseUri('/docs'))).toBe('/%C3%A9');
  expect(iri.normalize().path).toBe('/docs/é');
});

test('bad input is an error, each time that it is given', () => {
  for (const [input, base] of [
    [7, '/'],
    ['/', undefined],
    [null, '/'],
    ['/', {}],
  ])
    expect(() => stripBase(input, base)).toThrow(TypeError);
  for (const base of ['docs', 'docs', './docs', 'localhost:3000/docs'])
    expect(caught(() => stripBase('/docs', base))).toEqual(
      new UriError('the base must start with "/" or have a host, as in "/docs"'),
    );
  for (const base of ['/docs\n', '/docs\\']) expect(caught(() => stripBase('/docs', base)).index).toBe(5);
  for (const given of [
    ['http://a:b/', '/'],
    ['/', 'http://a:b/'],
  ]) {
    const error = caught(() => stripBase(...given));
    expect([error instanceof UriSyntaxError, error.index]).toEqual([true, 9]);
  }
});

const PIECES = ['/', '/', '/', '.', '..', '%2e', '%2E', '%', '2e', '%2f', '%5c', 'docs', 'a', 'b.example', ':', '@'];
const ODD = ['\\', '\t', '\n', '\r', ' ', '\0', '?', '#', ';', '|', 'é', '。'];
const piece = fc.oneof(
  { arbitrary: fc.constantFrom(...PIECES), weight: 8 },
  { arbitrary: fc.constantFrom(...ODD), weight: 1 },
);
const tail = fc.array(piece, { maxLength: 9 }).map((pieces) => pieces.join(''));
const ORIGIN = 'https://a.example';

test('URL never reads the base joined with the result as outside the base', () => {
  let below = 0;
  const [origin, prefix] = [fc.constantFrom('', ORIGIN), fc.constantFrom('/docs', '/docs/a', '/a//docs')];
  const law = (inputOrigin, baseOrigin, path, rest) => {
    const result = stripBase(`${inputOrigin}${path}/${rest}`, baseOrigin + path);
    if (result === null) return;
    below++;
    const joined = new URL(baseOrigin + path + result, ORIGIN);
    expect([joined.origin, `${joined.pathname}/`.startsWith(`${path}/`)]).toEqual([ORIGIN, true]);
    expect(`${new URL(`${inputOrigin}${path}/${rest}`, ORIGIN).pathname}/`.startsWith(`${path}/`)).toBe(true);
    expect([new URL(result, ORIGIN).origin, parseUri(result).authority]).toEqual([ORIGIN, null]);
  };
  fc.assert(fc.property(origin, origin, prefix, tail, law), { numRuns: 3000 });
  expect(below).toBeGreaterThan(1000);
});

test('nothing below the base is refused or changed', () =>
  fc.assert(
    fc.property(tail, (rest) => {
      fc.pre(!/[\\\t\n\r]|[\0 ]$/.test(rest));
      const input = `${ORIGIN}/docs/${rest}`;
      const normal = normalizeUri(input);
      const result = stripBase(input, '/docs');
      if (normal.startsWith(`${ORIGIN}/docs/`)) expect(normalizeUri(`${ORIGIN}/docs${result}`)).toBe(normal);
      else if (!/^\/docs($|[?#])/.test(normal.slice(ORIGIN.length))) expect(result).toBeNull();
    }),
  ));

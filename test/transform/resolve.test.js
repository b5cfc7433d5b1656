import fc from 'fast-check';
import { parseIri, parseUri, ResolutionError, resolveIri, resolveUri, UriSyntaxError } from 'uriscan';
import { expect, test } from 'vitest';
import { absolute, valid } from '../support/arbitraries.js';
import { resolve } from '../support/resolution-oracle.js';

test.each([
  ['uri', resolveUri, parseUri],
  ['iri', resolveIri, parseIri],
])('%s: the result is that of RFC 3986 §5.2', (kind, resolveText, parse) => {
  fc.assert(
    fc.property(absolute(kind), valid(kind), fc.boolean(), (base, reference, strict) => {
      const target = resolve(base, reference, strict);
      expect(resolveText(base, reference, { strict })).toBe(target);
      expect(parse(base).resolve(reference, { strict })).toEqual(parse(target));
      expect(parse(reference).resolveWith(base, { strict }).href).toBe(target);
    }),
  );
});

test('every short path of dots, slashes and letters', () => {
  let paths = [''];
  for (let length = 0; length < 6; length++)
    paths = ['', ...paths.flatMap((path) => [...'./a'].map((next) => next + path))];
  for (const base of ['s://h', 's://h/b/../c/d?q', 's:', 's:b/c', 's:/', 's:../b', 's:/.//b']) {
    expect(paths.map((path) => resolveUri(base, path))).toEqual(paths.map((path) => resolve(base, path)));
  }
});

test('a repeated base is not mixed up between URIs and IRIs', () => {
  expect([resolveIri, resolveUri, resolveIri].map((each) => each('http://a/é/', 'b'))).toEqual([
    'http://a/é/b',
    'http://a/%C3%A9/b',
    'http://a/é/b',
  ]);
  expect(resolveIri('http://é/', 'b')).toBe('http://é/b');
  expect(() => resolveUri('http://é/', 'b')).toThrow(UriSyntaxError);
});

test.each([
  ['http://a/b/c/g', 'g'],
  ['http://a/b/c/', './'],
  ['http://a/b/g', '../g'],
  ['http://a/g', '/g'],
  ['http://a/b/c/d?q', ''],
  ['http://a/b/c/d?y', '?y'],
  ['http://a/b/c/d?q#f', '#f'],
  ['http://a/b/c/d', 'd'],
  ['http://a/b/c/x:y', './x:y'],
  ['http://a', '//a'],
  ['http://z/g', '//z/g'],
  ['ftp://a/b', 'ftp://a/b'],
])('%s relative to http://a/b/c/d?q is %j', (target, reference) => {
  expect(parseUri(target).relativeTo('http://a/b/c/d?q').href).toBe(reference);
});

test('relativeTo resolves back, and is never longer than the target', () => {
  fc.assert(
    fc.property(absolute('uri'), valid('uri'), (base, reference) => {
      const target = resolve(base, resolve(base, reference));
      const short = parseUri(target).relativeTo(base).href;
      expect(resolve(base, short)).toBe(target);
      expect(short.length).toBeLessThanOrEqual(target.length);
    }),
  );
});

test("a base's last segment is found at any length, and no slash outside its path is taken for its start", () => {
  const lengths = [...Array(70).keys(), 5000];
  for (const head of ['s:', 's:d/', 's://h', 's://h/', 's://h/d/', 's://h/é/', 's://h/ /']) {
    for (const tail of ['', '?/', '#/']) {
      const bases = lengths.map((length) => head + 'p'.repeat(length) + tail);
      // Twice each, since a repeated base is not scanned again.
      const targets = bases.map((base) => [resolveIri(base, 'x'), resolveIri(base, '../y/z')]);
      const repaired = bases.map((base) => base.replace(' ', '%20'));
      expect(targets).toEqual(repaired.map((base) => [resolve(base, 'x'), resolve(base, '../y/z')]));
    }
  }
});

test('climbing past the root does not search the host again for each step', () => {
  // That would take a million times a million steps, and so never end.
  const origin = `http://${'a'.repeat(1e6)}/`;
  expect(resolveUri(`${origin}b/c`, `${'../'.repeat(1e6)}x`) === `${origin}x`).toBe(true);
});

const relativeBase = { relativeBase: true };

test.each([
  ['/docs/a/', '../b', '/docs/b'],
  ['/docs/a?q#f', '', '/docs/a?q'],
  ['/a', '../../b', '/b'],
  ['', 'a/./b', 'a/b'],
  ['', '', ''],
  ['a/b', '../../c', '../c'],
  ['..', 'c', '../c'],
  ['/a/b/..', 'c', '/a/c'],
  ['a/b', '../c:d', './c:d'],
  ['/a/', '..//b.example', '/.//b.example'],
  ['a/', '..//b.example', './/b.example'],
  ['//a.example', 'b', '//a.example/b'],
  ['/a', 'https://b.example/../c', 'https://b.example/c'],
  ['https://a.example/b/', 'c', 'https://a.example/b/c'],
])('with relativeBase, %j and %j give %j', (base, reference, target) => {
  expect([
    resolveUri(base, reference, relativeBase),
    resolveIri(base, reference, relativeBase),
    parseUri(base).resolve(reference, relativeBase).href,
    parseIri(reference).resolveWith(base, relativeBase).href,
  ]).toEqual(Array(4).fill(target));
});

test('without relativeBase, a base that was accepted with it is still refused', () => {
  resolveUri('/a/', 'b', relativeBase);
  for (const options of [undefined, { relativeBase: false }])
    expect(() => resolveUri('/a/', 'b', options)).toThrow(ResolutionError);
});

test('against any page, the result for a relative base has the target that two resolutions give', () => {
  const path = fc.array(fc.constantFrom('/', '/', '.', '..', 'a', 'b.example', '?q'), { maxLength: 7 });
  const relative = fc.oneof(
    path.map((pieces) => pieces.join('')),
    valid('uri').filter((text) => parseUri(text).scheme === null),
  );
  const page = 'https://a.example/1/2/3?4';
  const law = (base, reference) => {
    expect(resolve(page, resolveUri(base, reference, relativeBase))).toBe(resolve(resolve(page, base), reference));
  };
  fc.assert(fc.property(relative, relative, law), { numRuns: 2000 });
});

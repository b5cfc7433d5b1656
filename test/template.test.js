import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { UriError } from 'uriscan';
import { parseTemplate, TemplateError } from 'uriscan/template';
import { expect, test } from 'vitest';
import { caught } from './support/caught.js';
import { DATA, HAS_DATA } from './support/engine.js';

test.skipIf(!HAS_DATA)('the suite of uri-templates', () => {
  const groups = readdirSync(`${DATA}/uri-templates`).flatMap((name) =>
    Object.values(JSON.parse(readFileSync(`${DATA}/uri-templates/${name}`, 'utf8'))),
  );
  expect(groups.length).toBeGreaterThan(10);
  for (const { variables, testcases } of groups) {
    for (const [text, expected] of testcases) {
      const expand = () => parseTemplate(text).expand(variables);
      if (expected === false) expect(expand, text).toThrow(TemplateError);
      else expect([expected].flat(), text).toContain(expand());
    }
  }
});

test.each([
  ['/é/{a}{+a}{?b*,c,constructor}', { a: "'/%41", b: new Map([['k', 0]]), c: [] }, "/%C3%A9/%27%2F%2541'/%41?k=0"],
  ['{a:1}{;b,c*}{#d*}', { a: '🚀x', b: '', c: [1, null, false], d: { k: 'v' } }, '%F0%9F%9A%80;b;c=1;c=false#k=v'],
])('%s', (text, values, expected) => expect(parseTemplate(text).expand(values)).toBe(expected));

test.each([
  ['/{a', 1],
  ['/a}', 2],
  ['/{a b}', 3],
  ['/{}', 2],
  ['/{a:0}', 3],
  ['/ ', 1],
  ['/%4', 1],
])('%j is refused at %i', (text, index) => {
  const error = caught(() => parseTemplate(text));
  expect([error instanceof UriError, error.code, error.index]).toEqual([true, 'ERR_URI_TEMPLATE', index]);
});

test.each([[[1]], new Date(0), '\ud800', () => {}].map((a) => [a]))('the value %s is refused', (a) => {
  expect(caught(() => parseTemplate('/{a}').expand({ a }))).toMatchObject({ index: 2 });
});

test.each([
  ['/u/{id}{?a,b*}', '/u/7', { id: '7' }],
  ['/u/{id}{?a,b*}', '/%75/%C3%A9?x=1&b=2&a=p+q&b=3&a=4', { id: 'é', a: 'p q', b: ['2', '3'] }],
  ['/s?v=1&q={q}{&p}', '/s?p=2&q=a/b&v=1', { q: 'a/b', p: '2' }],
  ['/s?v=1{&p}', '/s?v=2', null],
  ['/s?{k}={v}', '/s?a=b', { k: 'a', v: 'b' }],
  ...['/u/', '/u/a/b', '/u/a?b', '/u/a#b', '/x/u/a'].map((uri) => ['/u/{id}', uri, null]),
  ['/{name}.{ext}', '/a.tar.gz', { name: 'a', ext: 'tar.gz' }],
  ['/{id}{.format}', '/5.json', { id: '5', format: 'json' }],
  ['{+base}/edit{?a}{#f}', 'http://h/x/edit?a#y/z', { base: 'http://h/x', a: '', f: 'y/z' }],
  ['{/path*}{;a}{;b}', '/x/y%2Fz;b=1;a', { path: ['x', 'y/z'], a: '', b: '1' }],
  ['/{t:1}/{t}', '/c/cat', { t: 'cat' }],
  ['/{t:1}/{t}', '/d/cat', null],
  ['/é/{__proto__}', '/é/a', JSON.parse('{"__proto__":"a"}')],
])('%s on %s', (text, uri, expected) => expect(parseTemplate(text).match(uri)).toEqual(expected));

test('what expand writes, match reads back', () => {
  const word = (minLength) =>
    fc.string({ unit: fc.constantFrom(...'ab/?#&=;,+% é🚀', '%41'), minLength, maxLength: 4 });
  const list = fc.array(word(1), { minLength: 1, maxLength: 3 });
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const heads = fc.subarray([
    ['/a/{a}', { a: word(1) }],
    ['/b/{b,c}', { b: word(1), c: maybe(word(0)) }],
    ['/d{.d}', { d: maybe(word(0)) }],
    ['/e{;e,f*}', { e: maybe(word(0)), f: maybe(list) }],
    ['/g{/g*}', { g: maybe(list) }],
  ]);
  const query = fc.constantFrom(
    ['', {}],
    ['{?h,i*}', { h: maybe(word(0)), i: maybe(list) }],
    ['?h={h}{&i}', { h: word(1), i: maybe(word(0)) }],
  );
  const cases = fc
    .tuple(heads, query)
    .chain(([parts, last]) =>
      fc.tuple(
        fc.constant([...parts, last].map(([text]) => text).join('')),
        fc.record(Object.assign({}, ...[...parts, last].map(([, values]) => values))),
      ),
    );
  fc.assert(
    fc.property(cases, ([text, values]) => {
      const template = parseTemplate(text);
      expect(template.match(template.expand(values))).toEqual(values);
    }),
  );
});

// No clock is read: backtracking would not finish.
test('many variables on a long text that nearly fits', () => {
  const template = parseTemplate(`${Array.from({ length: 20 }, (_, index) => `{+v${index}}a`).join('')}!`);
  expect([template.match('a'.repeat(100_000)), template.variables.length]).toEqual([null, 20]);
});

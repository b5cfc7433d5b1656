import { runInNewContext } from 'node:vm';
import * as uriscan from 'uriscan';
import { expect, test } from 'vitest';
import { caught } from '../support/caught.js';

const { parseIri, parseUri, UriError } = uriscan;

test.each([
  ['1http://a', 0, 'scheme', 'must start with a letter, not "1"'],
  ['ht_tp://a', 2, 'scheme', '"_" is not allowed in the scheme (RFC 3986 §3.1)'],
  [':a', 0, 'path', 'first segment'],
  ['//a b@c', 3, 'userinfo', 'U+0020 (space)'],
  ['//a@b@c', 5, 'host', '"@"'],
  ['//a"', 3, 'host', `'"'`],
  ['http://[::1', 11, 'host', 'the end of the text'],
  ['http://[1::2::3]', 13, 'host', 'IP literal'],
  ['http://[::1]x', 12, 'host', '"x"'],
  ['http://[::1%eth0]', 11, 'host', 'IP literal'],
  ['http://a:8x/', 10, 'port', '"x"'],
  ['http://a/%4g', 9, 'path', 'two hexadecimal digits'],
  ['http://a/é', 9, 'path', 'U+00E9'],
  ['/a?b|c d', 4, 'query', '"|"'],
  ['#a#', 2, 'fragment', '"#"'],
  ['/\x1b[2J', 1, 'path', 'U+001B'],
])('%j fails at %i in the %s', (text, index, component, words) => {
  const error = caught(() => parseUri(text));
  expect(error).toBeInstanceOf(UriError);
  expect(error).toMatchObject({ name: 'UriSyntaxError', code: 'ERR_URI_SYNTAX', index, component });
  expect(error.cause).toContain(words);
  expect(error.message).toBe(`${error.cause}, at index ${index}`);
});

test('the index counts UTF-16 units in a string, and bytes in bytes', () => {
  expect(caught(() => parseIri('/é🚀 ')).index).toBe(4);
  expect(caught(() => parseIri(Buffer.from('/é🚀 '))).index).toBe(7);
  expect(caught(() => parseIri('/é\ud800')).message).toMatch(/^U\+D800.*index 2$/);
  expect(caught(() => parseIri(Uint8Array.of(0x2f, 0xe9))).message).toBe(
    'the byte 0xE9 in the path is not UTF-8, at index 1',
  );
});

test.each([
  ['UriError', 'ERR_URI_PART', () => parseUri('//a').copyWith({ path: 'b' })],
  ['ResolutionError', 'ERR_URI_RESOLUTION', () => uriscan.resolveUri('/a', 'b')],
  ['UriLimitError', 'ERR_URI_LIMIT', () => parseUri(new Uint8Array(2 ** 26 + 1))],
])('%s has the code %s', (name, code, action) => {
  expect(caught(action)).toMatchObject({ name, code });
});

test('no error holds a password', () => {
  const actions = [
    () => parseUri('http://me:hunter2@a/ '),
    () => parseUri('http://me:hunter2'),
    () => uriscan.resolveUri('//me:hunter2@a', 'b'),
    () => uriscan.toUri('http://me:hunter2@a／b/'),
    () => parseUri('//me:hunter2@a').toURL(),
    () => parseUri('//a').copyWith({ userinfo: 'me:hunter2/' }),
    () => new uriscan.Validator().forbidUseOfPassword().allowHosts('b').validate('//me:hunter2@a'),
  ];
  for (const action of actions) {
    const error = caught(action);
    expect(error).toBeInstanceOf(UriError);
    expect(JSON.stringify([error, error.message, `${error.cause}`])).not.toContain('hunter2');
  }
});

test.each([
  'parseUri',
  'tryParseIri',
  'uriReference',
  'isValidUri',
  'isValidHttp',
  'normalizeUri',
  'toUri',
  'urlparse',
])('%s refuses other types', (name) => {
  for (const value of [undefined, null, 5, {}, ['a'], new Uint16Array(2), new ArrayBuffer(2)])
    expect(() => Reflect.get(uriscan, name)(value)).toThrow(TypeError);
});

test('bytes from another realm are bytes', () => {
  expect(parseUri(runInNewContext('Uint8Array.of(47, 97)')).path).toBe('/a');
});

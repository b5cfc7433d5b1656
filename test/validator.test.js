import { parseIri, parseUri, toUri, UriError, uriReference, ValidationError, Validator } from 'uriscan';
import { expect, test } from 'vitest';
import { caught } from './support/caught.js';

const base = new Validator();
const hosts = base.allowHosts('Example.com', '*.example.org').allowHosts(['bücher.example', '::1']);
const codes = (validator, input) => validator.check(input).map(({ code, component }) => `${code} ${component}`);

test.each([
  'http://EXAMPLE.com',
  '//%65xample.com',
  '//u@example.com:1',
  '//a.b.example.org',
  '//xn--bcher-kva.example',
  '//b%C3%BCcher.example',
  '//[0:0::1]',
  parseIri('//BÜCHER.example'),
])('an allow-list passes %s', (input) => {
  expect(hosts.check(input)).toEqual([]);
});

test.each([
  'http://example.com@evil.test',
  'http://example.com:80@evil.test',
  'http://evil.test\\@example.com',
  'http://evil.test\\.example.org',
  'http://evil.test#@example.com',
  'http://evil.test%2F.example.org',
  'http://evil.test;.example.org',
  'http://evilexample.org',
  'http://example.org',
  'http://.example.org',
  'http://a.example.com',
  'http://example.com.evil.test',
  'http:example.com',
  'http:///example.com',
  'example.com',
  '/',
  'javascript:alert(1)',
  uriReference('http://evil.test\\@example.com'),
  parseIri('http://evil.test／.example.org'),
])('an allow-list is not fooled by %s', (input) => {
  expect(() => hosts.validate(input)).toThrow(ValidationError);
});

test('every problem is listed', () => {
  const policy = hosts
    .allowSchemes('HTTPS')
    .allowPorts([443, '8443'])
    .requirePresenceOf('path', 'query')
    .forbidUseOfPassword()
    .requireDnsHost()
    .requirePortInRange();
  expect(codes(policy, 'ftp://u:@1.2.3.4:70000')).toEqual([
    'missing path',
    'missing query',
    'not-allowed scheme',
    'password userinfo',
    'not-allowed host',
    'not-dns-host host',
    'not-allowed port',
    'port-range port',
  ]);
  expect(caught(() => policy.validate('https://example.com/'))).toMatchObject({
    code: 'ERR_URI_VALIDATION',
    message: 'the query is required',
    problems: [{ code: 'missing' }],
  });
  expect(policy.allowUseOfPassword().validate('hTTps://u:p@example.com/?')).toEqual(
    parseUri('hTTps://u:p@example.com/?'),
  );
  expect(base.check('ftp://u:p@a')).toEqual([]);
});

test('a fault that uriReference would repair names it, and no other does', () => {
  const sent = new URL('https://a.example/?page[size]=1');
  expect(base.check(sent)).toMatchObject([{ index: 23, message: expect.stringContaining('uriReference(input)') }]);
  expect(base.check(uriReference(sent))).toEqual([]);
  expect(base.check('https://a|b/')[0].message).not.toContain('uriReference');
});

test('syntax always counts', () => {
  expect(base.checkValidityOf('host').check('/a b')).toMatchObject([{ code: 'syntax', component: 'path', index: 2 }]);
  expect(codes(base, '/é')).toEqual(['syntax path']);
  expect(base.validate(parseIri('/é'))).toEqual(parseIri('/é'));
});

test("a scheme's default port is judged", () => {
  expect(
    ['https://a', 'https://a:0443', 'http://a', 'x://a'].map((text) => base.allowPorts(443).check(text).length),
  ).toEqual([0, 0, 1, 0]);
});

test('DNS hosts', () => {
  const passes = (host) => base.requireDnsHost().check(`//${host}`).length === 0;
  expect(['a', 'A-1.b.', '1a.example', `${'a'.repeat(63)}.b`].every(passes)).toBe(true);
  expect(
    [
      '',
      'a..b',
      '-a',
      'a-',
      'a_b',
      '[::1]',
      '127.1',
      '0x7f000001',
      '2130706433',
      'a'.repeat(64),
      `${'a.'.repeat(127)}a`,
    ].filter(passes),
  ).toEqual([]);
});

test('a mistake in a policy is thrown at once', () => {
  for (const host of ['a*.b', '*', 'http://a', 'a:80']) expect(() => base.allowHosts(host)).toThrow(UriError);
  expect(() => base.allowSchemes('https:')).toThrow(UriError);
  expect(() => base.requirePresenceOf('hostname')).toThrow(TypeError);
});

test('Standard Schema', () => {
  const { version, vendor, validate } = hosts['~standard'];
  expect([version, vendor]).toEqual([1, 'uriscan']);
  expect(validate('//example.com')).toEqual({ value: parseUri('//example.com') });
  expect(validate('//a').issues[0].message).toBe('the host "a" is not allowed');
  expect(validate(5).issues).toHaveLength(1);
});

test.each([
  [() => new Validator({ schemes: ['https'] }), TypeError, "new Validator().allowSchemes('https')"],
  [() => base.allowUseOfPassword(false), TypeError, 'allowUseOfPassword()'],
  [() => base.forbidUseOfPassword(false), TypeError, 'forbidUseOfPassword()'],
  [() => base.requireDnsHost(false), TypeError, 'requireDnsHost()'],
  [() => base.forbidPrivateHosts({ except: ['10.0.0.1'] }), TypeError, 'forbidPrivateHosts()'],
  [() => base.allowSchemes('https:'), UriError, 'without ":"'],
  [() => base.allowSchemes('https://'), UriError, 'without ":"'],
  ...['https://example.com', 'example.com:443', '[::1]:80', '*.example.com/'].map((host) => [
    () => base.allowHosts(host),
    UriError,
    'the host alone',
  ]),
])('%s says what to write', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test.each(['\u2067', '\u2028', '\u061c'])('a message escapes %j', (character) => {
  const iri = parseIri(`http://a${character}b／/`);
  const messages = [new Validator().allowHosts('a').check(iri)[0].message, caught(() => toUri(iri)).message];
  expect(messages).toEqual(Array(2).fill(expect.stringContaining(`a${encodeURIComponent(character)}b`)));
});

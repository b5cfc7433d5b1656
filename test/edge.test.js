import fc from 'fast-check';
import {
  addressKind,
  canonicalizeUri,
  isValidUri,
  parseIri,
  parseUri,
  redactUri,
  SECRET_PARAMS,
  UriError,
  UriSyntaxError,
  Validator,
} from 'uriscan';
import { isSameSite, publicSuffix, registrableDomain, subdomain } from 'uriscan/domain';
import { describe, expect, test } from 'vitest';
import { anything, valid } from './support/arbitraries.js';

const joined = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((each) => each.join(''));

describe('canonicalizeUri', () => {
  test.each([
    [
      'HTTPS://u:p@Bücher.example:0443/a/../%7eé?z=%2f&%75tm_source=x&&a[]=2&a[]=1#f',
      'https://xn--bcher-kva.example/~%C3%A9?a%5B%5D=2&a%5B%5D=1&z=%2F',
    ],
    ['http://b%C3%BCcher.example:08080?fbclid=1', 'http://xn--bcher-kva.example:8080/'],
    ['/a?', '/a'],
    ['/?b&a&utm_id#f', '/?b&a#f', { sortQuery: false, keepFragment: true }],
    ['/?b&a1&utm_id', '/?b&utm_id', { removeParams: ['a*'] }],
    ['/?b&a1&utm_id', '/?a1&utm_id', { keepParams: ['a?', 'utm_id'] }],
    ['/?f[status]=a&f[x]=b', '/?f%5Bstatus%5D=a', { keepParams: ['f[status]'] }],
    ['/?f[status]=a&f[x]=b', '/?f%5Bx%5D=b', { removeParams: ['f[status]'] }],
    ['/p?utm_source=x;page=2', '/p?utm_source=x;page=2'],
    ['/p?utm_term=red;blue', '/p'],
    ['/p?utm_source=x;utm_id=2;&gclid=a%3Bb=c', '/p'],
    ['/p?x=1;id=2&y=1;z', '/p?x=1;id=2', { keepParams: ['id'] }],
    ['/?z&a[]=1&a=2', '/?a%5B%5D=1&a=2&z'],
    ['/?z&a=2&aB&a[]=1', '/?a=2&aB&a%5B%5D=1&z'],
    ['/?a[]=1&a[0]=2', '/?a%5B%5D=1&a%5B0%5D=2'],
    ['/?a[][y]=1&a[][x]=2', '/?a%5B%5D%5By%5D=1&a%5B%5D%5Bx%5D=2'],
    ['/?a[z]&a[b][c]&a[b]', '/?a%5Bb%5D%5Bc%5D&a%5Bb%5D&a%5Bz%5D'],
    ['/?ab[]&a[y]&a[x]&b', '/?a%5Bx%5D&a%5By%5D&ab%5B%5D&b'],
  ])('%s', (input, expected, options) => expect(canonicalizeUri(input, options)).toBe(expected));

  test('globs must be a list', () => expect(() => canonicalizeUri('/', { keepParams: 'a' })).toThrow(TypeError));

  test('gives a valid URI, and twice changes nothing', () => {
    fc.assert(
      fc.property(
        fc.oneof(
          valid('iri'),
          anything.map((text) => `http://h/${text}`),
        ),
        (text) => {
          let once;
          try {
            once = canonicalizeUri(text);
          } catch (error) {
            return error.code === 'ERR_URI_IDNA';
          }
          return isValidUri(once) && canonicalizeUri(once) === once;
        },
      ),
    );
  });

  test('a kept parameter has the same values, so no two values share a key', () => {
    const query = joined(
      ['a', 'b', '=', '&', '+', '%2B', '%20', ' ', '%26', '%3D', '%', '%25', '%61', 'é', ';', '[', '&a='],
      10,
    );
    const values = (uri) => ['a', 'b'].map((name) => new URL(uri).searchParams.getAll(name));
    fc.assert(
      fc.property(
        query,
        (text) =>
          void expect(values(canonicalizeUri(`http://h/?${text}&z`))).toEqual(
            values(`http://h/?${text.replaceAll('é', '%C3%A9')}&z`),
          ),
      ),
    );
  });
});

describe('redactUri', () => {
  test.each([
    'https://bob:«pw»@h.test/a@b?c=d@e.test',
    'https://«ghp_token»@h.test/',
    'https://«key»:@h.test/',
    ...['p/w', 'p#w', 'p?w', 'p@w', 'p@s/w', '12/w', '/pw', 'p w', 'a/b/c@d#e'].map(
      (password) => `https://bob:«${password}»@h.test/x`,
    ),
    'redis://:«p/w»@db:6379/0',
    'bob:«pw»@h.test/a',
    'sip:alice:«pw»@h.test',
    '/a b?x=1&TOKEN=«a=b;c»&%61pi_key=«k»&amp;sig=«s»&user[password]=«p»&tokens=1&key=#access_token=«t»&state=1',
    '/#/route?code=«c»',
    '/?next=https://u:«p»@h.test/?token=«t»&a=1',
    '/?next=https%3A%2F%2Fu%3A«p%2540»%40h.test%2F%3Fa%3D1%26token%3D«t%2526»%26b%3D2&c',
    '/?a=%2F%3Fb%3D%252F%253Ftoken%253D«t»%2526c',
    '/?a=https%253A%252F%252Fh%252F%253Ftoken%253D«t»',
    'https://h.test:443/@user/a@b.test',
    'http://web:8080/users/a@b.test',
    'http://[::1]:80/a@b.test',
    'mailto:a@h.test?subject=key=1',
    '/token=«1»/a?%',
    '/cart;jsessionid=«S»?x=1',
    '/app;JSESSIONID=«S»/page;code=7;key=k',
    'jdbc:sqlserver://db:1433;user=a;password=«S/x#y&z»;encrypt=true',
    'jdbc:sqlserver://db:1433;user=me@example.com;password=«S»',
    'jdbc:x://h:443/d;UID=me@example.com;PWD=«S»',
    'jdbc:oracle:thin:scott/«S»@db:1521:orcl',
    'Server=db;Uid=a;Pwd=«S»;',
    'Server=db; User Id=a; Password = «a b?c»; Pwd={«a;}}b»};Secret="«a;b»";Key=k',
    'DefaultEndpointsProtocol=https;AccountName=a;AccountKey=«b+/c==»;EndpointSuffix=d',
    'https://«S»:«x-oauth-basic»@host/',
    'https://bob:«x»@host/',
    '/#/token=«S»',
    'Password=«a&b#c;d»',
    'host=db password=«S» dbname=shop',
    'cache:6380,password=«S=»,ssl=True',
    'app:«a/b»@tcp(db:3306)/shop',
    ...['2024#Spring', '#a', '/a/b', '12;a=b'].map((password) => `mysql://app:«${password}»@db:3306/x`),
    'postgres://app:«2024#Winter»@db/shop',
    'http://web:3000/pkg@latest/a',
    'mongodb://db1:27017,db2:27017/db?appName=me@x',
    'https://u:«p»@h.test/?dsn=jdbc:oracle:thin:scott/«S»@db',
    'https://u:«p»@h.test/?dsn=jdbc:oracle:thin:scott/b',
    'file://C:/src/@scope/a',
    '/?device_code=«a»&oobCode=«b»&hapikey=«c»&newpwd=«d»&dbpass=«e»&pass_confirm=«f»&api_keys=«g»&bypass=1&zip_code=2',
    'token=«S»&a=1',
    'code=200&key=a',
    'postgres://app:«p@ss/S»@db/shop',
    '/go/https%3A%2F%2Fh.test%2F%3Fcode%3D«S»',
    '/?https%3A%2F%2Fu%3A«S»%40h.test',
    '/?state=a%3D1%26code%3D«S»%26b%3D2',
    'http://web:3000/logo@2x.png',
    'http://web:3000/pkg@1.0.0/a.js',
    'npm:@scope/pkg@1.0.0',
    'cid:logo@example.com',
    'nginx:1.27@sha256:ab12',
    '/s?q=from%3Aa%40example.com',
    '/s?q=author%3Aa%40example.com+tea',
    'npm:preact@10/hooks',
    'jdbc:oracle:thin:@db:1521:orcl',
    ...['owner', 'mail', 'author', 'npm'].map((user) => `${user}:«S»@db.example.com`),
    ...['owner', 'from', 'npm', 'urn', 'jdbc'].flatMap((user) => [
      `${user}:«S»@db.example.com/x`,
      `${user}:«S»@db:5432`,
    ]),
    '/?dsn=owner%3A«S»%40db.example.com%2Fx',
    '/?a=1;dsn=bob%3A«S»%40h.test',
    '/?a%3Db=bob%3A«S»%40h.test',
    'https://bob:«12;a=S»@h.test',
    'https://a;b=c:«S»@h.test',
    'https://bob:«12/S;a=S»@h.test/',
    'https://bob:«12/S»@a.b/',
    'https://a.b:«12/S»@h.test/',
    'jdbc:x://h/db?a=1;auth=«S»',
    'jdbc:x://h/db?a=1;password=«S;S»;b=2',
    'a=1;b=2?c=3&amp;sig=«S»',
    '/?ticket=«S»&SID=«S»&bearer=«S»&serviceTicket=«S»&ticket_id=1&CallSid=2',
    '/a;ticket=1;sid=2',
    'https://example.com:8443 is down, tell ops@example.com',
    'https://example.com is down: tell <ops@example.com>.',
    'http://[::1]:80/a is down, tell ops@example.com or dev@example.com',
    'https://example.com:8443 is down, tell @ops or mailto:ops@example.com',
    'https://john.doe:«2024 my S»@db.example.com',
    'https://john.doe:«12 a b S»@host',
    'https://bob:«@S»@example.com/',
    ...['localhost', 'registry'].map((host) => `npm:«S»@${host}`),
    ...['*', '>=4', 'next-11', 'latest'].map((version) => `npm:lodash@${version}`),
    '/issues?q=assignee%3A%40me+is%3Aopen',
    'jdbc:sqlserver://db:1433;databaseName=x;account=me@example.com',
    'jdbc:hive2://h:10000/default;kerberos=hive@EXAMPLE.COM',
    'jdbc:h2:mem:x;USER=a@b.example',
    'cid:image001.png@01D9A1B2.3C4D5E60',
    'urn:user:bob@example.com',
    'https://john.doe:«12 S»@h.test',
    'https://john.doe:«12 S S»@h.test/',
  ])('%s', (marked) => expect(redactUri(marked.replace(/[«»]/g, ''))).toBe(marked.replace(/«.*?»/g, 'REDACTED')));

  test.each(
    `apiToken secretKey aws_secret_access_key password_confirmation passphrase otp x-oss-signature __token__ csrftoken
    APIKey X-Api-Key db_pass pAsSwOrD user.password clientSecret2 SharedAccessKey sessionId`.split(/\s+/),
  )('%s is secret wherever it stands', (name) => {
    for (const place of ['/?NAME=S&a=1', '/a;NAME=S', 'a=1;NAME=S;', '/#NAME=S'])
      expect(redactUri(place.replace('NAME', name))).toBe(place.replace('=S', '=REDACTED').replace('NAME', name));
  });

  test('these are not secret', () => {
    const names =
      'tokenizer keyword author token_type sort_key max_tokens zip_code bypass SignatureVersion secretary sig2';
    const uri = `/?${names.replaceAll(' ', '=1&')}=1`;
    expect(redactUri(uri)).toBe(uri);
  });

  test('all that SECRET_PARAMS lists is hidden in a query', () => {
    const names = SECRET_PARAMS.map((glob) => glob.replace('*', 'x'));
    expect(names.filter((name) => redactUri(`/?${name}=S`) !== `/?${name}=REDACTED`)).toEqual([]);
  });

  test('keepParams wins over all else, at any depth', () => {
    const options = { params: ['*'], keepParams: ['Page*', 'to'] };
    expect(redactUri('/?pageToken=1&a=2&to=%2F%3FpageToken%3D3%26b%3D4', options)).toBe(
      '/?pageToken=1&a=REDACTED&to=%2F%3FpageToken%3D3%26b%3DREDACTED',
    );
  });

  test('a glob with brackets matches its own text', () => {
    const options = { params: ['User[pin]'], keepParams: ['page[token]'] };
    expect(redactUri('/?user[pin]=1&page[token]=2', options)).toBe('/?user[pin]=REDACTED&page[token]=2');
  });

  test('takes more globs, and a reference', () => {
    expect(redactUri(parseUri('/?X-Pin=1&token=2'), { params: ['x-P*'] })).toBe('/?X-Pin=REDACTED&token=REDACTED');
  });

  test('hides a secret however deep it is nested, and twice changes nothing', () => {
    fc.assert(
      fc.property(
        fc.constantFrom('https://u:s3cr3t@h.test/', '/?a=1&token=s3cr3t'),
        fc.nat(12),
        anything,
        (inner, depth, noise) => {
          let uri = inner;
          for (let level = 0; level < depth; level++) uri = `/?next=${encodeURIComponent(uri)}`;
          const redacted = redactUri(uri);
          return (
            !redacted.includes('s3cr3t') && redactUri(redacted) === redacted && typeof redactUri(noise) === 'string'
          );
        },
      ),
    );
  });

  // No clock is read: at this size, quadratic work would not finish.
  test.each(['://', '@', 'a:', '?a=%25', ';a=', '?', '://a:b/@', '@a.', '%', ';pwd={', '&', 'a ', ';pwd=?'])(
    'a million of %j',
    (piece) => {
      expect(redactUri(`x://u:/?=${piece.repeat(1e6 / piece.length)}@`).startsWith('x://u:')).toBe(true);
    },
  );
});

describe('addresses', () => {
  test.each([
    ['public', '8.8.8.8 172.32.0.1 192.0.0.9 2606:4700::1 [::ffff:8.8.8.8] 64:ff9b::808:808 2001:3::1'],
    ['private', '10.0.0.1 172.31.255.255 192.168.1 100.64.0.1 fd00::1 2002:a00:1::'],
    [
      'loopback',
      '127.1 0x7f.1 0177.0.0.1 2130706433 127.0.0.1. %31%32%37.1 １２７。１ [::1] ::ffff:7f00:1 ::127.0.0.1 LOCALHOST. a.localhost ⓛocalhost',
    ],
    ['link-local', '169.254.0.1 [fe80::1%25eth0] fe80::1%eth0'],
    ['unspecified', '0 0x 0.0.0.0 ::'],
    ['multicast', '224.0.0.1 ff02::1'],
    ['reserved', '0.0.0.1 192.0.2.1 198.19.0.1 255.255.255.255 2001:db8::1 2001::1 100::1 fec0::1 64:ff9b:1::1 [v1.a]'],
    [null, 'example.com 127.0.0.1.example.com localhost.example.com notlocalhost 1.2.3.256'],
  ])('%s', (kind, hosts) =>
    expect(hosts.split(' ').map((host) => [host, addressKind(host)])).toEqual(
      hosts.split(' ').map((host) => [host, kind]),
    ),
  );

  test('a reference stands for its host, and a URI as text is refused', () => {
    expect([
      addressKind(parseUri('http://127.1:80/')),
      addressKind(new URL('http://[::1]/')),
      addressKind(parseUri('/a')),
    ]).toEqual(['loopback', 'loopback', null]);
    for (const text of ['http://127.0.0.1/', '127.0.0.1:80', '[::1]:80', 'a@127.1'])
      expect(() => addressKind(text)).toThrow(UriSyntaxError);
  });

  test('the null of a reference without a host is no address', () =>
    expect(addressKind(parseUri('/a').host)).toBeNull());

  test.each(['[::1', '::1]', '[fe80::1%eth0', '[fe80::1%25eth0]:80', '::1%/@example.com', '[[::1]]'])(
    '%s is no host',
    (text) => expect(() => addressKind(text)).toThrow(UriSyntaxError),
  );

  const policy = new Validator().forbidPrivateHosts();

  test.each(['http://10.1/', 'http:///127.0.0.1', 'http:127.0.0.1', '/a', 'http://1.2.3.256/', 'http://./'])(
    'the policy refuses %s',
    (uri) => {
      expect(policy.check(uri)).toMatchObject([{ code: 'private-host', component: 'host' }]);
    },
  );

  test('a host that URL reads as an address passes just if that address is public', () => {
    const part = fc
      .oneof(fc.constantFrom(0, 1, 8, 10, 127, 169, 254, 192, 168), fc.nat(2 ** 32 - 1))
      .chain((number) => fc.constantFrom(`${number}`, `0${number.toString(8)}`, `0X${number.toString(16)}`));
    const disguises = [
      String,
      (host) => `${host}.`,
      (host) => host.replaceAll('.', '。'),
      (host) => host.replaceAll('1', '%31'),
      (host) => host.replaceAll('1', '①'),
      (host) => `%C2%AD${host}`,
    ];
    let passed = 0;
    fc.assert(
      fc.property(fc.array(part, { minLength: 1, maxLength: 4 }), fc.subarray(disguises), (parts, changes) => {
        const uri = `http://${changes.reduce((host, change) => change(host), parts.join('.'))}/`;
        if (!/^[\d.]+$/.test(hostnameOf(uri))) return;
        const passes = policy.check(parseIri(uri)).length === 0;
        passed += passes;
        expect([addressKind(parseIri(uri)), passes]).toEqual([
          addressKind(hostnameOf(uri)),
          addressKind(hostnameOf(uri)) === 'public',
        ]);
      }),
    );
    expect(passed).toBeGreaterThan(20);
  });
});

function hostnameOf(uri) {
  try {
    return new URL(uri).hostname;
  } catch {
    return '';
  }
}

describe('domains', () => {
  test.each([
    ['A.b.Example.CO.UK.', ['a.b', 'example.co.uk', 'co.uk']],
    ['me.github.io', [null, 'me.github.io', 'github.io']],
    ['me.github.io', ['me', 'github.io', 'io'], { private: false }],
    ['a.b.ck', [null, 'a.b.ck', 'b.ck']],
    ['www.食狮.公司.cn', ['www', '食狮.公司.cn', '公司.cn']],
    ['xn--85x722f.xn--55qx5d.cn', [null, 'xn--85x722f.xn--55qx5d.cn', 'xn--55qx5d.cn']],
    ['co.uk', [null, null, 'co.uk']],
    [parseUri('https://u@www.example.com:8/'), ['www', 'example.com', 'com']],
    ...['0x7f.0.0.1', '[::1]', '', '.example.com', parseUri('/a'), null].map((host) => [host, [null, null, null]]),
  ])('%s', (host, expected, options) =>
    expect([subdomain, registrableDomain, publicSuffix].map((part) => part(host, options))).toEqual(expected),
  );

  test('a URI as text is no host', () => expect(() => registrableDomain('https://example.com/')).toThrow(UriError));

  test.each([
    ['https://a.example.com/', 'HTTPS://b.EXAMPLE.com:8/', true],
    ['https://bücher.example/', 'https://a.xn--bcher-kva.example/', true],
    ['http://127.1/', 'http://127.0.0.1/', true],
    ['http://example.com/', 'https://example.com/', false],
    ['https://a.github.io/', 'https://b.github.io/', false],
    ['http://10.0.0.1/', 'http://11.0.0.1/', false],
    ['mailto:a', 'mailto:a', false],
    ['https://example.com./', 'https://example.com/', false],
    ['https://example.com../', 'https://example.com./', false],
    ['http://localhost./', 'http://localhost/', false],
    ['https://a.example.com%2E/', 'https://b.example.com。/', true],
    ['http://127.0.0.1./', 'http://127.0.0.1/', true],
  ])('isSameSite(%s, %s)', (a, b, same) => expect(isSameSite(a, b)).toBe(same));
});

test.each(['https://h#', 'https://h/#', '#', '&'])('an escaped secret is found in the first pair after %s', (start) => {
  expect(redactUri(`${start}next=%2Fme%3Ftoken%3Dabc`)).toBe(`${start}next=%2Fme%3Ftoken%3DREDACTED`);
});

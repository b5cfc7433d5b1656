import fc from 'fast-check';

const joined = (unit, maxLength = 6, separator = '') =>
  fc.array(unit, { maxLength }).map((pieces) => pieces.join(separator));
const optional = (arbitrary, before = '', after = '') =>
  fc.option(arbitrary, { freq: 3 }).map((text) => (text === null ? '' : before + text + after));
const concat = (...arbitraries) => fc.tuple(...arbitraries).map((pieces) => pieces.join(''));

const PLAIN = [
  ..."abzAZ019-._~!$&'()*+,;=",
  '%20',
  '%2f',
  '%2E',
  '%41',
  '%7e',
  '%25',
  '%C3%A9',
  '%c3',
  '%FF',
  '%E2%80%AE',
  '%EE%80%80',
  'a'.repeat(15),
  'x'.repeat(61),
];
const UNICODE = [
  'é',
  'e\u0301',
  '\u0338',
  '\u037e',
  '\u212a',
  '例',
  '🚀',
  '\u00a0',
  '\ud7ff',
  '\uf900',
  '\uffef',
  '\u{dfffd}',
  '\u{e1000}',
  '\ufeff',
];
const TROUBLE = [
  ...' "<>\\^`{|}[]%:/?#@\0\t\n\r\x7f',
  '//',
  '::',
  '%2',
  '%g0',
  '%25',
  '\x80',
  '\u200e',
  '\u202e',
  '\ue000',
  '\ufdd0',
  '\ufffd',
  '\ud800',
  '\udc00',
  '\u{1fffe}',
  '\u{e0001}',
  '\u{10fffd}',
];

const octet = fc.oneof(fc.nat(255), fc.constantFrom(0, 9, 10, 99, 100, 199, 200, 249, 250, 255));
const ipv4 = fc.tuple(octet, octet, octet, octet).map((octets) => octets.join('.'));
const h16 = fc.constantFrom('0', '0', '0', '1', 'a', 'ffff', 'FFFF', '00d', 'Db8', '1234');

export const ipv6 = fc
  .tuple(fc.array(h16, { minLength: 8, maxLength: 8 }), fc.option(ipv4, { freq: 2 }), fc.nat(8), fc.nat(8))
  .map(([groups, tail, from, count]) => {
    const items = tail ? groups.slice(2) : groups;
    const after = [...items.slice(from + count), ...(tail ? [tail] : [])].join(':');
    return count && from < items.length
      ? `${items.slice(0, from).join(':')}::${after}`
      : [...items, ...(tail ? [tail] : [])].join(':');
  });

/** Near misses of an IP literal, which mutation alone seldom reaches. */
export const bracketed = joined(
  fc.constantFrom(
    '1',
    '1:',
    '1:',
    '1:1:1:',
    'ffff:',
    ':',
    '::',
    '12345',
    '1.2.3.4',
    '01.2.3.4',
    '256',
    '.',
    '%25',
    '%',
    'e',
    'v1.',
    'V',
    'g',
  ),
  9,
).map((text) => `//[${text}]`);

const scheme = fc.constantFrom('http', 'HTTPS', 'a', 'x+y-z.1', 'urn', 'ftp');

function components(kind) {
  const characters = kind === 'iri' ? [...PLAIN, ...UNICODE] : PLAIN;
  const text = (...extra) => joined(fc.constantFrom(...characters, ...extra));
  const zone = optional(fc.constantFrom('en0', 'Eth%2f%41', '1'), '%25');
  const host = fc.oneof(
    text(),
    fc.constantFrom('example.com', 'A.b', '1.2.3', '01.2.3.4'),
    ipv4,
    concat(ipv6, zone).map((each) => `[${each}]`),
    fc.constantFrom('[v1.a:B]', '[VF.+]'),
  );
  const authority = concat(
    optional(text(':'), '', '@'),
    host,
    optional(fc.constantFrom('', '80', '080', '443', '99999'), ':'),
  );
  const path = joined(fc.oneof(text(':', '@'), fc.constantFrom('.', '..', '', 'a', 'b', '%2e', '.%2E', '...')), 6, '/');
  const tail = concat(
    optional(text('/', '?', '/../', ...(kind === 'iri' ? ['\ue000'] : [])), '?'),
    optional(text('/', '?', '/./'), '#'),
  );
  const network = concat(
    authority.map((each) => `//${each}`),
    optional(path, '/'),
  );
  return { network, local: path.map((each) => each.replace(/^\/+/, '/')), tail };
}

/** Valid references that have a scheme. */
export function absolute(kind) {
  const { network, local, tail } = components(kind);
  return concat(scheme, fc.constant(':'), fc.oneof(network, local), tail);
}

export function valid(kind) {
  const { network, local, tail } = components(kind);
  const noScheme = local.map((path) => (/^[^/]*:/.test(path) ? `./${path}` : path));
  return fc.oneof(absolute(kind), concat(fc.oneof(network, noScheme, noScheme), tail));
}

const piece = fc.constantFrom(...PLAIN, ...UNICODE, ...TROUBLE, ...TROUBLE);

/** Text rich in delimiters and forbidden characters. */
export const nasty = fc.oneof(
  joined(piece, 8),
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom('', '.', '..', '//a', 'a:b'),
);

const mutated = fc
  .tuple(fc.oneof(valid('uri'), valid('iri')), fc.nat(), fc.nat(2), fc.option(piece, { nil: '' }))
  .map(([text, place, cut, added]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + cut);
  });

/** Generated, mutated and random text. */
export const anything = fc.oneof(valid('uri'), valid('iri'), mutated, mutated, nasty, bracketed);

/** Cuts bytes at arbitrary places. */
export function cutInto(bytes, places) {
  const cuts = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return cuts.slice(1).map((end, index) => bytes.subarray(cuts[index], end));
}

// A naive reading of the ABNF of RFC 3986, RFC 3987 and RFC 6874. A rule maps a position to every position at which
// it can end, so nothing here is greedy, clever, or shared with the code under test.

const range = (first, last) => (codes, at) => (codes[at] >= first && codes[at] <= last ? [at + 1] : []);
const oneOf = (characters) => (codes, at) =>
  [...characters].some((each) => each.codePointAt(0) === codes[at]) ? [at + 1] : [];
const alt =
  (...rules) =>
  (codes, at) => [...new Set(rules.flatMap((rule) => rule(codes, at)))];
const step = (rule, codes, positions) => [...new Set(positions.flatMap((at) => rule(codes, at)))];
const seq =
  (...rules) =>
  (codes, at) =>
    rules.reduce((positions, rule) => step(rule, codes, positions), [at]);
const lit = (text) => seq(...[...text].map(oneOf));
const rep = (min, max, rule) => (codes, at) => {
  const ends = [];
  for (
    let count = 0, positions = [at];
    count <= max && positions.length;
    count++, positions = step(rule, codes, positions)
  ) {
    if (count >= min) ends.push(...positions);
  }
  return ends;
};
const any = (rule) => rep(0, Infinity, rule);
const some = (rule) => rep(1, Infinity, rule);
const opt = (rule) => rep(0, 1, rule);

const ALPHA = alt(range(0x41, 0x5a), range(0x61, 0x7a));
const DIGIT = range(0x30, 0x39);
const HEXDIG = alt(DIGIT, oneOf('ABCDEFabcdef'));
const asciiUnreserved = alt(ALPHA, DIGIT, oneOf('-._~'));
const subDelims = oneOf("!$&'()*+,;=");
const pct = seq(lit('%'), HEXDIG, HEXDIG);
const planes = Array.from({ length: 13 }, (_, index) => range((index + 1) * 0x10000, (index + 1) * 0x10000 + 0xfffd));
const ucschar = alt(
  range(0xa0, 0xd7ff),
  range(0xf900, 0xfdcf),
  range(0xfdf0, 0xffef),
  ...planes,
  range(0xe1000, 0xefffd),
);
const iprivate = alt(range(0xe000, 0xf8ff), range(0xf0000, 0xffffd), range(0x100000, 0x10fffd));

const decOctet = alt(
  DIGIT,
  seq(range(0x31, 0x39), DIGIT),
  seq(lit('1'), DIGIT, DIGIT),
  seq(lit('2'), range(0x30, 0x34), DIGIT),
  seq(lit('25'), range(0x30, 0x35)),
);
const ipv4 = seq(decOctet, lit('.'), decOctet, lit('.'), decOctet, lit('.'), decOctet);
const h16 = rep(1, 4, HEXDIG);
const h16c = seq(h16, lit(':'));
const ls32 = alt(seq(h16c, h16), ipv4);
const elided = (before, ...after) => seq(opt(seq(rep(0, before, h16c), h16)), lit('::'), ...after);
const ipv6 = alt(
  seq(rep(6, 6, h16c), ls32),
  seq(lit('::'), rep(5, 5, h16c), ls32),
  elided(0, rep(4, 4, h16c), ls32),
  elided(1, rep(3, 3, h16c), ls32),
  elided(2, rep(2, 2, h16c), ls32),
  elided(3, h16c, ls32),
  elided(4, ls32),
  elided(5, h16),
  elided(6),
);
const ipv6z = seq(lit('['), ipv6, opt(seq(lit('%25'), some(alt(asciiUnreserved, pct)))), lit(']'));
const ipvFuture = seq(
  lit('['),
  oneOf('vV'),
  some(HEXDIG),
  lit('.'),
  some(alt(asciiUnreserved, subDelims, lit(':'))),
  lit(']'),
);

function referenceRule(iri) {
  const plain = alt(asciiUnreserved, pct, subDelims, ...(iri ? [ucschar] : []));
  const pchar = alt(plain, oneOf(':@'));
  const segments = any(seq(lit('/'), any(pchar)));
  const host = alt(ipv6z, ipvFuture, ipv4, any(plain));
  const authority = seq(opt(seq(any(alt(plain, lit(':'))), lit('@'))), host, opt(seq(lit(':'), any(DIGIT))));
  const rootless = seq(some(pchar), segments);
  const shared = alt(seq(lit('//'), authority, segments), seq(lit('/'), opt(rootless)), lit(''));
  const query = opt(seq(lit('?'), any(alt(pchar, oneOf('/?'), ...(iri ? [iprivate] : [])))));
  const fragment = opt(seq(lit('#'), any(alt(pchar, oneOf('/?')))));
  const scheme = seq(ALPHA, any(alt(ALPHA, DIGIT, oneOf('+-.'))));
  const noScheme = seq(some(alt(plain, lit('@'))), segments);
  return seq(alt(seq(scheme, lit(':'), alt(shared, rootless)), shared, noScheme), query, fragment);
}

const REFERENCE = { uri: referenceRule(false), iri: referenceRule(true) };

function matchesRule(rule, text) {
  const codes = [...text].map((character) => character.codePointAt(0));
  return rule(codes, 0).includes(codes.length);
}

/** RFC 3987 §4.1 forbids the bidi formatting characters on top of its grammar. */
export function accepts(text, kind) {
  return matchesRule(REFERENCE[kind], text) && !/[\u200e\u200f\u202a-\u202e]/.test(text);
}

/** RFC 3986 appendix B. */
export function split(text) {
  const [, , scheme = null, , authority = null, path, , query = null, , fragment = null] =
    /^(([^:/?#]+):)?(\/\/([^/?#]*))?([^?#]*)(\?([^#]*))?(#(.*))?/s.exec(text);
  return { scheme, authority, path, query, fragment };
}

/** All parts of a valid reference. */
export function partsOf(text) {
  const parts = split(text);
  if (parts.authority === null) return { ...parts, userinfo: null, host: null, port: null, hostKind: null };
  const [, userinfo = null, host, port = null] = /^(?:(.*)@)?(\[.*\]|[^:]*)(?::(\d*))?$/s.exec(parts.authority);
  const hostKind =
    Object.entries({ ipv6: ipv6z, ipvfuture: ipvFuture, ipv4 }).find(([, rule]) => matchesRule(rule, host))?.[0] ??
    'name';
  return { ...parts, userinfo, host, port, hostKind };
}

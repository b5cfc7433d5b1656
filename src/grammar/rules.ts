/** The rules of RFC 3986 appendix A and RFC 3987 §2.2, in the notation of RFC 5234. */
export const RULES = {
  URI: 'scheme ":" hier-part [ "?" query ] [ "#" fragment ]',
  'hier-part': '"//" authority path-abempty / path-absolute / path-rootless / path-empty',
  'URI-reference': 'URI / relative-ref',
  'absolute-URI': 'scheme ":" hier-part [ "?" query ]',
  'relative-ref': 'relative-part [ "?" query ] [ "#" fragment ]',
  'relative-part': '"//" authority path-abempty / path-absolute / path-noscheme / path-empty',
  scheme: 'ALPHA *( ALPHA / DIGIT / "+" / "-" / "." )',
  authority: '[ userinfo "@" ] host [ ":" port ]',
  userinfo: '*( unreserved / pct-encoded / sub-delims / ":" )',
  host: 'IP-literal / IPv4address / reg-name',
  port: '*DIGIT',
  'IP-literal': '"[" ( IPv6address / IPvFuture ) "]"',
  IPvFuture: '"v" 1*HEXDIG "." 1*( unreserved / sub-delims / ":" )',
  IPv6address: `6( h16 ":" ) ls32
    /                       "::" 5( h16 ":" ) ls32
    / [               h16 ] "::" 4( h16 ":" ) ls32
    / [ *1( h16 ":" ) h16 ] "::" 3( h16 ":" ) ls32
    / [ *2( h16 ":" ) h16 ] "::" 2( h16 ":" ) ls32
    / [ *3( h16 ":" ) h16 ] "::"    h16 ":"   ls32
    / [ *4( h16 ":" ) h16 ] "::"              ls32
    / [ *5( h16 ":" ) h16 ] "::"              h16
    / [ *6( h16 ":" ) h16 ] "::"`,
  h16: '1*4HEXDIG',
  ls32: '( h16 ":" h16 ) / IPv4address',
  IPv4address: 'dec-octet "." dec-octet "." dec-octet "." dec-octet',
  // Longest first, so that a pattern that is not anchored takes a whole number.
  'dec-octet': '"25" %x30-35 / "2" %x30-34 DIGIT / "1" 2DIGIT / %x31-39 DIGIT / DIGIT',
  'reg-name': '*( unreserved / pct-encoded / sub-delims )',
  path: 'path-abempty / path-absolute / path-noscheme / path-rootless / path-empty',
  'path-abempty': '*( "/" segment )',
  'path-absolute': '"/" [ segment-nz *( "/" segment ) ]',
  'path-noscheme': 'segment-nz-nc *( "/" segment )',
  'path-rootless': 'segment-nz *( "/" segment )',
  'path-empty': '""',
  segment: '*pchar',
  'segment-nz': '1*pchar',
  'segment-nz-nc': '1*( unreserved / pct-encoded / sub-delims / "@" )',
  pchar: 'unreserved / pct-encoded / sub-delims / ":" / "@"',
  query: '*( pchar / "/" / "?" )',
  fragment: '*( pchar / "/" / "?" )',
  'pct-encoded': '"%" HEXDIG HEXDIG',
  unreserved: 'ALPHA / DIGIT / "-" / "." / "_" / "~"',
  reserved: 'gen-delims / sub-delims',
  'gen-delims': '":" / "/" / "?" / "#" / "[" / "]" / "@"',
  'sub-delims': `"!" / "$" / "&" / "'" / "(" / ")" / "*" / "+" / "," / ";" / "="`,

  IRI: 'scheme ":" ihier-part [ "?" iquery ] [ "#" ifragment ]',
  'ihier-part': '"//" iauthority ipath-abempty / ipath-absolute / ipath-rootless / ipath-empty',
  'IRI-reference': 'IRI / irelative-ref',
  'absolute-IRI': 'scheme ":" ihier-part [ "?" iquery ]',
  'irelative-ref': 'irelative-part [ "?" iquery ] [ "#" ifragment ]',
  'irelative-part': '"//" iauthority ipath-abempty / ipath-absolute / ipath-noscheme / ipath-empty',
  iauthority: '[ iuserinfo "@" ] ihost [ ":" port ]',
  iuserinfo: '*( iunreserved / pct-encoded / sub-delims / ":" )',
  ihost: 'IP-literal / IPv4address / ireg-name',
  'ireg-name': '*( iunreserved / pct-encoded / sub-delims )',
  ipath: 'ipath-abempty / ipath-absolute / ipath-noscheme / ipath-rootless / ipath-empty',
  'ipath-abempty': '*( "/" isegment )',
  'ipath-absolute': '"/" [ isegment-nz *( "/" isegment ) ]',
  'ipath-noscheme': 'isegment-nz-nc *( "/" isegment )',
  'ipath-rootless': 'isegment-nz *( "/" isegment )',
  'ipath-empty': '""',
  isegment: '*ipchar',
  'isegment-nz': '1*ipchar',
  'isegment-nz-nc': '1*( iunreserved / pct-encoded / sub-delims / "@" )',
  ipchar: 'iunreserved / pct-encoded / sub-delims / ":" / "@"',
  iquery: '*( ipchar / iprivate / "/" / "?" )',
  ifragment: '*( ipchar / "/" / "?" )',
  iunreserved: 'ALPHA / DIGIT / "-" / "." / "_" / "~" / ucschar',
  ucschar: `%xA0-D7FF / %xF900-FDCF / %xFDF0-FFEF / %x10000-1FFFD / %x20000-2FFFD / %x30000-3FFFD / %x40000-4FFFD
    / %x50000-5FFFD / %x60000-6FFFD / %x70000-7FFFD / %x80000-8FFFD / %x90000-9FFFD / %xA0000-AFFFD / %xB0000-BFFFD
    / %xC0000-CFFFD / %xD0000-DFFFD / %xE1000-EFFFD`,
  iprivate: '%xE000-F8FF / %xF0000-FFFFD / %x100000-10FFFD',

  ALPHA: '%x41-5A / %x61-7A',
  DIGIT: '%x30-39',
  HEXDIG: 'DIGIT / "A" / "B" / "C" / "D" / "E" / "F"',
};

export type RfcRuleName = keyof typeof RULES;

type Underscored<Name> = Name extends `${infer Head}-${infer Tail}` ? `${Head}_${Underscored<Tail>}` : Name;

/** A rule as the RFCs spell it, or with `_` for `-`. */
export type RuleName = RfcRuleName | Underscored<RfcRuleName>;

export function rfcName(rule: string): RfcRuleName {
  const name = `${rule}`.replaceAll('_', '-');
  if (!Object.hasOwn(RULES, name)) throw new TypeError(`RFC 3986 and RFC 3987 have no rule ${JSON.stringify(rule)}`);
  return name as RfcRuleName;
}

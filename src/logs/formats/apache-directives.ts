// Apache's mod_log_config directives, under the names of nginx's variables.
import { DAY_FIRST, MONTH_FIRST } from '../../../assembly/shared/plan.js';
import { UriFormatError } from '../../errors.js';
import type { Variable } from './layout-kinds.js';

const NAMES: Record<string, string> = {
  a: 'remote_addr',
  A: 'server_addr',
  b: 'body_bytes_sent',
  B: 'body_bytes_sent',
  D: 'request_time_us',
  f: 'request_filename',
  h: 'remote_addr',
  H: 'server_protocol',
  I: 'request_length',
  k: 'connection_requests',
  l: 'remote_ident',
  L: 'log_id',
  m: 'request_method',
  O: 'bytes_sent',
  p: 'server_port',
  P: 'pid',
  q: 'query_string',
  r: 'request',
  R: 'handler',
  s: 'original_status',
  S: 'bytes_transferred',
  T: 'request_time',
  u: 'remote_user',
  U: 'uri',
  v: 'server_name',
  V: 'server_name',
  X: 'connection_status',
};

/** These take a name in braces, as `%{Referer}i` does. */
const FAMILIES: Record<string, string> = {
  i: 'http_',
  o: 'sent_http_',
  C: 'cookie_',
  e: 'env_',
  n: 'note_',
  x: '',
  c: '',
  '^ti': 'trailer_',
  '^to': 'sent_trailer_',
  '^FB': 'first_byte_time',
};

/** What strftime writes for the conversions that hold punctuation. */
const TIME_SHAPES: Record<string, string> = {
  T: '0:0:0',
  X: '0:0:0',
  R: '0:0',
  F: '0-0-0',
  D: '0/0/0',
  c: '0 0 0 0:0:0 0',
};

/** Directives that share an nginx name have one of their own before it, so that the shared one finds the likelier. */
const OWN_NAMES: Record<string, string> = {
  h: 'remote_host',
  V: 'request_host',
  ca: 'peer_addr',
  ch: 'peer_host',
  remotep: 'remote_port',
};

/** Which comes first in a date of digits whose year is last. */
function orderOf(strftime: string): number | undefined {
  return /^%d.%m.%Y/.test(strftime) ? DAY_FIRST : /^%m.%d.%Y/.test(strftime) ? MONTH_FIRST : undefined;
}

export function apacheVariable([directive, argument, letter]: RegExpExecArray): (string | Variable)[] {
  if (letter === '%') return ['%'];
  if (letter === 't') {
    if (argument === undefined) return ['[', { names: ['time_local', directive] }, ']'];
    const strftime = argument.replace(/^(begin|end):?/, '');
    const shape = strftime.replace(/%(.)/g, (_, each) => TIME_SHAPES[each] ?? '0');
    return [{ names: ['time', directive], shape, order: orderOf(strftime) }];
  }
  const member = (argument ?? '').toLowerCase().replaceAll('-', '_');
  const name = letter in FAMILIES ? FAMILIES[letter] + member : NAMES[letter];
  if (!name) throw new UriFormatError(`--log-format has "${directive}", which is no directive of Apache's LogFormat`);
  if (letter === 'T' && (argument === 'ms' || argument === 'us'))
    return [{ names: [`${name}_${argument}`, name, directive] }];
  const key = letter in FAMILIES ? '' : member + letter;
  if (Object.hasOwn(OWN_NAMES, key)) return [{ names: [OWN_NAMES[key], name, directive] }];
  return [{ names: [letter === 's' && directive.includes('>') ? 'status' : name, directive] }];
}

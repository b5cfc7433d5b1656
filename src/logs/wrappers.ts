// What collectors put round a log's lines, and taking it off a sample line.
import { flatten } from './json-keys.js';
import type { Envelope, Prefix, Wrapping } from './layout.js';

/** The wrapper's own time, which counts if the line has none. */
export const WRAPPER_TIME = 'wrapper_time';
const MOST_PREFIXES = 3;

const PREFIXES: readonly Prefix[] = [
  // CRI, as in /var/log/containers.
  { looksLike: /^\d{4}-\S+ std(out|err) [FP] /, format: '$<wrapper_time:word> $_ $_ ' },
  // syslog: RFC 5424; with an ISO time, as rsyslog and Heroku write it; and RFC 3164, as journalctl does too.
  { looksLike: /^<\d+>1 (\S+ ){5}- /, format: '<$_ $<wrapper_time:word> $_ $_ $_ $_ - ' },
  { looksLike: /^<\d+>1 (\S+ ){5}\[.*?\] /, format: '<$_ $<wrapper_time:word> $_ $_ $_ $_ [$<_:text>] ' },
  { looksLike: /^\d{4}-\d\d-\d\dT\S+ (\S+ )?[a-z][^\s:]*: /, format: '$<wrapper_time:word> $<_:text>: ' },
  { looksLike: /^(<\d+>)?[A-Z][a-z]{2} +\d+ [\d:.]+ (\S+ )?[^\s:]+: /, format: '$<_:text>: ' },
  // kubectl logs --prefix, and --timestamps of kubectl and of Docker.
  { looksLike: /^\[pod\/\S+\] /, format: '[pod/$_] ' },
  { looksLike: /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+) /, format: '$<wrapper_time:word> ' },
  // docker compose logs.
  { looksLike: /^[a-z][\w.-]* +\| /i, format: '$<_:text>| ' },
  // Caddy's console encoder, whose JSON follows four fields.
  { looksLike: /^\d[^\t]+\t([^\t]+\t){3}(?=\{)/, format: '$<wrapper_time:text>\t$<_:text>\t$<_:text>\t$<_:text>\t' },
  // grep over several files.
  { looksLike: /^[\w./-]*[._]log([.-]\d+)?(\.gz)?:/, format: '$<_:text>:' },
  // A spreadsheet's export of whole lines.
  { looksLike: /^"(?=[^"]*\] "[^"])/, format: '"' },
];

const ENVELOPES: readonly Envelope[] = [
  // Docker's json-file driver, and journalctl -o json.
  { message: 'log', time: 'time', signs: ['stream'] },
  {
    message: 'MESSAGE',
    time: '__REALTIME_TIMESTAMP',
    signs: ['__REALTIME_TIMESTAMP', '__CURSOR', 'SYSLOG_IDENTIFIER'],
  },
];

export interface Unwrapped {
  text: string;
  wrapping: Wrapping;
}

function withoutPrefixes(first: Unwrapped, side: 'prefix' | 'innerPrefix'): Unwrapped[] {
  const stages = [first];
  for (let { text, wrapping } = first; stages.length <= MOST_PREFIXES; { text, wrapping } = stages[0]) {
    const prefix = PREFIXES.find(({ looksLike }) => looksLike.test(text));
    if (!prefix) break;
    stages.unshift({
      text: text.replace(prefix.looksLike, '').trimStart(),
      wrapping: { ...wrapping, [side]: (wrapping[side] ?? '') + prefix.format },
    });
  }
  return stages;
}

/** The line at each stage of taking its wrappers off: the innermost first, and the whole line last. */
export function unwrap(line: string): Unwrapped[] {
  const outer = withoutPrefixes({ text: line, wrapping: {} }, 'prefix');
  const [{ text, wrapping }] = outer;
  if (text[0] !== '{' || !ENVELOPES.some(({ message }) => text.includes(`"${message}"`))) return outer;
  const keys = flatten(text);
  const envelope = ENVELOPES.find(({ message, signs }) => keys.get(message) && signs.some((sign) => keys.has(sign)));
  if (!envelope) return outer;
  const inner = { text: (keys.get(envelope.message) as string).trim(), wrapping: { ...wrapping, envelope } };
  return [...withoutPrefixes(inner, 'innerPrefix'), ...outer];
}

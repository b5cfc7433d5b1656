// The one table of keys. To add a key, add an entry.
import { isbot } from 'isbot';
import * as columns from '../../../assembly/shared/columns.js';
import type { RowComponent } from '../../bulk/rows.js';
import { fitOf } from '../detect/fields/words.js';
import { COMMON_FIELDS, type CommonField, DURATION } from '../formats/names.js';
import type { ColumnReader } from '../read/batch.js';

/** What a key is read as where a number is wanted, and what it is in a typed file. */
export type KeyType = 'text' | 'time' | 'int32' | 'int64' | 'double';

export function isNumber(type: KeyType | undefined): boolean {
  return type === 'int32' || type === 'int64' || type === 'double';
}

/** What a key can be made from. */
export interface KeySources {
  part(part: number): ColumnReader;
  /** A field of the log. If it is not optional, the log must have it. */
  field(name: string, isOptional?: boolean): ColumnReader;
  /** The values of another key. */
  key(name: string): ColumnReader;
  /** The rows' times as text, cut to `length`, and on the clock of the time zone if `isLocal`. */
  period(length: number, unit: number, isLocal: boolean): ColumnReader;
  /** Runs `workOut` once for each distinct value. Unless `keepsAll`, it may forget some to keep its memory flat. */
  derived(read: ColumnReader, workOut: (text: string) => string | null, keepsAll?: boolean): ColumnReader;
  /** The first of the given route templates that a path matches, if any were given. */
  templateOf: ((path: string) => string | null) | undefined;
}

export interface KeyEntry {
  help: string;
  type?: KeyType;
  /** A condition matches it in any letter case. */
  isCaseless?: boolean;
  /** A condition on it may list values with commas between, since none holds a comma. */
  takesList?: boolean;
  /** All that it can be, if those are few. */
  values?: readonly string[];
  /** Its values are times or periods, whose bytes put them in order. */
  isOnClock?: boolean;
  /** It is made from the URI alone, so the referer has it too. */
  isOfUri?: boolean;
  /** A log's own field of this name wins. */
  yields?: boolean;
  /** The names that the command's `cut` has for it. */
  aliases?: readonly string[];
  source(from: KeySources): ColumnReader;
}

export const PARAM = 'param:';
export const OF_REFERER = 'referer.';

function part(number: number, more?: Partial<KeyEntry>): KeyEntry {
  return { help: 'a part of the URI', isOfUri: true, source: (from) => from.part(number), ...more };
}

function common(name: CommonField | typeof DURATION, more?: Partial<KeyEntry>): KeyEntry {
  return { help: 'a field that logs have in common', source: (from) => from.field(name), ...more };
}

function period(help: string, length: number, unit: number, more?: Partial<KeyEntry>): KeyEntry {
  return { help, isOnClock: true, source: (from) => from.period(length, unit, true), ...more };
}

/** The first value, unless that is absent or empty. */
export function either(one: ColumnReader, other: ColumnReader): ColumnReader {
  return (batch) => batch.kernel.eitherColumn(batch.column(one), batch.column(other));
}

/** Arguments and prose have no fields, so there it is the URI's own host. */
function vhost(from: KeySources): ColumnReader {
  const logged = from.field('vhost');
  const own = from.derived(from.part(columns.PART_HOST), (host) => host.toLowerCase());
  return (batch) => batch.column(batch.stretch ? logged : own);
}

function route(from: KeySources): ColumnReader {
  const paths = from.part(columns.PART_PATH);
  const guessed: ColumnReader = (batch) => batch.kernel.routeColumn(batch.column(paths));
  return from.templateOf ? either(from.derived(paths, from.templateOf), guessed) : guessed;
}

/** IIS writes a plus for each space of an agent. */
function withSpaces(agent: string): string {
  return agent.includes(' ') ? agent : agent.replaceAll('+', ' ');
}

type KeyName = RowComponent | CommonField | typeof DURATION | 'route' | 'day' | 'hour' | 'minute' | 'bot';

export const KEYS: Record<KeyName, KeyEntry> = {
  href: part(columns.PART_HREF, { aliases: ['whole', 'whole_uri'] }),
  scheme: part(columns.PART_SCHEME, { isCaseless: true }),
  authority: part(columns.PART_AUTHORITY),
  userinfo: part(columns.PART_USERINFO),
  username: part(columns.PART_USERNAME),
  password: part(columns.PART_PASSWORD),
  host: part(columns.PART_HOST, { isCaseless: true, aliases: ['domain'] }),
  port: part(columns.PART_PORT, { type: 'int32' }),
  path: part(columns.PART_PATH),
  query: part(columns.PART_QUERY, { aliases: ['query_string'] }),
  fragment: part(columns.PART_FRAGMENT, { aliases: ['fragment_id'] }),
  hierPart: part(columns.PART_HIER_PART),
  time: common('time', { type: 'time', isOnClock: true, source: (from) => from.period(24, 1, false) }),
  client: common('client', { takesList: true }),
  method: common('method', { takesList: true }),
  status: common('status', { type: 'int32', takesList: true }),
  bytes: common('bytes', { type: 'int64' }),
  referer: common('referer'),
  agent: common('agent'),
  vhost: common('vhost', { isCaseless: true, source: vhost }),
  duration_ms: common(DURATION, { type: 'double' }),
  route: { help: 'the path with {id} for each id, or the --route that matches', isOfUri: true, source: route },
  day: period('such as 2026-05-04, in UTC or the zone of --tz', 10, 86_400_000),
  hour: period('such as 2026-05-04T10, likewise', 13, 3_600_000),
  minute: period('such as 2026-05-04T10:30, likewise', 16, 60_000, { yields: true }),
  bot: {
    help: 'true or false, by the agent',
    values: ['true', 'false'],
    yields: true,
    source: (from) => from.derived(from.field('agent'), (agent) => `${isbot(withSpaces(agent))}`),
  },
};

/** What other tools call a key, where its spelling is no guide. */
const GUESSES: Partial<Record<KeyName, readonly unknown[]>> = {
  href: 'url uri request_uri target link'.split(' '),
  path: 'page endpoint pathname'.split(' '),
  client: ['visitor', 'visitors', 'clients'],
  agent: ['browser'],
  duration_ms: 'duration latency response_time request_time elapsed took ms'.split(' '),
  day: ['date'],
  bot: 'crawler robot spider'.split(' '),
};

export function guessedKey(name: string): string | undefined {
  const isGiven = (each: unknown): boolean => `${each}`.toLowerCase() === name.toLowerCase();
  const listed = Object.entries(GUESSES).find(([, names]) => names.some(isGiven))?.[0];
  return listed ?? COMMON_FIELDS.find((field) => fitOf(name, field)?.isDoubtful === false);
}

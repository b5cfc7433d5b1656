// From the columns of a sample and their roles to a format string.
import { writeLogFormat } from '../../formats/format-string.js';
import { ANY_REQUEST } from '../../formats/layouts.js';
import { DURATION, isQueryName, requestName, SOURCED, type Sourced } from '../../formats/names.js';
import { WRAPPER_TIME } from '../../formats/wrappers.js';
import {
  areAll,
  areMost,
  isLengthOfTime,
  isMethod,
  isPath,
  isRequestLine,
  isTime,
  isWholeUri,
  orderOfDates,
} from '../fields/kinds.js';
import { findOrigins } from '../fields/origins.js';
import { type Role, type Roles, SIZE } from './column-finder.js';
import { type Column, columnsOf, type Shape, shapesOf } from './columns.js';
import { CLOSERS, COLOURS } from './parts.js';
import { rolesOf, timeIn } from './roles.js';

export interface Inferred {
  /** For the option `logFormat`. */
  logFormat: string;
  /** Those that it has besides the request. A request line's method counts. */
  fields: Sourced[];
  /** The request is a quoted request line. */
  isQuoted: boolean;
  /** It is a bare path, which no referer is. */
  isPath: boolean;
  /** How many columns are words of a sentence, and whether one always says that something went wrong. */
  words: number;
  isOfErrors: boolean;
  /** A column that nothing explains has the marks of source code. */
  isCode: boolean;
  /** The format past so many columns after the request, and its fields. */
  after(count: number): { tail: string; fields: Sourced[] };
}

const VARIABLES: Record<Role, string> = {
  request: 'request_uri',
  query: 'args',
  date: 'date',
  time: 'time',
  client: 'remote_addr',
  method: 'request_method',
  status: 'status',
  bytes: 'body_bytes_sent',
  referer: 'http_referer',
  agent: 'http_user_agent',
  vhost: 'host',
  duration_ms: 'duration',
};
/** Their variables know where they end. */
const SELF_ENDING = /^(status|body_bytes_sent|remote_addr|host|request_method|request|http_user_agent)$/;
/** These are part of the format, and not values that just happen to be the same in a small sample. */
const FIXED_WORD = /^(in|from|for|at|took|responded|->|=>|-->|\|)$/;
const ERROR_LEVEL = /^(\w+:)?(error|err|warn|warning|crit|critical|alert|emerg|fatal|severe|exception)$/i;

/** A label names its variable, unless a format string with that name would seem to have a common field. */
function isHarmless(label: string): boolean {
  const origins = findOrigins(new Map([[label, []]]), undefined);
  const isClaimed =
    Object.values(origins).some((each) => each.length > 0) || requestName([label]) || isQueryName(label);
  return /^[a-z]\w*$/i.test(label) && !isClaimed && !/^(part\d+|date|rest|msec|time_\w+)$/.test(label);
}

function namesOf({ columns, request }: Shape, { places, unit }: Roles): (string | undefined)[] {
  const names: (string | undefined)[] = columns.map(({ values }) =>
    areAll(values, (value) => /^HTTP\/[\d.]+$/.test(value)) ? 'server_protocol' : undefined,
  );
  for (const [role, index] of Object.entries(places)) if (index !== undefined) names[index] = VARIABLES[role as Role];
  const { time = -1, agent = -1, query, [DURATION]: duration = -1 } = places;
  if (areMost(columns[request].values, isRequestLine)) names[request] = 'request';
  else if (query !== undefined) names[request] = 'uri';
  if (/^\d\d\/[a-z]{3}\/\d{4}:\S+ \S+$/i.test(columns[time]?.values[0] ?? '')) names[time] = 'time_local';
  const order = orderOfDates(columns[places.date ?? time]?.values ?? []);
  if (order && order !== 'either') names[time] = `time_${order}`;
  // An agent without quotes has an end only if its spaces are escaped, as in the W3C's logs.
  if (columns[agent]?.values.some((value) => /^\S*(\+\(|%20)\S*$/.test(value))) names[agent] = 'cs_user_agent';
  if (unit) names[duration] = unit === 's' ? 'request_time' : `duration_${unit}`;
  return names;
}

function gapOf({ parts }: Column): string {
  const isPadded = parts.some(({ gap }) => gap.includes('  '));
  return parts[0].gap.replace(/ +/g, isPadded ? ' $<_:spaces>' : ' ').replace(COLOURS, '\x1b[$<_:text>m');
}

/** A column as a piece of a format string, with the gap before it. */
function pieceOf(
  column: Column,
  own: string | undefined,
  index: number,
  isLabelSure: boolean,
  isLast: boolean,
): string {
  const { parts, values, label, innerLead } = column;
  const isQuoted = parts.some(({ open }) => open === '"');
  const isEither = isQuoted && parts.some(({ open }) => open === '');
  const { open, lead } = parts.find((part) => part.open) ?? parts[0];
  const texts = new Set(parts.map((part) => part.lead + part.open + part.value));
  const [text] = texts;
  if (!own && texts.size === 1 && (text === '' ? isLast || /^ +$/.test(parts[0].gap) : FIXED_WORD.test(text)))
    return gapOf(column) + text;

  const isLed =
    open !== '' ||
    (label !== undefined && own !== 'args' && (own !== undefined || isLabelSure)) ||
    (own === 'args' && isQueryName(label ?? ''));
  const name = own ?? (isLed && label && !innerLead && isHarmless(label) ? label : `part${index + 1}`);
  const suffix = own === 'body_bytes_sent' ? (SIZE.exec(values[0] ?? '')?.[2] ?? '') : '';
  const counts = new Set(values.map((value) => value.split(' ').length));
  const [count = 1] = counts;
  const isPhrase =
    !open &&
    !suffix &&
    counts.size === 1 &&
    count > 1 &&
    areAll(values, (value) => isTime(value) || isLengthOfTime(value) || SIZE.test(value));
  const hasReason = values.some((value) => /^\d{3} [A-Z]/.test(value));
  const isSpaced = values.some((value) => value.includes(' '));
  const isWord = !open && !isSpaced && !SELF_ENDING.test(name) && isLast;
  // Before a space, a part would be taken for one word.
  const isText = !open && !own && !isLast && isSpaced && !values.some((value) => /, | : /.test(value));
  const plain = isWord ? 'word' : isText ? 'text' : undefined;
  const kind = isEither ? 'either' : isPhrase && name !== 'time_local' ? `${count}` : plain;
  const variable = kind ? `$<${name}:${kind}>` : /^\w/.test(suffix) ? `\${${name}}` : `$${name}`;
  const value = (own ? innerLead : '') + variable + suffix + (hasReason && own === 'status' ? ' $<_:text>' : '');
  // Of `INFO:server:`, only the last word is sure to stay.
  const before = isLed ? lead.replace(/[^:=]+([:=])(?=.)/g, '$$<_:text>$1') : '';
  return gapOf(column) + before + (isEither ? value : open + value + CLOSERS[open]);
}

function inferShape(shape: Shape): Inferred {
  const { columns, request, next = '' } = shape;
  const roles = rolesOf(shape);
  const names = namesOf(shape, roles);
  const isLabelSure = columns.filter(({ label, parts }) => label && /[=:]$/.test(parts[0].lead)).length > 1;
  const pieces = columns.map((column, index) =>
    pieceOf(column, names[index], index, isLabelSure, index === columns.length - 1),
  );
  // Nothing tells where a bare text of any number of words ends, if only a space follows it.
  const isEndless = (index: number): boolean =>
    /(\$<_:text>|\$http_user_agent)$/.test(pieces[index]) && /^ \$/.test(pieces[index + 1] ?? (next && ' $'));
  const endless = pieces.findIndex((_, index) => index > request && isEndless(index));
  if (endless >= 0) pieces.length = endless + Number(names[endless] === 'status');
  else if (/^[\t|,;]/.test(next) && /\$<\w+:word>$|\$[a-z_]+$/.test(pieces[pieces.length - 1])) pieces.push(next[0]);
  const fieldsFrom = (first: number): Sourced[] =>
    SOURCED.filter(
      (field) =>
        field !== 'request' && (roles.places[field] ?? -1) >= first && (roles.places[field] ?? 0) < pieces.length,
    );
  const isQuoted = pieces[request].endsWith('"$request"');
  const free = columns.filter((_, index) => names[index] === undefined);
  return {
    logFormat: writeLogFormat(pieces.join(''), isQuoted ? ANY_REQUEST.name : undefined),
    fields: [
      ...fieldsFrom(0),
      ...(names[request] === 'request' && roles.places.method === undefined ? ['method' as const] : []),
    ],
    isQuoted,
    isPath: areMost(columns[request].values, isPath),
    words: free.filter(
      ({ values, parts, label }) =>
        !parts[0].open &&
        !label &&
        areAll(
          values,
          (value) => /^[A-Z]?[a-z' ]+[.!?]?$/.test(value) && !/^https?$/.test(value) && !FIXED_WORD.test(value),
        ),
    ).length,
    isCode: free.some(({ values }) => areMost(values, (value) => /[(){};`]|^(\/\/|[#*])/.test(value))),
    isOfErrors: free.some(({ values }) => areAll(values, (value) => ERROR_LEVEL.test(value))),
    after: (count) => ({ tail: pieces.slice(request + count + 1).join(''), fields: fieldsFrom(request + count + 1) }),
  };
}

/** Of two whole URIs, only a method before it tells the request from the referer. */
function hasOneTarget({ columns, request }: Shape): boolean {
  const isLink = ({ values }: Column): boolean => areMost(values, isWholeUri);
  return (
    !isLink(columns[request]) ||
    columns.filter(isLink).length === 1 ||
    areAll(columns[request - 1]?.values ?? [], isMethod)
  );
}

/** A format for each of the commonest shapes of line. */
export function inferText(lines: readonly string[]): Inferred[] {
  return shapesOf(lines).filter(hasOneTarget).map(inferShape);
}

/** The format of the starts of lines, as far as their time. Nothing if they have none. */
export function inferPrefix(heads: readonly string[]): string {
  const columns = columnsOf(heads);
  const time = timeIn(columns);
  if (time === undefined) return '';
  const pieces = columns
    .slice(0, time + 1)
    .map((column, index) => pieceOf(column, index === time ? WRAPPER_TIME : '_', index, false, false));
  return pieces.join('') + (columns[time + 1]?.parts[0].gap[0] ?? (columns[time].parts[0].open ? '' : ' '));
}

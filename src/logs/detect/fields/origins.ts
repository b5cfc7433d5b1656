// Where each common field is among a log's named values: by the words of the names, and then by the kinds of the values.
// If nothing tells which value is a field, the field is left out, since a wrong value would be worse.
import * as plan from '../../../../assembly/shared/plan.js';
import type { Columns, FieldOrigin, FieldOrigins } from '../../formats/description.js';
import type { DurationOrigin } from '../../formats/durations.js';
import { ORDERS } from '../../formats/format-string.js';
import { COMMON_FIELDS, type CommonField, DURATION, isUriName, ownName } from '../../formats/names.js';
import { SHAPES } from '../../formats/shapes.js';
import { durationOrigins } from './durations.js';
import * as is from './kinds.js';
import { queryBeside } from './request.js';
import { fitOf, hasWord, parentOf } from './words.js';

/**
 * These names need no values to vouch for them, and win over others in this order. A record of JSON or logfmt may
 * bring one after the sample.
 */
const USUAL_NAMES: Record<CommonField, string> = {
  time: 'time time_iso8601 time_local msec @timestamp timestamp ts start_time accept_date datetime',
  client: 'client remote_addr client_ip id.orig_h',
  method: 'method request_method',
  status: 'status status_code statusCode',
  bytes: 'bytes body_bytes_sent bytes_sent',
  referer: 'referer http_referer referrer http_referrer',
  agent: 'agent http_user_agent user_agent user-agent userAgent',
  vhost: 'vhost x-host-header host http_host authority',
};

/** A record of JSON or logfmt that lacks a field's usual origin may have it under one of these too. */
const OTHER_SPELLINGS: Partial<Record<CommonField, string>> = {
  client: 'clientip client_addr remote_ip remote_address',
  method: 'http_method httpMethod',
  status: 'response_code response_status http_status httpStatus',
  bytes: 'sent_bytes sentBytes response_size',
  agent: 'ua',
  vhost: 'host_header request_host',
};

const LEVEL = /^(info|debug|notice|warn(ing)?|trace)$/i;
/** Beside one of these, `host` is the machine that wrote the record. */
const OF_COLLECTOR = /^(@version|source_?type|ddsource|index|_HOSTNAME)$/;
/** Beside one of these it may be, so it must look like a site. */
const OF_SHIPPED = /^(@timestamp|service|level|pid)$/;
const OF_NGINX = /^(remote_addr|request_uri|request_method|http_user_agent|time_local|time_iso8601)$/;

const unquoted = (value: string): string => value.replace(/^"(.*)"$/s, '$1');
const isSomeTime: is.Kind = (value) => is.isTime(value) || is.isDate(value);
/** It is reported as a time that cannot be read, which says more than a field that is absent. */
const isOddTime: is.Kind = (value) => /^\w{1,9}[-/., ]{1,2}\w.{0,20}\d:\d\d/.test(value);

/** What a log is, besides its names and values. */
export interface Setting {
  /** The layout's own names, which come before the usual ones. */
  preferred?: readonly string[];
  duration?: DurationOrigin;
  /** A later record may bring a name that the sample lacks. */
  isOpen?: boolean;
  /** The names whose values are arrays. */
  arrays?: ReadonlySet<string>;
  /** `request` is a variable, and so a request line. */
  isPattern?: boolean;
}

interface Candidate {
  name: string;
  score: number;
  values: readonly string[];
}

class OriginFinder {
  readonly names: string[];
  /** The object that the request is in. */
  readonly home: string;

  constructor(
    readonly columns: Columns,
    readonly request: string,
    readonly setting: Setting,
  ) {
    this.names = [...columns.keys()];
    this.home = parentOf(request);
  }

  valuesOf(name: string): readonly string[] {
    return this.columns.get(name) ?? [];
  }

  usualNames(field: CommonField): string[] {
    const preferred = this.setting.preferred?.filter((name) => fitOf(name, field, this.request)) ?? [];
    return [...preferred, ...USUAL_NAMES[field].split(' ')];
  }

  /** Whether a name says enough by itself, where there are no values. */
  isTelling(field: CommonField, name: string): boolean {
    if (field === 'client') return hasWord(name, 'ip', 'address', 'forwarded');
    if (field === 'vhost') return hasWord(name, 'host', 'vhost', 'authority') || /server_?name$/i.test(name);
    return field === 'status' ? hasWord(name, 'status', 'code') : field !== 'time';
  }

  /** The sum of both directions; a firewall's count of what the client sent; or a length that only requests with bodies have. */
  isOtherSize(name: string, values: readonly string[]): boolean {
    if (name === 'bytes') return ['bytes_in', 'bytes_out'].every((each) => this.columns.has(each));
    if (!/^content[-_]?length$/i.test(name)) return name === 'sentbyte';
    const lengths = values.filter((value) => !/^(0|-1)$/.test(value));
    const methods = [...this.columns.values()].find((each) => is.areAll(each, is.isMethod)) ?? [];
    const withBodies = methods.filter((method) => /^(POST|PUT|PATCH)$/.test(method));
    return 2 * lengths.length <= values.length || lengths.length <= withBodies.length;
  }

  fits(field: CommonField, name: string, values: readonly string[], isUsual: boolean, isDoubtful: boolean): boolean {
    const { areAll, areMost } = is;
    const are = isDoubtful ? areAll : areMost;
    switch (field) {
      case 'time':
        return are(values, isSomeTime);
      case 'client':
        // A record of a flow may be that of an answer, whose source is the server.
        if (hasWord(name, 'source') && this.names.some((each) => /(^|\.)is_?reply$/i.test(each))) return false;
        return are(values, is.isAddress) || (/remote|^client$/i.test(name) && areAll(values, is.isSiteName));
      case 'method':
        return are(
          values,
          (value) => is.isMethod(value.toUpperCase()) || (!isDoubtful && /^[A-Z_-]{3,20}$/.test(value)),
        );
      case 'status':
        return hasWord(name, 'status') && !isDoubtful ? are(values, is.isStatus) : areAll(values, is.isKnownStatus);
      case 'bytes':
        return are(values, (value) => /^[+-]?\d[\d.,]*$/.test(value)) && !this.isOtherSize(name, values);
      case 'referer':
        return are(values.map(unquoted), hasWord(name, 'referer') ? is.mayBeReferer : is.isWholeUri);
      case 'agent':
        return are(values.map(unquoted), isDoubtful ? is.isAgent : is.mayBeAgent);
      default:
        if (/^host(name)?$/.test(name) && this.names.some((each) => OF_COLLECTOR.test(each))) return false;
        if (name === 'host' && this.names.some((each) => OF_SHIPPED.test(each))) return are(values, is.isSiteName);
        if (this.home && name === `${this.home}hostname` && areMost(this.valuesOf(this.request), is.isPath))
          return are(values, is.isHost);
        return are(values, isUsual || hasWord(name, 'host', 'authority') ? is.isHost : is.isSiteName);
    }
  }

  candidate(field: CommonField, name: string, usual: string[], isOfRequests: boolean): Candidate | undefined {
    const values = this.valuesOf(name);
    const { home } = this;
    const key = name.toLowerCase();
    const rank = usual.indexOf(usual.includes(key) || !name.startsWith(home) ? key : key.slice(home.length));
    const fit = fitOf(name, field, this.request);
    const isDoubtful = rank < 0 && (fit?.isDoubtful ?? true);
    const isKnownByValues = (field === 'method' || field === 'agent') && !/upstream|backend|override/i.test(name);
    if (name === this.request || (rank < 0 && !fit && !isKnownByValues)) return undefined;
    if (!isOfRequests && field !== 'method' && (isDoubtful || hasWord(name, 'domain'))) return undefined;
    // To nginx, this is the length of the request.
    if (
      rank < 0 &&
      /^\$?(http_)?content_length$/.test(name) &&
      (this.setting.isPattern || this.names.some((each) => OF_NGINX.test(each)))
    )
      return undefined;
    const bonus = rank < 0 ? 0 : field === 'time' ? 1 - rank / 20 : 20 - rank;
    const score =
      (fit?.score ?? 0) * (rank < 0 || field === 'time' ? 1 : 0.01) +
      bonus +
      (rank >= 0 && home && name.startsWith(home) ? 1.5 : 0);
    if (values.length === 0)
      return rank >= 0 || (!isDoubtful && this.isTelling(field, name))
        ? { name, score: score - 200, values }
        : undefined;
    if (!fit && rank < 0 && field === 'agent' && !values.some((value) => value.startsWith('Mozilla/')))
      return undefined;
    if (!fit && rank < 0 && field === 'method' && !is.areAll(values, is.isMethod)) return undefined;
    if (this.fits(field, name, values, rank >= 0, isDoubtful))
      return { name, score: field === 'time' && is.areMost(values, is.isDate) ? score - 50 : score, values };
    const isOwn = name === 'time' && !values.some(is.isNumber);
    return field === 'time' && (isOwn || is.areMost(values, isOddTime))
      ? { name, score: score - 100, values }
      : undefined;
  }

  best(field: CommonField, isOfRequests: boolean): string | undefined {
    const usual = this.usualNames(field).map((name) => name.replace(/\.0$/, '').toLowerCase());
    const [first, second] = this.names
      .flatMap((name) => this.candidate(field, name, usual, isOfRequests) ?? [])
      .sort((a, b) => b.score - a.score);
    // Two times of one record are near enough.
    const isDoubt =
      first?.score === second?.score && field !== 'time' && second && !is.areSame(first.values, second.values);
    return isDoubt ? undefined : first?.name;
  }

  /** A date, and the time of day that stands beside it. */
  dateAndClock(best: string | undefined): FieldOrigin | undefined {
    for (const name of this.names.filter((each) => fitOf(each, 'time', this.request) && hasWord(each, 'date'))) {
      const isClock = (each: string): boolean =>
        !hasWord(each, 'request', 'response') &&
        !!fitOf(each, 'time', this.request) &&
        is.areMost(this.valuesOf(each), is.isClock);
      const second =
        ownName(this.names, name.replace(/date/i, 'time')) ?? (name === best ? this.names.find(isClock) : undefined);
      const are = (each: string, kind: is.Kind): boolean =>
        this.valuesOf(each).length === 0 || is.areMost(this.valuesOf(each), kind);
      if (second && are(name, (value) => !value.includes(':')) && are(second, is.isClock))
        return { ...this.origin('time', name)[0], second };
    }
    return undefined;
  }

  origin(field: CommonField, name: string): FieldOrigin[] {
    const values = this.valuesOf(name);
    const hasNoSpaces = field === 'agent' && !values.some((value) => value.includes(' '));
    const isEscaped = hasNoSpaces && (/^cs[\W_]/i.test(name) || values.some((value) => /\+\(|%20/.test(value)));
    const isQuoted = is.areAll(values, (value) => unquoted(value) !== value);
    const order = field === 'time' ? ORDERS.get(is.orderOfDates(values)) : undefined;
    const shape = SHAPES[field] | (order ?? 0) | (isQuoted ? plan.IN_QUOTES : isEscaped ? plan.SPACES_ESCAPED : 0);
    return [...(this.setting.arrays?.has(name) ? [{ name: `${name}.0`, shape, isLate: true }] : []), { name, shape }];
  }

  /** Many programs leave out a header that was not sent, so the sample may have an agent and no referer. */
  late(field: CommonField, agent: string | undefined): FieldOrigin[] {
    const spelt = (written: string): string => (written[0] === 'u' ? 'referer' : 'Referer');
    const twin = field === 'referer' && agent ? [agent.replace(/user[-_]?agent/i, spelt)] : [];
    const names = [
      ...twin.map((name) => (this.setting.arrays?.has(agent ?? '') ? `${name}.0` : name)),
      ...this.usualNames(field),
      ...(OTHER_SPELLINGS[field]?.split(' ') ?? []),
    ];
    return [...new Set(names)]
      .filter((name) => name !== 'host' && !this.columns.has(name.replace(/\.0$/, '')))
      .map((name) => ({ name, shape: SHAPES[field], isLate: true }));
  }

  /** Where programs share a log, or one has changed, some records spell the field in another way. */
  alternatives(field: CommonField, first: string): FieldOrigin[] {
    const count = this.valuesOf(this.request).length - this.valuesOf(first).length;
    const spellings = `${USUAL_NAMES[field]} ${OTHER_SPELLINGS[field] ?? ''}`.trim().split(' ');
    if (!spellings.includes(first)) return [];
    const fills = (name: string, values = this.valuesOf(name)): boolean =>
      this.columns.has(name)
        ? values.length > 0 && values.length <= count && this.fits(field, name, values, true, false)
        : name !== 'host';
    return spellings
      .filter((name) => name !== first && fills(name))
      .map((name) => ({ name, shape: SHAPES[field], isLate: true }));
  }

  requestOrigin(hasMethod: boolean): FieldOrigin {
    const { request: name, setting } = this;
    const isLine = setting.isPattern
      ? /^(\$?request|%r)$/.test(name)
      : this.valuesOf(name).some((value) => / HTTP\/[\d.]+$/.test(value) && is.isRequestLine(value));
    // In a table of links, `//example.com/a` has a host. In a log of requests it is a path.
    const isLink = (isUriName(name) || /^\d*$/.test(name)) && !hasMethod;
    const lateQuery =
      setting.isOpen && /.path$/i.test(name) ? name.replace(/path$/, 'query').replace(/Path$/, 'Query') : undefined;
    return {
      name,
      second: queryBeside(this.columns, name) ?? (lateQuery && !this.columns.has(lateQuery) ? lateQuery : undefined),
      shape: (isLink ? 0 : plan.TARGET) | (isLine && !isUriName(name) ? plan.REQUEST_LINE : plan.MAYBE_REQUEST_LINE),
    };
  }
}

/** `columns` has the values that are not blank. Those of a format string, or of a directive, have none. */
export function findOrigins(columns: Columns, request: string | undefined, setting: Setting = {}): FieldOrigins {
  const finder = new OriginFinder(columns, request ?? '\n', setting);
  const method = finder.best('method', false);
  const target = finder.requestOrigin(method !== undefined);
  const hasMethod = method !== undefined || (target.shape & plan.REQUEST_LINE) !== 0;
  const isOfRequests = hasMethod || finder.best('status', false) !== undefined;
  const found = Object.fromEntries(COMMON_FIELDS.map((field) => [field, finder.best(field, isOfRequests)]));
  // Fluentd and LTSV call the client so, after the `%h` of the common log format.
  const host = ownName(finder.names, 'host');
  const isBare = (value: string): boolean => is.isAddress(value) && !/[.\]]\d*:\d+$/.test(value);
  const [hosts, clients] = [host, found.client].map((name) => finder.valuesOf(name ?? ''));
  if (host && isOfRequests && (clients.length === 0 || is.areSame(hosts, clients)) && is.areAll(hosts, isBare)) {
    if (clients.length === 0) found.client = host;
    finder.names.splice(finder.names.indexOf(host), 1);
    found.vhost = finder.best('vhost', isOfRequests);
  }
  const origins: FieldOrigins = { request: request === undefined ? [] : [target] };
  for (const field of COMMON_FIELDS) {
    // A table of links may have a `status` of its own kind.
    const own = hasMethod ? undefined : ownName(finder.names, field);
    const name = found[field] ?? (finder.valuesOf(own ?? '').some((value) => LEVEL.test(value)) ? undefined : own);
    const joined = field === 'time' ? finder.dateAndClock(name) : undefined;
    // A clock whose AM or PM is a field apart would be twelve hours out.
    if (joined && [...columns.values()].some((values) => is.areAll(values, is.isHalfOfDay))) continue;
    if (joined) origins[field] = [joined];
    else if (name !== undefined)
      origins[field] = [...finder.origin(field, name), ...(setting.isOpen ? finder.alternatives(field, name) : [])];
    else if (setting.isOpen) origins[field] = finder.late(field, found.agent);
  }
  origins[DURATION] = durationOrigins(columns, parentOf(request ?? ''), setting.duration, setting.isOpen);
  return origins;
}

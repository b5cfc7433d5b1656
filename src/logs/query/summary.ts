// The first things to know about a log: several questions, asked in one pass.
import { BROKEN, NO_RECORD, TOO_LONG } from '../../../assembly/shared/layout.js';
import { cleanMessage, printable } from '../../messages.js';
import { type Kind, kindFor } from '../../scanner/flags.js';
import type { Batch } from '../read/batch.js';
import { numberOf } from './decimals.js';
import type { KeySet } from './key-set.js';
import { textFilter } from './matching.js';
import { derivedColumn } from './memo.js';
import { expectCount } from './mistakes.js';
import { Question, type QuestionOptions } from './question.js';
import type { Report, TroubleCounts } from './reports.js';
import { type Timeline, timelineOf } from './timeline.js';

/** How much detail a summary has. */
export interface SummaryShape {
  /** How long each list is at most. 5 by default. */
  top?: number;
  /** How many periods the timeline has at most. 12 by default. */
  periods?: number;
}

/** What `summarizeLog` gives. What the log lacks is `null`, or an empty list. */
export interface LogSummary {
  /** The name of the format or layout that was detected or given. */
  format: string;
  /** The first time, in ISO 8601 and UTC. */
  from: string | null;
  /** The last. */
  to: string | null;
  /** The records that passed `where`, `since` and `until`. All that follows is about those, down to `invalid`. */
  requests: number;
  /** How many distinct clients there were. */
  clients: number | null;
  /** Their sum. */
  bytes: number | null;
  /** How many requests had the agent of a bot. */
  bots: number | null;
  /** By class, such as `'4xx'`, in order. What is no status of HTTP counts as `'other'`. */
  statuses: { status: string; count: number }[];
  /** The requests over time. */
  timeline: Timeline | null;
  /** The most requested. */
  routes: { route: string; count: number }[];
  /** The routes that had the status 404. */
  notFound: { route: string; count: number }[];
  /** By the 95th percentile of `duration_ms`. */
  slowest: { route: string; count: number; p95: number }[];
  /** The hosts that were asked for. */
  hosts: { host: string; count: number }[];
  /** The hosts that visitors came from. */
  referers: { host: string; count: number }[];
  /** How many URIs are invalid, and the first five. A password in one is starred. */
  invalid: { count: number; examples: { line: number; text: string; message: string }[] };
  /** How many rows were read. */
  read: number;
  /** How many of them had no URI. */
  missing: number;
  /** How many were broken records, or had a time or a number that could not be read. */
  failed: number;
}

const P95 = 'p95:duration_ms';
const SHOWN_LENGTH = 200;

type Row = [value: string, ...measures: (number | null)[]];

function rowsOf(question: Question, sort?: string): Row[] {
  return Array.from(question.ranked(printable, sort), (entry) => [
    question.valuesOf(entry)[0],
    ...question.measures.map((measure) => question.quantityOf(entry, measure)).map((each) => each && numberOf(each)),
  ]);
}

const countsOf = (question: Question): [string, number][] => rowsOf(question) as [string, number][];

function classesOf(counts: [status: string, count: number][]): LogSummary['statuses'] {
  const classes = new Map<string, number>();
  for (const [status, count] of counts) {
    const name = /^[1-5]\d\d$/.test(status) ? `${status[0]}xx` : 'other';
    classes.set(name, (classes.get(name) ?? 0) + count);
  }
  return [...classes.keys()].sort().map((status) => ({ status, count: classes.get(status) as number }));
}

/** The job of `summarizeLog`, and of the command `summary`. */
export class Summary {
  readonly printsAtEnd = true;
  readonly checks: { reportsAs: Kind };
  readonly #periods: number;
  readonly #questions: Record<
    'totals' | 'bots' | 'statuses' | 'minutes' | 'routes' | 'hosts' | 'referers' | 'notFound',
    Question
  >;
  readonly #keepNotFound: (batch: Batch) => void;

  /** The rows must be scanned as IRIs. `iri` says how they are judged. */
  constructor(keys: KeySet, { top = 5, periods = 12, iri }: SummaryShape & { iri?: boolean }) {
    const ask = (options: QuestionOptions): Question => new Question(keys, options, (name) => keys.builtIn(name));
    const referer = keys.builtIn('referer.host');
    const inLowerCase = derivedColumn(keys.engine, referer.texts, (host) => host.toLowerCase());
    this.checks = { reportsAs: kindFor({ iri }) };
    this.#periods = expectCount('periods', periods, 1) as number;
    this.#questions = {
      totals: ask({ measures: ['count', 'distinct:client', 'sum:bytes', 'min:time', 'max:time'] }),
      bots: ask({ by: ['bot'] }),
      statuses: ask({ by: ['status'] }),
      minutes: ask({ by: ['minute'], sort: 'minute' }),
      routes: ask({ by: ['route'], measures: ['count', P95], top }),
      hosts: ask({ by: ['vhost'], top }),
      referers: new Question(keys, { by: [referer.name], top }, () => ({ ...referer, texts: inLowerCase })),
      notFound: ask({ by: ['route'], top }),
    };
    this.#keepNotFound = textFilter(keys.engine, keys.builtIn('status'), ['404'], true);
  }

  visit(batch: Batch): void {
    const { notFound, ...others } = this.#questions;
    batch.kernel.dropFlagged(NO_RECORD | BROKEN | TOO_LONG);
    for (const question of Object.values(others)) question.add(batch);
    this.#keepNotFound(batch);
    notFound.add(batch);
  }

  drain(): Uint8Array[] {
    return Object.values(this.#questions).flatMap((question) => question.drain());
  }

  absorb(parts: Uint8Array[]): void {
    for (const question of Object.values(this.#questions)) question.absorb(parts);
  }

  /** It ends the batch in hand, and more may follow. */
  result(
    { format, read, failed }: Pick<LogSummary, 'format' | 'read' | 'failed'>,
    troubles: TroubleCounts,
    reports: readonly Report[],
  ): LogSummary {
    const { totals, bots, statuses, minutes, routes, hosts, referers, notFound } = this.#questions;
    const [[, requests, clients, bytes, first, last]] = rowsOf(totals);
    const [from, to] = [first, last].map((time) => (time === null ? null : new Date(time).toISOString()));
    const agents = new Map(countsOf(bots));
    const routesOf = (question: Question): LogSummary['routes'] =>
      countsOf(question).map(([route, count]) => ({ route, count }));
    const hostsOf = (question: Question): LogSummary['hosts'] =>
      countsOf(question).map(([host, count]) => ({ host, count }));
    const examples = reports
      .filter(({ topic }) => topic === 'invalid')
      .map(({ line = 0, text = '', message }) => ({ line, text: cleanMessage(text).slice(0, SHOWN_LENGTH), message }));
    return {
      format,
      from,
      to,
      requests: requests as number,
      clients,
      bytes,
      bots: agents.size > 0 ? (agents.get('true') ?? 0) : null,
      statuses: classesOf(countsOf(statuses)),
      timeline: timelineOf(countsOf(minutes), this.#periods),
      routes: routesOf(routes),
      notFound: routesOf(notFound),
      slowest: rowsOf(routes, P95).flatMap(([route, count, p95]) =>
        p95 === null ? [] : [{ route, count: count as number, p95 }],
      ),
      hosts: hostsOf(hosts),
      referers: hostsOf(referers),
      invalid: { count: troubles.invalid, examples },
      read,
      missing: troubles.missing,
      failed,
    };
  }
}

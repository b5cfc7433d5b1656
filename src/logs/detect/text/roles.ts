// Tells each column of a shape by its label, or else by its values and its place. Where two would do, neither is taken.
import { unitOf } from '../../formats/durations.js';
import { DURATION, SOURCED, type Sourced } from '../../formats/names.js';
import * as is from '../fields/kinds.js';
import { findOrigins } from '../fields/origins.js';
import type { Column, Shape } from './columns.js';

export type Role = Sourced | 'query' | 'date';

export interface Roles {
  /** The index of each role's column. */
  places: Partial<Record<Role, number>>;
  /** That of the duration, unless its values name theirs. */
  unit?: string;
}

/** After one of these words, a value is not the visitor's or the answer's. */
const ASIDE =
  /(^|[-_])(to|via|port|pid|id|upstream|backend|origin|server|local|worker|thread|user|line|cache|gzip)$|^(upstream|backend)/i;
const SERVICE_PORT = /[.\]]\d*:(80|443|81|3000|4000|8\d\d\d|9000|9090)$/;
const PRIVATE = /^(10|127|192\.168|172\.(1[6-9]|2\d|3[01]))\./;
export const SIZE = /^(\d+)( ?(?:B|b|bytes))$/;
const WITH_REASON = /^\d{3}(?= [A-Z])/;
/** After a time, one of these changes its meaning. */
const SHIFTS_TIME = /^([ECMP][SD]T|[CEW]ES?T|[BIJK]ST|MSK|HKT|SGT|(AE|AC|AW|NZ)[SD]T|[+-]\d\d:?\d\d)$/;
const LEVEL = /^(INFO|DEBUG|NOTICE|WARN(ING)?|ERROR)$/i;
const QUERY = /^\??[^\s=&/?]+=[^\s]*$/;

const varies = (values: readonly string[]): boolean => values.some((value) => value !== values[0]);

/** Its label; or the word that always stands before it, as in `port 80` and `status: 200`. */
function labelOf(columns: readonly Column[], index: number): string | undefined {
  const before = columns[index - 1];
  const word =
    before?.label === undefined && !before?.parts[0].open && !varies(before?.values ?? [])
      ? before?.values[0]
      : undefined;
  return (
    columns[index].label ??
    (/^[A-Za-z][a-z_-]+$/.test(word ?? '') && /^:? +$/.test(columns[index].parts[0].gap) ? word : undefined)
  );
}

class RoleFinder {
  readonly places: Roles['places'];
  readonly columns: Column[];
  readonly #labels: (string | undefined)[];
  unit: string | undefined;

  constructor(readonly shape: Shape) {
    this.columns = shape.columns;
    this.places = { request: shape.request };
    this.#labels = this.columns.map((_, index) => labelOf(this.columns, index));
  }

  valuesAt(index: number | undefined): string[] {
    return this.columns[index ?? -1]?.values ?? [];
  }

  isFree(index: number): boolean {
    return index in this.columns && !Object.values(this.places).includes(index);
  }

  /** The free columns whose values are of a kind. Some kinds are so telling that an unknown label does not matter. */
  find(kind: is.Kind, isTelling = false, are = is.areAll): number[] {
    return [...this.columns.keys()].filter((index) => {
      const isNamed = this.columns[index].parts[0].lead.endsWith('=') && this.columns[index].label !== undefined;
      const isOther = ASIDE.test(this.#labels[index] ?? '') || (isNamed && !isTelling);
      return this.isFree(index) && !isOther && are(this.valuesAt(index), kind);
    });
  }

  /** The one of them, or the first if they all say the same. */
  sole(found: readonly number[]): number | undefined {
    return found.every((index) => is.areSame(this.valuesAt(index), this.valuesAt(found[0]))) ? found[0] : undefined;
  }

  /** Applies each test that leaves some, until one is left. */
  narrowed(found: readonly number[], ...tests: ((index: number) => boolean)[]): number | undefined {
    return this.sole(tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), found));
  }

  isEmptyAt(index: number, open: string): boolean {
    const column = this.columns[index];
    return this.isFree(index) && column.values.length === 0 && column.parts[0].open === open && !column.label;
  }

  takeLabelled(): void {
    const nameAt = (index: number): string =>
      /^len(gth)?$/i.test(this.#labels[index] ?? '') ? 'size' : (this.#labels[index] ?? '');
    // A word before a blank says too little to be its name.
    const labelled = [...this.columns.keys()].filter(
      (index) => this.isFree(index) && nameAt(index) && (this.columns[index].label || this.valuesAt(index).length > 0),
    );
    const plain = (value: string): string => SIZE.exec(value)?.[1] ?? value;
    const named = new Map([
      ['\n', ['GET / HTTP/1.1']],
      ...labelled.map((index) => [nameAt(index), this.valuesAt(index).map(plain)] as const),
    ]);
    const origins = findOrigins(named, '\n');
    for (const field of SOURCED.slice(1)) {
      const [origin] = origins[field] ?? [];
      const index = labelled.findLast((each) => nameAt(each) === origin?.name);
      if (index === undefined || origin.isLate || origin.second || !this.isFree(index)) continue;
      if (field === 'time' && !is.areAll(this.valuesAt(index), is.isTime)) continue;
      this.places[field] = index;
      if (field === DURATION) this.unit = unitOf(origin.shape);
    }
  }

  method(): number | undefined {
    const { request } = this.shape;
    if (is.areMost(this.valuesAt(request), is.isRequestLine)) return undefined;
    return this.narrowed(this.find(is.isMethod, true), (index) => index === request - 1);
  }

  /** It follows a target that has no query, or else has the name of one. */
  query(): number | undefined {
    const { request } = this.shape;
    if (this.valuesAt(request).some((value) => /[? ]/.test(value))) return undefined;
    const named = this.columns.findIndex(({ label }) => /^(args|query(_?string)?|qs)$/i.test(label ?? ''));
    const next = this.columns[request + 1];
    const texts = next?.parts.map(({ lead, value }) => lead + value).filter((text) => !is.isBlank(text)) ?? [];
    const isOnlyLabel = !this.columns.some(
      (column) => column !== next && column.label && column.parts[0].lead.endsWith('='),
    );
    const isNext = this.isFree(request + 1) && isOnlyLabel && is.areAll(texts, (text) => QUERY.test(text));
    return named >= 0 ? named : isNext ? request + 1 : this.sole(this.find((value) => /^\?./.test(value)));
  }

  /** A server's own time is likelier than a collector's, and a written one than a large number. */
  time(): number | undefined {
    const times = this.find(is.isTime, true);
    const written = times.filter((index) => !is.isUnixTime(this.valuesAt(index)[0]));
    const [date] = this.find(is.isDate);
    const clock = this.find(is.isClock).find((index) => index > date);
    if (written.length === 0 && clock !== undefined) this.places.date = date;
    const isSize = (index: number): boolean =>
      index - 1 === this.places.status && /^\d{10}$/.test(this.valuesAt(index)[0]);
    return (
      written.find((index) => /[a-z]{3}/.test(this.valuesAt(index)[0].toLowerCase())) ??
      written[0] ??
      (date === undefined ? undefined : clock) ??
      times.find((index) => !isSize(index) && this.columns[index].label === undefined)
    );
  }

  client(): number | undefined {
    const isServed = (index: number): boolean => is.areMost(this.valuesAt(index), (value) => SERVICE_PORT.test(value));
    const found = this.find(is.isAddress).filter((index) => !isServed(index));
    const isPair = found.includes(0) && found.includes(1) && !this.columns[1].parts[0].open;
    const partsAt = (index: number): Column['parts'] => this.columns[index].parts;
    const isInner = (index: number): boolean => is.areAll(this.valuesAt(index), (value) => PRIVATE.test(value));
    const isRivalled = (index: number): boolean =>
      isInner(index) && found.some((other) => !isInner(other) && !partsAt(other)[0].open);
    return this.narrowed(
      found,
      // A forwarded address is a list, or often absent, or quoted. A server's own never changes.
      (index) => partsAt(index).every(({ value }) => !/,|^-$/.test(value)),
      (index) => varies(this.valuesAt(index)),
      (index) => this.#labels[index] === 'from',
      (index) => index === 0 && !isPair && !isRivalled(index),
      (index) => !partsAt(index)[0].open && !isInner(index) && !isPair,
    );
  }

  status(): number | undefined {
    const code = (value: string): string => WITH_REASON.exec(value)?.[0] ?? value;
    const isCode: is.Kind = (value) => is.isKnownStatus(code(value)) || /^0+$/.test(value);
    const found = this.find(isCode).filter((index) => this.valuesAt(index).some((value) => !/^0+$/.test(value)));
    const after = this.shape.request + (this.valuesAt(this.shape.request + 1)[0]?.startsWith('HTTP/') ? 2 : 1);
    // An upstream's status is absent where the server answered by itself.
    return this.narrowed(
      found,
      (index) => this.valuesAt(index).length === this.columns[index].parts.length,
      (index) => index === this.shape.request - 1 && found.every((other) => other === index || other < index - 1),
      // One line's size may look like a status, but so may its request's length.
      (index) =>
        index === after &&
        (this.shape.lineCount > 2 || found.every((other) => other <= after + 1) || this.isEmptyAt(after + 1, '')),
    );
  }

  /** Whether a column is 0 in the answers that have no body, and only there; or nothing, if the sample has none. */
  followsBodies(index: number): boolean | undefined {
    const { parts } = this.columns[index];
    const statuses = this.columns[this.places.status ?? -1]?.parts ?? [];
    if (statuses.length !== parts.length) return undefined;
    const sizesWhere = (pattern: RegExp): number[] =>
      parts.filter((_, row) => pattern.test(statuses[row].value)).map(({ value }) => Number(value) || 0);
    const [without, full] = [sizesWhere(/^[23]04/), sizesWhere(/^200/)];
    if (without.length === 0 || full.length === 0) return undefined;
    return without.every((size) => size === 0) && full.filter(Boolean).length >= 0.8 * full.length;
  }

  bytes(): number | undefined {
    const sized = this.find((value) => SIZE.test(value));
    if (sized.length > 0) return this.sole(sized);
    const { request, lineCount } = this.shape;
    const { status = Number.NaN } = this.places;
    const isCount = (index: number): boolean =>
      !/^[kKMG]i?B$/.test(this.valuesAt(index + 1)[0] ?? '') &&
      !is.areAll(this.valuesAt(index), (value) => is.isUnixTime(value) || /^(80|443|8080|8443)$/.test(value));
    const statuses = this.columns[status]?.parts;
    const isStatusAgain = (index: number): boolean =>
      this.columns[index].parts.every(({ value }, row) => is.isBlank(value) || value === statuses?.[row]?.value);
    const numbers = this.find(is.isInteger).filter((index) => isCount(index) && !isStatusAgain(index));
    const shown = numbers.filter((index) => this.followsBodies(index));
    if (shown.length > 0) return this.narrowed(shown, (index) => index === status + 1);
    const hasProtocol = this.columns.some(({ values }) => /(^| )HTTP\//.test(values[0] ?? ''));
    const isAsCommonLog = status === request + 1 && /HTTP\//.test(this.valuesAt(request)[0] ?? '');
    const next = this.columns[status + 2];
    const hasBodies = this.valuesAt(status).includes('200');
    if (isAsCommonLog && this.isEmptyAt(status + 1, '') && (!next || (next.parts[0].open === '"' && !hasBodies)))
      return status + 1;
    if (this.places[DURATION] === status + 1 && `${numbers}` === `${status + 2}` && isAsCommonLog) return status + 2;
    const isNear =
      status > request && this.columns.slice(request + 2, status).every(({ values }) => !values.some(is.isNumber));
    if (!numbers.includes(status + 1) || !isNear) return undefined;
    // Proxies put the bytes received first, and most requests have none.
    const areEmpty = is.areMost(
      this.columns[status + 1].parts.map(({ value }) => value),
      (value) => /^[0-]$/.test(value),
    );
    if (numbers.includes(status + 2) && areEmpty && this.valuesAt(status).some((code) => !/^(204|3)/.test(code)))
      return undefined;
    // Whichever of two numbers is the size, a page has one.
    const isPage =
      statuses?.every(({ value }) => value === '200') &&
      this.valuesAt(this.places.method ?? request).every((value) => /^GET\b/.test(value));
    if (
      isPage &&
      `${numbers}` === `${[status + 1, status + 2]}` &&
      this.valuesAt(status + 2).every((value) => value === '0')
    )
      return status + 1;
    // With its headers an answer is never 0, so in the order of the common log format that proves nothing.
    // Of two numbers, the first is the size only in a line that has that format's time too.
    const time = this.places.time ?? status;
    const isRivalled = numbers.includes(status + 2) && !/^\d\d\/\w{3}\//.test(this.valuesAt(time)[0] ?? '');
    if (isAsCommonLog && (numbers.length === 1 || (time < request && !isRivalled))) return status + 1;
    const isDisproved =
      this.followsBodies(status + 1) === false || (lineCount >= 20 && !varies(this.valuesAt(status + 1)));
    // Without a protocol it is a program's own line, whose one number may as well be its milliseconds.
    const isTimed = this.places[DURATION] !== undefined || this.find((value) => /^\d+\.\d+$/.test(value)).length > 0;
    return numbers.length === 1 && !isDisproved && (hasProtocol || isTimed || this.places.agent !== undefined)
      ? status + 1
      : undefined;
  }

  /**
   * A bare number has no unit. But nginx as a proxy writes its own time, and then its upstream's address and time. Both are
   * seconds with three decimals, and the first includes the second.
   */
  takeRequestTime(): void {
    const [own, ...later] = this.find((value) => /^\d{1,4}\.\d{3}($|,| :)/.test(value));
    const address = this.find((value) => is.isAddress(value) && /:\d+($|,| :)/.test(value)).find(
      (index) => index > own,
    );
    if (!(own > this.shape.request && address !== undefined && address < later[0])) return;
    const owns = this.columns[own].parts;
    // nginx reads its clock only once for each turn of its loop.
    const isWithin = later.every((index) =>
      this.columns[index].parts.every(({ value }, row) => !(Number(value) > Number(owns[row].value) + 0.005)),
    );
    if (!isWithin || this.valuesAt(own).length < owns.length) return;
    this.places[DURATION] = own;
    this.unit = 's';
  }

  agent(): number | undefined {
    const found = this.find(is.isAgent, true, is.areMost).filter((index) =>
      is.areMost(this.valuesAt(index), is.mayBeAgent),
    );
    return this.narrowed(
      found,
      (index) => this.valuesAt(index).some((value) => value.startsWith('Mozilla/')),
      (index) => this.columns[index].parts[0].open === '"',
    );
  }

  referer(): number | undefined {
    const { agent = Number.NaN, bytes = Number.NaN } = this.places;
    // An upstream's URL, and the header Origin, have no path.
    const isPage = (index: number): boolean => this.valuesAt(index).some((value) => /\/\/[^/]*\//.test(value));
    const isTarget = (index: number): boolean =>
      this.columns[index].parts.every(({ value }, row) => {
        const target =
          /^(?:[A-Z]+ )?([^ ?]*)/.exec(this.columns[this.shape.request].parts[row]?.value ?? '')?.[1] ?? '';
        return value.split('?')[0].endsWith(target) && (target.length > 1 || this.shape.lineCount > 1);
      });
    const statuses = this.columns[this.places.status ?? -1]?.parts;
    const isLocation = (index: number): boolean =>
      this.columns[index].parts.every(({ value }, row) => is.isBlank(value) || statuses?.[row]?.value[0] === '3');
    const links = this.find(is.isWholeUri, false, is.areMost);
    const found = links.filter(
      (index) =>
        !isLocation(index) &&
        (Math.abs(index - agent) === 1 || (isPage(index) && !isTarget(index) && statuses !== undefined)),
    );
    if (found.length > 0) return this.narrowed(found, (index) => index === agent - 1, isPage);
    // The sample may have no referer, or only on redirects. Then the order of the combined format must tell.
    const isAsCombined =
      bytes > this.shape.request &&
      bytes < agent &&
      this.columns.slice(bytes, agent - 1).every(({ parts }) => !parts[0].open);
    return isAsCombined && (this.isEmptyAt(agent - 1, '"') || links.includes(agent - 1)) ? agent - 1 : undefined;
  }

  vhost(): number | undefined {
    // A proxy's target names its host, and another host is then its peer.
    if (is.areMost(this.valuesAt(this.shape.request), (value) => /^(\S+ )?https?:/.test(value))) return undefined;
    const mayBeClient = (index: number): boolean =>
      this.places.client === undefined && (this.isEmptyAt(index + 1, '') || new Set(this.valuesAt(index)).size > 10);
    // Beside a level stands the name of the logger, or of its machine.
    const isLogger = (index: number): boolean =>
      [-2, -1, 1, 2].some((step) => is.areAll(this.valuesAt(index + step), (value) => LEVEL.test(value)));
    return this.sole(this.find(is.isSiteName).filter((index) => !mayBeClient(index) && !isLogger(index)));
  }
}

export function rolesOf(shape: Shape): Roles {
  const finder = new RoleFinder(shape);
  const { places } = finder;
  finder.takeLabelled();
  places.method ??= finder.method();
  places.query = finder.query();
  places.status ??= finder.status();
  places.time ??= finder.time();
  const isOrderOpen = is.orderOfDates(finder.valuesAt(places.time)) === 'either';
  if (
    isOrderOpen ||
    finder.valuesAt((places.time ?? Number.NaN) + 1).some((value) => SHIFTS_TIME.test(value) || is.isHalfOfDay(value))
  )
    places.time = places.date = undefined;
  places.client ??= finder.client();
  places[DURATION] ??= finder.sole(finder.find(is.isLengthOfTime));
  if (places[DURATION] === undefined) finder.takeRequestTime();
  places.agent ??= finder.agent();
  places.bytes ??= finder.bytes();
  places.referer ??= finder.referer();
  places.vhost ??= finder.vhost();
  return { places, unit: finder.unit };
}

/** Of lines' starts, which have nothing else that is wanted. */
export function timeIn(columns: Column[]): number | undefined {
  const finder = new RoleFinder({ columns, lineCount: 1, request: -1, next: undefined });
  const time = finder.time();
  return finder.places.date === undefined && !is.orderOfDates(finder.valuesAt(time)) ? time : undefined;
}

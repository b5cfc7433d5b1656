// Tells each column of a shape by its label, or else by its values and its place. Where two would do, neither is taken.
import { unitOf } from '../../formats/durations.js';
import { DURATION, SOURCED } from '../../formats/names.js';
import * as is from '../fields/kinds.js';
import { findOrigins } from '../fields/origins.js';
import { ColumnFinder, type Roles, SIZE, varies } from './column-finder.js';
import type { Column, Shape } from './columns.js';
import { sizeColumn } from './size.js';

const SERVICE_PORT = /[.\]]\d*:(80|443|81|3000|4000|8\d\d\d|9000|9090)$/;
const PRIVATE = /^(10|127|192\.168|172\.(1[6-9]|2\d|3[01]))\./;
const WITH_REASON = /^\d{3}(?= [A-Z])/;
/** After a time, one of these changes its meaning. */
const SHIFTS_TIME = /^([ECMP][SD]T|[CEW]ES?T|[BIJK]ST|MSK|HKT|SGT|(AE|AC|AW|NZ)[SD]T|[+-]\d\d:?\d\d)$/;
const LEVEL = /^(INFO|DEBUG|NOTICE|WARN(ING)?|ERROR)$/i;
const QUERY = /^\??[^\s=&/?]+=[^\s]*$/;

class RoleFinder extends ColumnFinder {
  unit: string | undefined;

  takeLabelled(): void {
    const nameAt = (index: number): string =>
      /^len(gth)?$/i.test(this.labels[index] ?? '') ? 'size' : (this.labels[index] ?? '');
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
      (index) => this.labels[index] === 'from',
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
  places.bytes ??= sizeColumn(finder);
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

// Which column of a line is the size of the response. Lines have many numbers, and a sample seldom tells them apart.
import { DURATION } from '../../formats/names.js';
import * as is from '../fields/kinds.js';
import { decideBy, type Rules } from '../rules.js';
import { type ColumnFinder, SIZE, varies } from './column-finder.js';

interface Evidence {
  finder: ColumnFinder;
  /** The indices of the request and the status; and of the column after the status, where the common log format has the size. */
  request: number;
  status: number;
  next: number;
  /** The columns whose values name a unit of size. */
  sized: number[];
  /** The free columns of whole numbers that could be a size. */
  numbers: number[];
  /** Those of them that are 0 just where a response has no body. */
  followers: number[];
  /** The status follows a request line, as in the common log format. */
  isAsCommonLog: boolean;
}

/** Whether a column is 0 in the responses that have no body, and only there; or nothing, if the sample has none. */
function followsBodies({ columns, places }: ColumnFinder, index: number): boolean | undefined {
  const { parts } = columns[index];
  const statuses = columns[places.status ?? -1]?.parts ?? [];
  if (statuses.length !== parts.length) return undefined;
  const sizesWhere = (pattern: RegExp): number[] =>
    parts.filter((_, row) => pattern.test(statuses[row].value)).map(({ value }) => Number(value) || 0);
  const [without, full] = [sizesWhere(/^[23]04/), sizesWhere(/^200/)];
  if (without.length === 0 || full.length === 0) return undefined;
  return without.every((size) => size === 0) && full.filter(Boolean).length >= 0.8 * full.length;
}

function evidenceOf(finder: ColumnFinder): Evidence {
  const { request } = finder.shape;
  const { status = Number.NaN } = finder.places;
  const isCount = (index: number): boolean =>
    !/^[kKMG]i?B$/.test(finder.valuesAt(index + 1)[0] ?? '') &&
    !is.areAll(finder.valuesAt(index), (value) => is.isUnixTime(value) || /^(80|443|8080|8443)$/.test(value));
  const statuses = finder.columns[status]?.parts;
  const isStatusAgain = (index: number): boolean =>
    finder.columns[index].parts.every(({ value }, row) => is.isBlank(value) || value === statuses?.[row]?.value);
  const numbers = finder.find(is.isInteger).filter((index) => isCount(index) && !isStatusAgain(index));
  return {
    finder,
    request,
    status,
    next: status + 1,
    sized: finder.find((value) => SIZE.test(value)),
    numbers,
    followers: numbers.filter((index) => followsBodies(finder, index)),
    isAsCommonLog: status === request + 1 && /HTTP\//.test(finder.valuesAt(request)[0] ?? ''),
  };
}

const takeNext = ({ next }: Evidence): number => next;
const takeNone = (): undefined => undefined;

const RULES: Rules<Evidence, number> = {
  /** A value such as `512B` says what it is. */
  namesItsUnit: {
    applies: ({ sized }) => sized.length > 0,
    decide: ({ finder, sized }) => finder.sole(sized),
  },

  /** Only a size is 0 for each 204 and 304, and not for a 200. That holds wherever the column stands. */
  followsBodies: {
    applies: ({ followers }) => followers.length > 0,
    decide: ({ finder, followers, next }) => finder.narrowed(followers, (index) => index === next),
  },

  /** The common log format writes a dash for no body. A short sample may have nothing else. */
  onlyDashes: {
    applies({ finder, status, next, isAsCommonLog }) {
      const after = finder.columns[next + 1];
      const hasBodies = finder.valuesAt(status).includes('200');
      return isAsCommonLog && finder.isEmptyAt(next, '') && (!after || (after.parts[0].open === '"' && !hasBodies));
    },
    decide: takeNext,
  },

  /** A duration stands in the usual place, and the only number comes after it. */
  afterDuration: {
    applies: ({ finder, next, numbers, isAsCommonLog }) =>
      isAsCommonLog && finder.places[DURATION] === next && `${numbers}` === `${next + 1}`,
    decide: ({ next }) => next + 1,
  },

  /** The rules below go by place. They need a number after the status, and none between the request and the status. */
  notInUsualPlace: {
    applies: ({ finder, request, status, next, numbers }) =>
      !numbers.includes(next) ||
      !(status > request) ||
      finder.columns.slice(request + 2, status).some(({ values }) => values.some(is.isNumber)),
    decide: takeNone,
  },

  /** Proxies put the bytes received before those sent, and most requests have none. */
  mayBeReceived: {
    applies: ({ finder, status, next, numbers }) =>
      numbers.includes(next + 1) &&
      is.areMost(
        finder.columns[next].parts.map(({ value }) => value),
        (value) => /^[0-]$/.test(value),
      ) &&
      finder.valuesAt(status).some((code) => !/^(204|3)/.test(code)),
    decide: takeNone,
  },

  /** A page that was served has a size, so of two numbers it is not the one that is always 0. */
  otherIsZero: {
    applies: ({ finder, request, status, next, numbers }) =>
      finder.columns[status].parts.every(({ value }) => value === '200') &&
      finder.valuesAt(finder.places.method ?? request).every((value) => /^GET\b/.test(value)) &&
      `${numbers}` === `${[next, next + 1]}` &&
      finder.valuesAt(next + 1).every((value) => value === '0'),
    decide: takeNext,
  },

  /**
   * The order of the common log format is enough, even if a 304 has a size: with its headers, no response is 0. Where a
   * second number follows, the line must have that format's time too.
   */
  commonLogOrder: {
    applies({ finder, request, status, next, numbers, isAsCommonLog }) {
      const time = finder.places.time ?? status;
      const hasRival = numbers.includes(next + 1) && !/^\d\d\/\w{3}\//.test(finder.valuesAt(time)[0] ?? '');
      return isAsCommonLog && (numbers.length === 1 || (time < request && !hasRival));
    },
    decide: takeNext,
  },

  /**
   * The line's only number is the size, unless the sample speaks against it. In a program's own line it may as well be
   * the milliseconds, so that line must have a protocol, an agent or another duration.
   */
  onlyNumber: {
    applies({ finder, next, numbers }) {
      const isConstant = finder.shape.lineCount >= 20 && !varies(finder.valuesAt(next));
      if (numbers.length !== 1 || isConstant || followsBodies(finder, next) === false) return false;
      const hasProtocol = finder.columns.some(({ values }) => /(^| )HTTP\//.test(values[0] ?? ''));
      const isTimed =
        finder.places[DURATION] !== undefined || finder.find((value) => /^\d+\.\d+$/.test(value)).length > 0;
      return hasProtocol || isTimed || finder.places.agent !== undefined;
    },
    decide: takeNext,
  },
};

export const sizeColumn = (finder: ColumnFinder): number | undefined => decideBy(RULES, evidenceOf(finder));

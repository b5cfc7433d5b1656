// Which of a log's values says how long a request took. A number whose unit nothing tells is no duration.
import * as plan from '../../../../assembly/shared/plan.js';
import type { Columns, FieldOrigin } from '../../formats/description.js';
import { type DurationOrigin, durationShape, UNITS } from '../../formats/durations.js';
import { DURATION } from '../../formats/names.js';
import { areMost, isNumber } from './kinds.js';

/** A name in lower case, with `_` between its words. That of a part of the work, such as `db_duration`, does not fit. */
const DURATION_NAME =
  /^(?:(?:http|req|request|res|response|total)_){0,3}(?:duration|latency|elapsed(?:_time)?|took|time_taken|service|(?:request|response|total|processing|resp|req|generation)_time|reqtime|(?:response|total|request)(?=_(?:[mun]s|millis|micros|nanos)$))(?:(?:_in)?_([a-z]+))?$/;
const LONGEST_NAME = 64;

/** nginx writes these in seconds, with three decimals. An upstream's time is only a part, so it comes last. */
const OF_NGINX = ['request_time', 'reqtime', 'req_time', 'rt', 'upstream_response_time'];

const endsInUnit = (value: string): boolean => /^\d/.test(value) && UNITS.some(({ name }) => value.endsWith(name));

function byName(columns: Columns, home: string): DurationOrigin | undefined {
  const found = [...columns].flatMap(([name, values]) => {
    const words = name
      .slice(name.startsWith(home) ? home.length : 0)
      .slice(0, LONGEST_NAME)
      .replace(/([a-z])([A-Z])/g, '$1_$2')
      .replace(/\)$/, '')
      .replace(/[-. (]+/g, '_')
      .toLowerCase();
    const match = DURATION_NAME.exec(words);
    return match || OF_NGINX.includes(words) ? [{ name, words, values, suffix: match?.[1] }] : [];
  });
  // Of several that name their units, the finest has been rounded the least.
  for (const { name: unit } of UNITS.filter(({ factor }) => factor === 1).sort((a, b) => a.power - b.power)) {
    const named = found.find(({ suffix }) => suffix === unit);
    if (named) return { name: named.name, unit };
  }
  // As in Kong's logs, and the W3C's.
  if (columns.has('latencies.request')) return { name: 'latencies.request', unit: 'ms' };
  if (columns.has('time-taken')) return { name: 'time-taken', unit: 'ms', shape: plan.POINT_MEANS_SECONDS };
  // Programs use nginx's names for whole milliseconds too.
  const areSeconds = (values: readonly string[]): boolean =>
    values.every((value) => Number(value) === 0) ||
    values.some((value) => /^\d{1,5}\.\d/.test(value) && isNumber(value.split(/[, ]/)[0]));
  const ofNginx = (usual: string): DurationOrigin | undefined => {
    const each = found.find(({ name }) => name === usual || name === home + usual);
    return each && areSeconds(each.values) && (each.values.length > 0 || usual.includes('_'))
      ? { name: each.name, unit: 's', shape: plan.GUESSED }
      : undefined;
  };
  const unitless = found.filter(
    ({ suffix, words }) => (suffix ?? 'human') === 'human' && !words.startsWith('upstream'),
  );
  const valued =
    unitless.find(({ values }) => areMost(values, endsInUnit)) ?? unitless.find(({ values }) => values.length === 0);
  return (
    OF_NGINX.slice(0, -1).map(ofNginx).find(Boolean) ??
    (valued && { name: valued.name, shape: plan.GUESSED }) ??
    (columns.has('request_time') ? undefined : ofNginx(OF_NGINX[OF_NGINX.length - 1]))
  );
}

/** `home` is the object that the request is in. With `isOpen`, a later record may bring the layout's own key. */
export function durationOrigins(
  columns: Columns,
  home: string,
  ofLayout?: DurationOrigin,
  isOpen?: boolean,
): FieldOrigin[] {
  // A log's own field of that name is taken as it is.
  if (columns.has(DURATION)) return [{ name: DURATION, shape: 0 }];
  const isOld = ofLayout?.since && ![...columns.keys()].some((name) => ofLayout.since?.test(name));
  const own = ofLayout && isOld ? { ...ofLayout, unit: 'ms', shape: plan.POINT_MEANS_SECONDS } : ofLayout;
  const seen = own && columns.has(own.name) ? own : byName(columns, home);
  const origin = seen ?? (isOpen ? own : undefined);
  // Of a name without a unit, only values can tell.
  const isLate = !seen || (!seen.unit && !columns.get(seen.name)?.length);
  if (origin) return [{ name: origin.name, second: origin.second, shape: durationShape(origin), isLate }];
  return isOpen ? [{ name: DURATION, shape: 0, isLate }] : [];
}

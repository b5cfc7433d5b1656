// The option `map`, by which a user settles where a common field comes from.
import * as plan from '../../../assembly/shared/plan.js';
import { UriFormatError } from '../../errors.js';
import type { FieldOrigin } from './description.js';
import { durationShape, UNITS } from './durations.js';
import { ORDERS } from './format-string.js';
import { DURATION, SOURCED, type Sourced } from './names.js';
import { SHAPES } from './shapes.js';

/** For each common field, one of the log's own names; or `''` for none. That of a duration may end in `:UNIT`, and a time's in `:dmy` or `:mdy`. */
export type FieldMap = { readonly [Field in Sourced]?: string };

/** It may also be given as the command takes it, as a list of `FIELD=NAME`. */
export function readMap(given: FieldMap | readonly string[] | undefined): FieldMap {
  if (given === undefined) return {};
  const pairOf = (text: string): string[] => /^(.*?) ?= ?(.*)$/s.exec(text)?.slice(1) ?? [text];
  const isObject = typeof given === 'object' && given !== null && Object.getPrototypeOf(given) !== Map.prototype;
  if (!isObject) throw new TypeError("map must be an object, such as { duration_ms: 'latency:ns' }");
  const pairs = Array.isArray(given)
    ? given.map(pairOf)
    : Object.entries(given).filter(([, name]) => name !== undefined);
  for (const [field, name] of pairs) {
    if (!(SOURCED as readonly string[]).includes(field) || typeof name !== 'string')
      throw new UriFormatError(
        `--map takes FIELD=NAME, where NAME is the log's own, and FIELD is one of ${SOURCED.join(', ')}; not "${field}"`,
      );
  }
  return Object.fromEntries(pairs);
}

export function mappedOrigin(field: Sourced, given: string, find: (name: string) => string | undefined): FieldOrigin[] {
  const [, time, order] = (field === 'time' && /^(.*):(dmy|mdy)$/s.exec(given)) || [];
  if (order)
    return mappedOrigin(field, time, find).map((each) => ({ ...each, shape: each.shape | (ORDERS.get(order) ?? 0) }));
  const [, stem, suffix] = (field === DURATION && /^(.*):([^:]*)$/s.exec(given)) || [];
  const unit = UNITS.find(({ name }) => name === suffix)?.name;
  if (stem !== undefined && !unit && find(stem) !== undefined)
    throw new UriFormatError(`--map ${field}=${given}: the unit must be one of ns, us, ms, s, min and h`);
  const name = given === '' ? undefined : find(unit ? stem : given);
  if (name === undefined) return [];
  if (field === DURATION) return [{ name, shape: durationShape({ name, unit }) }];
  return [{ name, shape: field === 'request' ? plan.TARGET | plan.MAYBE_REQUEST_LINE : SHAPES[field] }];
}

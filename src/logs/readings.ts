// From a layout, and what a sample showed of it, to a reading.
import * as plan from '../../assembly/shared/plan.js';
import type { SampleKeys } from './json-keys.js';
import type { ColumnLayout, JsonLayout, Reading, TextLayout, Wrapping } from './layout.js';
import { COLUMN_LAYOUTS, JSON_LAYOUTS } from './layouts.js';
import { requestNames } from './names.js';
import { WHOLE } from './sources.js';

const REQUEST_LINE = /^[A-Z]+ .* HTTP\/[\d.]+$/;

export function listReading(format: 'lines' | 'uri-list'): Reading {
  return { format, locator: 'list', traits: format === 'uri-list' ? plan.SKIPS_COMMENTS : 0 };
}

export function textReading(
  { name, formats, lastFitsAll, escapes, clientHasPort }: TextLayout,
  wrapping?: Wrapping,
): Reading {
  return { format: name, locator: 'pattern', wrapping, formats, lastFitsAll, escapes, clientHasPort };
}

export function columnReading(layout: ColumnLayout, own: string[], wrapping?: Wrapping): Reading {
  const { name, tabsOnly, escapes, namesEmpty } = layout;
  const traits = plan.HAS_DIRECTIVES | (tabsOnly ? 0 : plan.PREFERS_TABS | plan.QUOTES_CELLS);
  return {
    format: name,
    locator: 'cells',
    wrapping,
    own,
    traits,
    escapes,
    namesEmpty,
    delimiter: tabsOnly ? '\t' : ' ',
  };
}

/** The reading from this line on, if it is a directive that names the columns. */
export function directiveReading(line: string, wrapping?: Wrapping): Reading | undefined {
  for (const layout of COLUMN_LAYOUTS) {
    if (!layout.directive.test(line)) continue;
    const columns = line.replace(layout.directive, '').trim().split(/\s+/);
    if (!layout.sign || columns.includes(layout.sign)) return columnReading(layout, columns, wrapping);
  }
  return undefined;
}

export function jsonLayoutOf(keys: SampleKeys): JsonLayout | undefined {
  return JSON_LAYOUTS.find(({ signs }) => signs.some((sign) => sign.every((key) => keys.has(key))));
}

/** For JSON and logfmt. If no key is known to hold the request, its `names.request` is empty. */
export function keyedReading(
  format: string,
  locator: 'json' | 'logfmt',
  keys: SampleKeys,
  layout = locator === 'json' ? jsonLayoutOf(keys) : undefined,
): Reading {
  const own = [...keys.keys()];
  const requestIsLine = REQUEST_LINE.test(keys.get('request') ?? '');
  const request = own.length > 0 ? requestNames(own, requestIsLine) : [WHOLE];
  return { format: layout?.name ?? format, locator, own, requestIsLine, names: layout?.names ?? { request } };
}

// From a layout, or from a format string, to a description.
import * as plan from '../../../assembly/shared/plan.js';
import { UriFormatError } from '../../errors.js';
import {
  type CellsDescription,
  CUSTOM,
  type PatternDescription,
  type Wrapping,
  withoutValues,
} from '../formats/description.js';
import { readLogFormat, stepsOf, writeLogFormat } from '../formats/format-string.js';
import type { ColumnLayout, TextLayout } from '../formats/layout-kinds.js';
import { ANY_REQUEST, COLUMN_LAYOUTS, TEXT_LAYOUTS } from '../formats/layouts.js';
import { requestName } from '../formats/names.js';
import { findOrigins } from './fields/origins.js';
import { findRequest } from './fields/request.js';

export function describeText(layout: TextLayout, shown = (layout.tells ?? layout.formats)[0]): PatternDescription {
  const { name: format, lastFitsAll, escapes } = layout;
  // A line is a record as soon as its quoted request is found, so the version that the sample has must come first.
  const formats =
    layout.formats.includes(shown) && !layout.tells ? [...new Set([shown, ...layout.formats])] : layout.formats;
  const steps = formats.flatMap(stepsOf);
  const names = [...new Set(steps.flatMap((step) => step.names))].filter((name) => !/^[$%]/.test(name));
  const origins = findOrigins(withoutValues(names), requestName(names, true), { ...layout, isPattern: true });
  const order = steps.find((step) => step.names[0] === 'time')?.order ?? 0;
  origins.time = origins.time?.map((origin) => ({ ...origin, shape: origin.shape | order }));
  if (layout.clientHasPort)
    origins.client = origins.client?.map((each) => ({ ...each, shape: each.shape | plan.ENDS_IN_PORT }));
  const logFormat = writeLogFormat(shown, format === CUSTOM ? undefined : format);
  return { format, locator: 'pattern', origins, formats, lastFitsAll, escapes, logFormat };
}

/** A line that does not fit still gives its quoted request, and the status if that is known to follow it. */
function anyRequestLike(format: string): string[] {
  if (!format.includes('"$request"')) return [];
  return [`$<_:seek>"$request"${format.includes('"$request" $status') ? '$<status:near>' : ''}`];
}

export function describeLogFormat(logFormat: string): PatternDescription {
  const { format, escapes, like } = readLogFormat(logFormat);
  if (like === undefined)
    return { ...describeText({ name: CUSTOM, formats: [format], escapes }), isStrict: true, logFormat };
  const layout = [...TEXT_LAYOUTS, ANY_REQUEST].find(({ name }) => name === like);
  if (!layout) throw new UriFormatError(`--log-format starts with like=${like}, and that is no layout of text`);
  if ([...layout.formats, ...(layout.tells ?? [])].includes(format)) return describeText(layout, format);
  const others = layout === ANY_REQUEST ? anyRequestLike(format) : layout.formats;
  const lastFitsAll = layout.lastFitsAll && layout.name === 'combined' && format.startsWith(`${layout.tells?.[0]} `);
  return {
    ...describeText({ ...layout, formats: [format, ...others], lastFitsAll }, format),
    isStrict: others.length === 0,
  };
}

export function describeColumns(layout: ColumnLayout, columns: string[], wrapping?: Wrapping): CellsDescription {
  const { name, tabsOnly, escapes, namesEmpty, isUtc } = layout;
  const traits = plan.HAS_DIRECTIVES | (tabsOnly ? 0 : plan.PREFERS_TABS | plan.QUOTES_CELLS);
  const named = withoutValues(columns);
  return {
    format: name,
    locator: 'cells',
    origins: findOrigins(named, findRequest(named), layout),
    wrapping,
    columns,
    traits,
    escapes,
    namesEmpty,
    isUtc,
    delimiter: tabsOnly ? '\t' : ' ',
  };
}

/** The description from this line on, if it is a directive that names the columns. */
export function describeDirective(line: string, wrapping?: Wrapping): CellsDescription | undefined {
  for (const layout of COLUMN_LAYOUTS) {
    if (!layout.directive.test(line)) continue;
    const columns = line.replace(layout.directive, '').trim().split(/\s+/);
    if (!layout.distinctiveColumn || columns.includes(layout.distinctiveColumn))
      return describeColumns(layout, columns, wrapping);
  }
  return undefined;
}

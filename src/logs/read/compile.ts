// From a description, and the fields that are wanted of it, to a plan for the engine.

import { IRI, URI } from '../../../assembly/shared/layout.js';
import * as plan from '../../../assembly/shared/plan.js';
import {
  type CellsDescription,
  type Description,
  documentOf,
  type FieldOrigin,
  type KeyedDescription,
  outermost,
  type PatternDescription,
} from '../formats/description.js';
import { UNITS } from '../formats/durations.js';
import { COLUMN_NUMBER, type FieldSet, OUTER } from '../formats/fields.js';
import { type FormatStep, stepsOf } from '../formats/format-string.js';
import { DURATION, WHOLE } from '../formats/names.js';
import { WRAPPER_TIME } from '../formats/wrappers.js';
import { PlanWriter } from './plan-writer.js';

export interface Wanted {
  field?: string;
  fields?: readonly string[];
  iri?: boolean;
  /** How many variables a line must have, for a trial that asks more than the reading will. */
  steps?: number;
}

const LOCATORS: Partial<Record<Description['locator'], number>> = {
  cells: plan.LOCATE_CELLS,
  json: plan.LOCATE_JSON,
  logfmt: plan.LOCATE_LOGFMT,
  ltsv: plan.LOCATE_LTSV,
  xml: plan.LOCATE_XML,
};
/** A column's number is looked up in a list of this length at most. */
const MOST_COLUMNS = 20_000;

/**
 * How many variables make a line a record. In a known layout, a quoted request is enough, so a line that is cut off
 * gives what it has. Otherwise the line must fit as far as the variable after the request, and the status.
 */
function requiredSteps(steps: readonly FormatStep[], request: string | undefined, isStrict?: boolean): number {
  const at = steps.findIndex(({ names }) => names.includes(request ?? ''));
  if (steps[at]?.kind === plan.STEP_QUOTED && !isStrict) return at + 1;
  const status = steps.findIndex(({ names }) => names[0] === 'status');
  if (at < 0) return isStrict || status < 0 ? steps.length : status + 1;
  return isStrict ? Math.min(Math.max(at + 2, status + 1), steps.length) : steps.length;
}

function writePatterns(writer: PlanWriter, description: PatternDescription, required?: number): number {
  const { formats, lastFitsAll, isStrict, origins } = description;
  const all = formats.map(stepsOf);
  const wantedIn = (steps: readonly FormatStep[]): number =>
    steps.filter(({ names }) => writer.slots.has(names[names.length - 1])).length;
  const needsAll = !lastFitsAll || all.some((steps) => wantedIn(steps) > wantedIn(all[all.length - 1]));
  return (needsAll ? all : all.slice(-1)).reduceRight(
    (next, steps) =>
      writer.pattern(steps, required ?? requiredSteps(steps, origins.request?.[0]?.name, isStrict), next),
    0,
  );
}

function writeCells(writer: PlanWriter, table: CellsDescription, slots: ReadonlyMap<string, number>): number {
  const slotOfColumn: number[] = [];
  for (const [name, slot] of slots) {
    const column = Number(name) - 1;
    if (column >= 0 && column < MOST_COLUMNS) slotOfColumn[column] = slot;
  }
  const link = writer.add(Array.from(slotOfColumn, (slot) => slot ?? plan.NO_SLOT));
  writer.set(plan.PLAN_CELLS, link);
  writer.set(plan.PLAN_COLUMNS, slotOfColumn.length);
  writer.set(plan.PLAN_CELL_ESCAPES, table.escapes);
  writer.set(plan.PLAN_DELIMITER, table.delimiter.charCodeAt(0));
  writer.set(plan.PLAN_WIDTH, table.width ?? 0);
  if (table.header) writer.set(plan.PLAN_HEADER, writer.text(table.header));
  return link;
}

/** The link to what the locator of a description needs, for the names that have these slots. */
function writeLocator(
  writer: PlanWriter,
  description: Description,
  slots: ReadonlyMap<string, number>,
  steps?: number,
): number {
  const { locator } = description;
  if (locator === 'list') return writer.pattern([{ names: [WHOLE], kind: plan.STEP_TEXT, literal: '' }], 1, 0);
  if (locator === 'pattern') return writePatterns(writer, description, steps);
  return locator === 'cells' ? writeCells(writer, description, slots) : writer.keys(slots, locator === 'json');
}

function writeWrappers(writer: PlanWriter, { wrapping = {} }: Description): void {
  const time = writer.slots.get(WRAPPER_TIME);
  const prefixPattern = (format: string): number => {
    const steps = stepsOf(format);
    return writer.pattern(steps, steps.length, 0, new Map(time === undefined ? [] : [[`$${WRAPPER_TIME}`, time]]));
  };
  const { prefix, envelope, innerPrefix } = wrapping;
  if (prefix) writer.set(plan.PLAN_PREFIX, prefixPattern(prefix));
  if (innerPrefix) writer.set(plan.PLAN_INNER_PREFIX, prefixPattern(innerPrefix));
  if (!envelope) return;
  const slots = [...writer.slots].flatMap(([name, slot]) =>
    name[0] === OUTER ? [[name.slice(1), slot] as const] : [],
  );
  writer.set(plan.PLAN_ENVELOPE_LOCATOR, LOCATORS[envelope.outer.locator] ?? 0);
  writer.set(plan.PLAN_ENVELOPE, writeLocator(writer, envelope.outer, new Map(slots)));
}

function traitsOf(description: Description): number {
  const tables = [description, outermost(description)].map((each) => (each.locator === 'cells' ? each.traits : 0));
  return (
    tables[0] |
    tables[1] |
    (documentOf(description) ? plan.DOCUMENT : 0) |
    (description.format === 'uri-list' ? plan.SKIPS_COMMENTS : 0)
  );
}

function finish(writer: PlanWriter, description: Description, traits: number, steps?: number): Int32Array {
  const slots = new Map([...writer.slots].filter(([name]) => name[0] !== OUTER));
  writer.set(plan.PLAN_LOCATOR, LOCATORS[description.locator] ?? plan.LOCATE_PATTERN);
  writer.set(plan.PLAN_BODY, writeLocator(writer, description, slots, steps));
  writeWrappers(writer, description);
  writer.set(plan.PLAN_ESCAPES, description.locator === 'pattern' ? description.escapes : 0);
  writer.set(plan.PLAN_TRAITS, traitsOf(description) | traits);
  return writer.finish();
}

export function compile(fields: FieldSet, { field, fields: others = [], iri, steps }: Wanted): Int32Array {
  const { description } = fields;
  const writer = new PlanWriter(others.length);
  const message = description.wrapping?.envelope?.message;
  if (message !== undefined) writer.slots.set(fields.placeOf(OUTER + message), plan.SLOT_MESSAGE);
  const write = (origins: readonly FieldOrigin[]): number =>
    writer.origins(origins.map((origin) => fields.canonical(origin)));
  const reference = fields.referenceOrigins(field);
  writer.set(plan.PLAN_REFERENCE, write(reference));
  others.forEach((name, index) => {
    writer.set(plan.PLAN_FIELDS + index, write(fields.originsOf(name)));
  });
  const isLogged = ({ isLate, shape }: FieldOrigin): boolean => !(shape & plan.METHOD_OF) && !isLate;
  writer.set(plan.PLAN_METHOD, write(fields.originsOf('method').filter(isLogged)));
  if (field === DURATION || others.includes(DURATION)) {
    const units = UNITS.flatMap(({ name, power, factor }) => [writer.text(name), power, factor]);
    writer.set(plan.PLAN_UNITS, writer.add([...units, 0]));
  }
  const table = outermost(description);
  const heading = message ?? reference[0]?.name;
  if (table.locator === 'cells' && table.header && heading && !COLUMN_NUMBER.test(heading)) {
    writer.set(plan.PLAN_HEADING, writer.text(heading));
    writer.set(
      plan.PLAN_HEADING_SLOT,
      message === undefined ? writer.slotOf(fields.placeOf(heading)) : plan.SLOT_MESSAGE,
    );
  }
  writer.set(plan.PLAN_MODE, iri ? IRI : URI);
  return finish(writer, description, 0, steps);
}

/** A plan that finds no field, and lists all the values. */
export function compileListing(description: CellsDescription | KeyedDescription): Int32Array {
  const writer = new PlanWriter(0);
  writer.set(plan.PLAN_REFERENCE, writer.origins([]));
  return finish(writer, description, plan.LISTS_PAIRS);
}

/** A plan that lists where the values stand. Of a pattern it lists the `variables`, which get their slots in order. */
export function compileSpans(description: Description, variables: readonly string[]): Int32Array {
  const writer = new PlanWriter(0);
  for (const name of variables) writer.slotOf(name);
  writer.set(plan.PLAN_REFERENCE, writer.origins([]));
  return finish(writer, description, plan.LISTS_PAIRS | plan.LISTS_RAW);
}

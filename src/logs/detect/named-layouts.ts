// Tries the layouts of text on a sample. A line is a layout's if it fits its format, and each value is of its kind.

import type { PatternDescription } from '../formats/description.js';
import { stepsOf, writeLogFormat } from '../formats/format-string.js';
import type { TextLayout } from '../formats/layout-kinds.js';
import { COLUMN_LAYOUTS, TEXT_LAYOUTS } from '../formats/layouts.js';
import { SOURCED } from '../formats/names.js';
import type { Engine } from '../read/engine.js';
import { bestOf, type Candidate } from './candidate.js';
import { describeColumns, describeLogFormat, describeText } from './describe.js';
import * as is from './fields/kinds.js';
import { inferText } from './text/format.js';
import { bytesOf, type Outcome, Trial } from './trial.js';

const isWord = (value: string): boolean => !is.isAddress(value) && !is.isTime(value);

/** What each row must have, or else lack. A client may be a host's name, or a hash that stands for its address. */
const OF_ROWS: Record<string, is.Kind> = {
  time: (value) => is.isTime(value) || /^\d.{5,20}\d:\d\d/.test(value),
  client: (value) => is.isAddress(value) || (/^(?!https?$)[\w.*-]+$|^unix:$/.test(value) && !is.isNumber(value)),
  method: (value) => !is.isNumber(value),
  status: is.isStatus,
  bytes: is.isInteger,
  remote_ident: isWord,
  remote_user: isWord,
  server_name: (value) => is.isHost(value) && !is.isNumber(value),
};
const OF_MOST: Record<string, is.Kind> = { referer: is.mayBeReferer, agent: is.mayBeAgent };

export interface LayoutCandidate extends Candidate {
  layout: TextLayout;
  format: string;
  /** The lines are all that it says, and no more. */
  isWhole: boolean;
  /** Its clients are no addresses, so another part may be the true one. */
  hasNamedClients: boolean;
}

/** One format of a layout, made ready for trial when a sample first has all its literals. */
class Attempt {
  readonly #literals: string[];
  #ready: { description: PatternDescription; trial: Trial; fields: string[]; count: number } | undefined;

  constructor(
    readonly layout: TextLayout,
    readonly format: string,
  ) {
    const steps = stepsOf(format);
    const reached = steps.findIndex(({ names }) => names.includes(layout.reaches ?? ''));
    this.#literals = steps.slice(0, reached < 0 ? -1 : reached).map(({ literal }) => literal);
  }

  #prepare(): { description: PatternDescription; trial: Trial; fields: string[]; count: number } {
    const { layout, format } = this;
    const description = describeText(layout, format);
    const names = stepsOf(format).flatMap((step) => step.names);
    const found = SOURCED.filter((field) => description.origins[field]?.some(({ name }) => names.includes(name)));
    const hasRest = layout.isExtended || layout.distinctive?.rest;
    const checked = Object.keys({ ...OF_ROWS, ...OF_MOST }).filter((field) => [...found, ...names].includes(field));
    const fields = [...new Set([...checked, ...Object.keys(layout.distinctive ?? {}), ...(hasRest ? ['rest'] : [])])];
    const formats = [hasRest ? `${format} $<rest:text>` : format];
    const trial = new Trial({ ...description, formats }, { fields, steps: this.#literals.length + 1 });
    return {
      description,
      trial,
      fields,
      count: found.filter((field) => field !== 'request' && field !== 'method').length + 1,
    };
  }

  #hasLiterals(line: string): boolean {
    let at = 0;
    return this.#literals.every((literal) => {
      at = line.indexOf(literal, at) + literal.length;
      return at >= literal.length;
    });
  }

  run(engine: Engine, lines: readonly string[], sample: Uint8Array): LayoutCandidate | undefined {
    if (!lines.some((line) => this.#hasLiterals(line))) return undefined;
    this.#ready ??= this.#prepare();
    const { layout, format } = this;
    const { description, trial, fields, count } = this.#ready;
    const outcome = trial.run(engine, sample);
    if (outcome.lines.length === 0) return undefined;
    const columns = new Map(fields.map((field) => [field, outcome.valuesOf(field)]));
    const fitting = fittingRows(outcome, columns, layout);
    const seen = (field: string): string[] => fitting.map((row) => columns.get(field)?.[row] ?? '').filter(Boolean);
    const isOtherKind = (field: string): boolean => seen(field).length > 0 && !is.areMost(seen(field), OF_MOST[field]);
    // Of two addresses, the first is the server's only if it has a port or never changes.
    const hosts = seen('server_name').filter((host) => is.isAddress(host) && !/:\d+$/.test(host));
    const isClientFirst = hosts.length === fitting.length && (hosts.length === 1 || new Set(hosts).size > 2);
    if (fitting.length === 0 || isClientFirst || Object.keys(OF_MOST).some(isOtherKind)) return undefined;
    if (layout.name === 'common' && hasSizeLater(columns, fitting)) return undefined;
    const hasHost = is.areAll(seen('remote_ident'), is.isSiteName);
    const order = format.includes('$time_local') ? is.orderOfDates(seen('time')) : undefined;
    const dated = order && order !== 'either' ? format.replace('$time_local', `$time_${order}`) : format;
    return {
      description,
      lines: fitting.map((row) => outcome.lines[row]),
      fields: count,
      layout,
      // lighttpd has the host in this place.
      format: hasHost ? dated.replace('$remote_ident', '$host') : dated,
      isWhole: !layout.isExtended || (!hasHost && dated === format && seen('rest').length === 0),
      hasNamedClients: seen('client').length > 0 && !is.areMost(seen('client'), is.isAddress),
    };
  }
}

/** Of two numbers after the status, the size is the one that full answers have, and answers without a body lack. */
function hasSizeLater(columns: Map<string, string[]>, rows: readonly number[]): boolean {
  const numbersOf = (statuses: RegExp): number[][] =>
    rows
      .filter((row) => statuses.test(columns.get('status')?.[row] ?? ''))
      .map((row) => [columns.get('bytes')?.[row], /^(\d+|-) /.exec(columns.get('rest')?.[row] ?? '')?.[1]])
      .flatMap(([first, second]) => (second ? [[Number(first) || 0, Number(second) || 0]] : []));
  const [full, bodiless] = [numbersOf(/^200/), numbersOf(/^[23]04/)];
  const filled = full.filter(([, second]) => second > 0);
  if (2 * filled.filter(([first]) => first === 0).length > full.length) return true;
  return (
    bodiless.length > 0 && filled.length > 0.8 * full.length && bodiless.every(([first, second]) => first && !second)
  );
}

function fittingRows({ lines }: Outcome, columns: Map<string, string[]>, { distinctive = {} }: TextLayout): number[] {
  let rows = lines.map((_, row) => row);
  for (const [field, values] of columns) {
    const fits = (value: string): boolean =>
      distinctive[field]?.test(value) ?? (value === '' ? field !== 'time' : (OF_ROWS[field]?.(value) ?? true));
    rows = rows.filter((row) => fits(values[row]));
  }
  return rows;
}

const attempts = /* @__PURE__ */ new Map<TextLayout, Attempt[]>();

/** The layout that reads the most. With `only`, no other is tried. */
export function tryLayouts(engine: Engine, lines: readonly string[], only?: string): LayoutCandidate | undefined {
  const sample = bytesOf(lines);
  const filled = lines.filter(Boolean).length;
  let best: LayoutCandidate | undefined;
  for (const layout of TEXT_LAYOUTS.filter(({ name }) => name === (only ?? name))) {
    if (!attempts.has(layout))
      attempts.set(
        layout,
        (layout.tells ?? layout.formats).map((format) => new Attempt(layout, format)),
      );
    for (const attempt of attempts.get(layout) ?? []) {
      best = bestOf([best, attempt.run(engine, lines, sample)]);
      if (best && best.lines.length >= 0.9 * filled) return best;
    }
  }
  return best;
}

/** A layout whose lines go on past its end gets the fields that are inferred from the rest. */
export function extended(candidate: LayoutCandidate, lines: readonly string[]): Candidate {
  const { layout, format, description } = candidate;
  const steps = stepsOf(format);
  const known = steps.length - 1 - steps.findIndex(({ names }) => names[0] === 'request');
  const [inferred] = inferText(candidate.lines.map((line) => lines[line]));
  const { tail = '', fields = [] } = inferred?.after(known) ?? {};
  const added = fields.filter((field) => !description.origins[field]?.some(({ name }) => format.includes(name)));
  // The other formats of a short layout would take what follows for a referer and an agent.
  const isShort = !format.includes('$http_user_agent');
  if (added.length === 0 && !isShort && layout.tells?.includes(format)) return candidate;
  const own = describeLogFormat(writeLogFormat(format + (tail || ' $<rest:text>'), layout.name));
  return { ...candidate, description: { ...own, isInferred: true }, fields: candidate.fields + added.length };
}

/** The rows of a layout of columns that have lost their directive. */
export function tryHeadless(engine: Engine, lines: readonly string[]): Candidate | undefined {
  const layout = COLUMN_LAYOUTS.find(({ headless }) => headless);
  if (!layout?.headless || !lines.some((line) => /^[\d-]{10}\t/.test(line))) return undefined;
  const description = describeColumns(layout, layout.headless.split(' '));
  const kinds = {
    time: is.isTime,
    bytes: is.isInteger,
    client: is.isAddress,
    method: is.isMethod,
    status: is.isStatus,
  };
  const outcome = new Trial(description, { fields: Object.keys(kinds) }).run(engine, bytesOf(lines));
  const columns = Object.entries(kinds).map(([field, kind]) => outcome.valuesOf(field).map(kind));
  return {
    description,
    lines: outcome.lines.filter((_, row) => columns.every((fits) => fits[row])),
    fields: SOURCED.length,
  };
}

// All the ways in which a sample's lines may be records: by a layout, by their names, by their parts, or inside others.

import { UriError } from '../../errors.js';
import type { CellsDescription, Description, KeyedDescription, PatternDescription } from '../formats/description.js';
import { isKnown } from '../formats/description.js';
import { FieldSet } from '../formats/fields.js';
import { ANY_REQUEST, COLUMN_LAYOUTS, JSON_LAYOUTS, TEXT_LAYOUTS } from '../formats/layouts.js';
import { DURATION, ownName, SOURCED } from '../formats/names.js';
import { WRAPPER_TIME } from '../formats/wrappers.js';
import { type Listed, listRecords } from '../read/listing.js';
import { bestOf, type Candidate, type Context } from './candidate.js';
import { describeDirective, describeLogFormat, describeText } from './describe.js';
import { areMost, isBlank, isRequestLine, isTarget } from './fields/kinds.js';
import { columnsOf, describeKeyed, emptyKeyed, fieldCount } from './keyed.js';
import { extended, tryHeadless, tryLayouts } from './named-layouts.js';
import { type Stage, stagesOf } from './prefixes.js';
import { type Inferred, inferPrefix, inferText } from './text/format.js';
import { bytesOf, Trial } from './trial.js';

const W3C_PREAMBLE = /^#(Software|Version|Date|Remark): |^#separator /;
const PAIRS = String.raw`[\w.@-]{1,64}=(?:"[^"]*"|[^\s"]*) +[\w.@-]{1,64}=`;
const PAIR = /(?<=^| )[^\s="]+=(?:"(?:[^"\\]|\\.)*"|\S*)/g;

/** Records whose values have names: where one starts in a line, and how a prefix that no collector wrote ends. */
const KEYED = [
  { format: 'jsonl', locator: 'json', start: /(?<=^|[\s:|])\{\s*["}]/, end: '$<_:brace>' },
  { format: 'logfmt', locator: 'logfmt', start: new RegExp(`(?<=^| )${PAIRS}`), end: '' },
  { format: 'ltsv', locator: 'ltsv', start: /^[\w.-]{1,64}:(?!\/\/)[^\t]*\t[\w.-]{1,64}:(?!\/\/)/, end: '' },
] as const;

/** No more of a record's fields than this are tried as the one that holds a line. */
const MOST_MESSAGES = 3;

/** Whether the option `format` lets records of a kind be tried. */
function allows({ options: { format, logFormat } }: Context, kind: string): boolean {
  const among = (layouts: readonly { name: string }[]): boolean => layouts.some(({ name }) => name === format);
  if (format === undefined || logFormat !== undefined) return logFormat === undefined;
  if (kind === 'json') return format === 'jsonl' || format === 'json' || among(JSON_LAYOUTS);
  if (kind === 'cells') return among(COLUMN_LAYOUTS);
  return format === kind || (kind === 'layout' && (format === ANY_REQUEST.name || among(TEXT_LAYOUTS)));
}

/** The lines that its first format reads, through their status. */
function tried({ engine, options }: Context, description: PatternDescription, lines: readonly string[]): Candidate {
  // A format that was given may have its URI in any variable.
  const { field, map } = options.logFormat === undefined ? {} : options;
  if (new FieldSet(description, map).originsOf(field ?? 'request').length === 0)
    return { description, lines: [], fields: 0 };
  const strict = { ...description, formats: description.formats.slice(0, 1), isStrict: true };
  const { lines: records, haveReferences } = new Trial(strict, { field }, map).run(engine, bytesOf(lines));
  return { description, lines: records.filter((_, row) => haveReferences[row]), fields: fieldCount(description) };
}

/** Prose, source code and error logs name requests too. A log of them says more of each, and has little else. */
function isLog(
  { fields, isQuoted, isPath, words, isOfErrors, isCode }: Inferred,
  count: number,
  share: number,
): boolean {
  const has = (field: (typeof fields)[number]): boolean => fields.includes(field);
  const marks = (['time', 'client', DURATION] as const).filter(has).length;
  if (isOfErrors && (words > 1 || !has('status') || !has('method'))) return false;
  if (marks === 0 && (isCode || (words > 0 && !isQuoted))) return false;
  if (!has('method'))
    return share >= 0.5 && (has('status') ? marks > words : isPath && marks > 1 && has('agent') && words === 0);
  if (words > 2 * (marks + Number(has('status') || isQuoted))) return false;
  return share >= 0.5 || (marks + Number(has('status')) >= 2 && (count >= 3 || (isQuoted && words === 0)));
}

function inferredCandidates(context: Context, lines: readonly string[]): Candidate[] {
  const filled = lines.filter(Boolean).length;
  const isGiven = context.options.format !== undefined;
  return inferText(lines).flatMap((inferred) => {
    try {
      const description = describeLogFormat(inferred.logFormat);
      const duration = description.origins[DURATION]?.map((origin) => ({ ...origin, isLate: false }));
      const origins = { ...description.origins, [DURATION]: duration };
      const candidate = tried(context, { ...description, format: ANY_REQUEST.name, origins, isInferred: true }, lines);
      const { length } = candidate.lines;
      return isGiven || isLog(inferred, length, length / filled)
        ? [{ ...candidate, fields: inferred.fields.length }]
        : [];
    } catch (error) {
      // The lines have something that a format string cannot say.
      if (error instanceof UriError) return [];
      throw error;
    }
  });
}

/** Lines that have nothing in common but a quoted request with its protocol. */
function anyRequest(context: Context, lines: readonly string[]): Candidate | undefined {
  const found = lines.flatMap((line, index) =>
    /(?<!request: )"[A-Z]{3,20} [^" ]+ HTTP\/[\d.]+" \d{3}\b/.test(line) ? [index] : [],
  );
  const isEnough = context.options.format !== undefined || 2 * found.length >= lines.filter(Boolean).length;
  return isEnough ? { description: describeText(ANY_REQUEST), lines: found, fields: 0 } : undefined;
}

function keyedCandidates(context: Context, lines: readonly string[], isInside: boolean): (Candidate | undefined)[] {
  return KEYED.flatMap(({ format, locator, start, end }) => {
    const mayHoldLines = !isInside && locator !== 'ltsv';
    if (!allows(context, locator) && !mayHoldLines) return [];
    const starts = lines.map((line) => {
      const at = line.search(start);
      // Pairs after other text are logfmt only if nothing stands between them, as the rest of a value would.
      return at > 0 && locator === 'logfmt' && line.slice(at).replace(PAIR, '').trim() !== '' ? -1 : at;
    });
    const isUnseen = starts.every((at) => at < 0);
    if (isUnseen && (context.options.format !== format || locator === 'json')) return [];
    // A record of one pair is known only by the option.
    if (isUnseen) starts.fill(0);
    const isLed = !starts.includes(0);
    const texts = lines.map((line, index) =>
      starts[index] < 0 || starts[index] > 0 !== isLed ? '' : line.slice(starts[index]),
    );
    const empty = emptyKeyed(format, locator);
    const records = listRecords(context.engine, empty, bytesOf(texts));
    const own = describeKeyed(empty, records, context.options);
    const found = [
      allows(context, locator) ? own : undefined,
      mayHoldLines ? heldIn(context, own, records) : undefined,
    ];
    if (!isLed) return found;
    // Any program's log may end in some pairs or in JSON, so here they must be plainly those of a request.
    const { method, status } = own.description.origins;
    const isUsual = (count: number): boolean => 2 * count >= lines.filter(Boolean).length;
    const isOfRequests = isUsual(own.lines.length)
      ? [method, status].some(isKnown)
      : own.lines.length >= 3 && [method, status].every(isKnown);
    const targets = columnsOf(records).get(own.description.origins.request?.[0]?.name ?? '') ?? [];
    const hasTargets = areMost(targets, (value) => isTarget(value) || isRequestLine(value));
    const prefix =
      inferPrefix(lines.flatMap((line, index) => (starts[index] > 0 ? [line.slice(0, starts[index]).trimEnd()] : []))) +
      end;
    return found.map((each) =>
      each?.lines.length && (each === own ? isOfRequests && hasTargets : isUsual(each.lines.length))
        ? withPrefix(each, prefix)
        : undefined,
    );
  });
}

function withPrefix(candidate: Candidate, prefix: string): Candidate {
  if (prefix === '') return candidate;
  const { description, fields } = candidate;
  const { wrapping, origins } = description;
  // It is worth less than a time of the line's own.
  const addsTime = prefix.includes(WRAPPER_TIME) && !isKnown(origins.time);
  const wrapped = { ...wrapping, prefix: prefix + (wrapping?.prefix ?? '') };
  return { ...candidate, description: { ...description, wrapping: wrapped }, fields: fields + (addsTime ? 0.5 : 0) };
}

/** The best reading of the lines that a field of some records holds, if they have no request of their own. */
export function heldIn(
  context: Context,
  outer: Candidate & { description: CellsDescription | KeyedDescription },
  records: readonly Listed[],
): Candidate | undefined {
  const { field, format, logFormat } = context.options;
  const { description } = outer;
  const columns = columnsOf(records);
  const named = field === undefined ? undefined : ownName([...columns.keys()], field);
  const isOfRequests =
    description.origins.request?.length && [description.origins.method, description.origins.status].some(isKnown);
  if (named === undefined && isOfRequests && logFormat === undefined && allows(context, description.locator))
    return undefined;
  const mayBeLine = (value: string): boolean =>
    /[ \t|]|^#|^\{"/.test(value) && /[/#]/.test(value) && !isRequestLine(value);
  const messages = [...columns]
    .filter(([key, values]) => key === (named ?? key) && values.some(mayBeLine) && !areMost(values, isRequestLine))
    .map(([key, values]) => ({ key, size: values.filter(mayBeLine).join('').length }))
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_MESSAGES);
  // A format that was given for the records says nothing of the lines in them.
  const isOuter = format === description.format || format === 'json' || description.locator === 'cells';
  const options = {
    ...context.options,
    field: named === undefined ? field : undefined,
    format: isOuter ? undefined : format,
  };
  return bestOf(
    messages.map(({ key: message }) => {
      const lines = records
        .map(({ keys, values }) => (values[keys.indexOf(message)] ?? '').replace(/[\r\n].*/s, ''))
        .map((line) => (isBlank(line) ? '' : line));
      const inner = bestRecords({ ...context, options }, lines, true);
      const isLineOfJson = description.locator === 'json' && !description.document;
      if (!inner?.lines.length || (inner.description.locator === 'cells' && !isLineOfJson)) return undefined;
      const wrapping = { envelope: { outer: description, message }, innerPrefix: inner.description.wrapping?.prefix };
      // Where the field was asked for, its lines win over any other reading.
      const fields = inner.fields + (named === undefined ? 0 : SOURCED.length * records.length);
      return {
        description: { ...inner.description, wrapping },
        lines: inner.lines.map((row) => records[row].line),
        fields,
      };
    }),
  );
}

/** A directive settles the format, so it counts for all the lines. The reader follows it when it gets there. */
function directed(lines: readonly string[]): Candidate | undefined {
  const line = lines.find((each) => each[0] === '#' && (W3C_PREAMBLE.test(each) || describeDirective(each)));
  const description: Description | undefined =
    line === undefined ? undefined : (describeDirective(line) ?? describeDirective('#Fields:'));
  return (
    description && {
      description: { ...description, columns: [], origins: {} },
      lines: [...lines.keys()],
      fields: SOURCED.length,
    }
  );
}

function candidatesAt(context: Context, { lines, isInnermost }: Stage, isInside: boolean): (Candidate | undefined)[] {
  const { engine, options } = context;
  const directive = allows(context, 'cells') ? directed(lines) : undefined;
  const keyed = directive ? [] : keyedCandidates(context, lines, isInside);
  if (options.logFormat !== undefined) return [...keyed, tried(context, describeLogFormat(options.logFormat), lines)];
  // JSON is no text, but uWSGI's lines start with `{address space usage`.
  const texts = lines.map((line) => (line[0] === '{' && line[1] !== 'a' ? '' : line));
  if (directive || texts.every((line) => !/[\s|,;]/.test(line))) return [directive, ...keyed];
  const only = options.format === ANY_REQUEST.name ? undefined : options.format;
  const named = allows(context, 'layout') ? tryLayouts(engine, texts, only) : undefined;
  const layout = named && !named.isWhole && !only ? extended(named, texts) : named;
  const headless = allows(context, 'cells') ? tryHeadless(engine, texts) : undefined;
  const known = [layout, headless, ...keyed];
  const isRead = (each: Candidate | undefined): boolean =>
    each !== undefined && 2 * each.lines.length > lines.filter(Boolean).length;
  // Only inference reads what stands before the pairs, or in brackets and quotes between them.
  const hasMoreThanPairs =
    keyed.some((each) => each?.description.locator === 'logfmt') &&
    lines.every((line) => line.search(KEYED[1].start) !== 0 || /(^| )["[]/.test(line.replace(PAIR, '')));
  // A number for `field` is that of a table's column.
  if (
    !isInnermost ||
    only ||
    /^\d+$/.test(options.field ?? '') ||
    (known.some(isRead) && !named?.hasNamedClients && (isRead(layout) || !hasMoreThanPairs))
  )
    return known;
  const inferred = inferredCandidates(context, texts);
  if (named?.hasNamedClients && isRead(named))
    return [...inferred.filter(({ description }) => description.origins.client?.length), layout];
  // Pairs may come in any order, so reading them by name is worth more than a time that is only a prefix's.
  const least = Math.max(0, ...keyed.map((each) => (each && isRead(each) ? Math.ceil(each.fields) + 1 : 0)));
  return [...known, ...inferred.filter(({ fields }) => fields >= least), anyRequest(context, texts)];
}

/** `lines` are trimmed. `isInside` says that an envelope held them, in which no other is looked for. */
export function bestRecords(context: Context, lines: readonly string[], isInside = false): Candidate | undefined {
  let best: Candidate | undefined;
  for (const stage of stagesOf(lines)) {
    const found = bestOf(candidatesAt(context, stage, isInside));
    best = bestOf([best, found && withPrefix(found, stage.prefix)]);
    if (
      found &&
      !found.description.isInferred &&
      context.options.logFormat === undefined &&
      found.lines.length === lines.filter(Boolean).length
    )
      break;
  }
  return best;
}

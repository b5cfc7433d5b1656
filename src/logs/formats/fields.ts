// From the name of a field to the places in a log that it comes from.
import * as plan from '../../../assembly/shared/plan.js';
import { UriFormatError } from '../../errors.js';
import { CUSTOM, type Description, type FieldOrigin, type FieldOrigins, isKeyed, SEE_DETECT } from './description.js';
import { stepsOf } from './format-string.js';
import { type FieldMap, mappedOrigin } from './map.js';
import { FIELD, isCommonField, isReferer, ownName, SOURCED, type Sourced } from './names.js';
import { WRAPPER_TIME } from './wrappers.js';

const ORDERED = plan.DAY_FIRST | plan.MONTH_FIRST;

export const COLUMN_NUMBER = /^[1-9]\d*$/;

/** Before the name of an origin, it marks one of the envelope's. */
export const OUTER = '\n';

/** The fields of one log. */
export class FieldSet {
  /** The log's own names. Of JSON and logfmt, only those that the sample had are known. */
  readonly ownNames: readonly string[];
  readonly isOpen: boolean;
  /** Those of the records that hold the lines. */
  readonly outer: FieldSet | undefined;
  readonly #variables: string[][];
  readonly #origins: FieldOrigins;

  constructor(
    readonly description: Description,
    readonly map: FieldMap = {},
  ) {
    this.#variables =
      description.locator === 'pattern' ? description.formats.flatMap(stepsOf).map(({ names }) => names) : [];
    const listed =
      description.locator === 'cells' ? description.columns : isKeyed(description) ? description.keys : undefined;
    const envelope = description.wrapping?.envelope;
    this.outer = envelope && new FieldSet(envelope.outer);
    this.ownNames = [...new Set([...(listed ?? this.#variables.flat()), ...(this.outer?.ownNames ?? [])])];
    this.isOpen = isKeyed(description);
    this.#origins = { ...description.origins };
    for (const [field, given] of Object.entries(map) as [Sourced, string][])
      this.#origins[field] = mappedOrigin(
        field,
        given,
        (name) => this.#ownNameFor(name) ?? (this.isOpen ? name : undefined),
      );
    // To name a date or its clock is to mean the two together.
    const [[found], [mapped]] = [description.origins.time ?? [], this.#origins.time ?? []];
    if (found?.second && [found.name, found.second].includes(mapped?.name))
      this.#origins.time = [{ ...found, shape: mapped.shape & ORDERED ? mapped.shape : found.shape }];
  }

  /** Whether the log is known to have the field. A common one counts, though the log may never fill it. */
  knows(field: string): boolean {
    const name = withoutMark(field);
    return isCommonField(name) || name === 'request' || isReferer(name) || this.hasOwn(name);
  }

  hasOwn(name: string): boolean {
    return this.#ownNameFor(name) !== undefined;
  }

  /** The origin of a field that the log is known to have. */
  originOf(name: string): FieldOrigin | undefined {
    return this.originsOf(name).find(({ isLate }) => !isLate);
  }

  has(name: string): boolean {
    return this.originOf(name) !== undefined;
  }

  /** Whether the log lacks a common field, and has something else of that name, such as a `status` of `ok`. */
  hasOnlyOwn(name: string): boolean {
    return isCommonField(name) && !(name in this.map) && !this.has(name) && this.hasOwn(name);
  }

  /**
   * Where a common field comes from, if that hides another field of its name. It is no surprise where a layout or the
   * option `map` says so, or where the other field is only the envelope's.
   */
  hiddenBy(name: string): string | undefined {
    if (!isCommonField(name) || name in this.map || !this.description.isInferred) return undefined;
    const [own, origin] = [this.#ownNameFor(name), this.originOf(name)];
    if (own === undefined || !origin || this.placeOf(own)[0] === OUTER) return undefined;
    const isOwn = [origin.name, origin.second].some((each) => each && this.placeOf(each) === this.placeOf(own));
    return isOwn || origin.name === WRAPPER_TIME ? undefined : origin.name.replace(OUTER, '');
  }

  /** Without the second spelling that each of nginx's variables has. */
  get shownNames(): string[] {
    return this.ownNames.filter((name) => name && name[0] !== '$');
  }

  /** For a message: the common fields that the log has, and then its own. */
  list(): string {
    const common = this.isOpen && this.ownNames.length === 0 ? [] : SOURCED.filter((name) => this.has(name));
    return [...new Set([...common, ...this.shownNames])].join(', ') || 'none';
  }

  /** Throws if the option `map` names a field that the log does not have. */
  expectMapped(): void {
    for (const [field, given] of Object.entries(this.map) as [Sourced, string][]) {
      if (given !== '' && !this.hasOwn(this.#origins[field]?.[0]?.name ?? OUTER))
        throw new UriFormatError(
          `--map ${field}=${given}: the log has no such field (there are ${this.shownNames.join(', ') || 'none'}); ${SEE_DETECT}`,
        );
    }
  }

  /** The origins of the reference. Throws if there are none, and no later record could bring one. */
  referenceOrigins(field: string | undefined): FieldOrigin[] {
    const name = isReferer(field)
      ? (this.#ownNameFor(field as string) ?? 'referer')
      : field?.replace(/^request$/i, 'request');
    const isOwn = name !== undefined && isCommonField(name) && this.hasOwn(name);
    const isMessage =
      name !== undefined && this.#ownNameFor(name) === (this.description.wrapping?.envelope?.message ?? OUTER);
    const origins =
      name === undefined || isMessage ? (this.#origins.request ?? []) : this.originsOf(isOwn ? FIELD + name : name);
    if (
      origins.length === 0 &&
      (this.ownNames.length > (this.outer?.ownNames.length ?? 0) || this.description.format === CUSTOM)
    ) {
      throw new UriFormatError(
        field === undefined
          ? `cannot tell which field holds the URI: give --field (there are ${this.list()})`
          : `the format ${this.description.format} has no field "${field}": give another as --field (there are ${this.list()}), or the server's own format string as --log-format; ${SEE_DETECT}`,
      );
    }
    return origins.map((origin) => ({ ...origin, shape: origin.shape | plan.STRINGS_ONLY }));
  }

  /** In each record, the first that has a value gives it. */
  originsOf(field: string): readonly FieldOrigin[] {
    const name = withoutMark(field);
    const own = this.#ownNameFor(name);
    if (isCommonField(name) && (name === field || own === undefined)) return this.#common(name);
    const request = this.#origins.request ?? [];
    // The request under its own name is still a target, but has nothing joined to it.
    const isRequest = request.find((origin) => origin.name === own);
    if (name === 'request' && (isRequest || own === undefined || 'request' in this.map)) return request;
    if (own === undefined && !this.isOpen) return [];
    const isLine = this.description.locator === 'pattern' && /^(\$?request|%r)$/.test(name);
    const shape = (isLine ? plan.REQUEST_LINE : plan.MAYBE_REQUEST_LINE) | (/agent/i.test(name) ? plan.PROSE : 0);
    return [{ name: own ?? name, shape: isRequest?.shape ?? shape, isLate: own === undefined }];
  }

  /** The origin under the one name that its column or variable is located by, where that has several. */
  canonical({ name, second, shape }: FieldOrigin): FieldOrigin {
    const namesEmpty = this.description.locator === 'cells' && this.description.namesEmpty;
    return {
      name: this.placeOf(name),
      second: second && this.placeOf(second),
      shape: namesEmpty ? shape | plan.NAMES_EMPTY : shape,
    };
  }

  placeOf(name: string): string {
    const { description, outer } = this;
    if (name[0] === OUTER) return OUTER + outer?.placeOf(name.slice(1));
    const variables = this.#variables;
    const variable = variables.find((names) => names[0] === name) ?? variables.find((names) => names.includes(name));
    if (variable) return variable[variable.length - 1];
    const column =
      description.locator === 'cells' && !COLUMN_NUMBER.test(name) ? description.columns.indexOf(name) : -1;
    if (column >= 0) return `${column + 1}`;
    const isInner = isKeyed(description) && description.keys.includes(name);
    return !isInner && outer?.hasOwn(name) && !COLUMN_NUMBER.test(name) ? OUTER + outer.placeOf(name) : name;
  }

  /** The log's own spelling of a name that a user gave. */
  #ownNameFor(name: string): string | undefined {
    if (this.description.locator === 'cells' && COLUMN_NUMBER.test(name)) return name;
    return this.isOpen ? this.ownNames.find((each) => each === name) : ownName(this.ownNames, name.trim());
  }

  #common(field: Sourced): readonly FieldOrigin[] {
    const { locator, wrapping } = this.description;
    const logged = this.#origins[field] ?? [];
    if (field in this.map) return logged;
    const fromRequest = (bits: number): FieldOrigin[] =>
      (this.#origins.request ?? []).map(({ name, shape }) => ({ name, shape: shape | bits | plan.STRINGS_ONLY }));
    if (field === 'method') return locator === 'list' ? [] : [...logged, ...fromRequest(plan.METHOD_OF)];
    if (field === 'vhost') return [...logged, ...fromRequest(plan.HOST_OF | plan.HOST_NAME)];
    if (field !== 'time' || !wrapping) return logged;
    const ofPrefix = `${wrapping.prefix}${wrapping.innerPrefix}`.includes(WRAPPER_TIME)
      ? [{ name: WRAPPER_TIME, shape: 0 }]
      : [];
    const ofEnvelope = (wrapping.envelope?.outer.origins.time ?? []).map((origin) => ({
      ...origin,
      name: OUTER + origin.name,
      second: origin.second && OUTER + origin.second,
    }));
    return [...logged, ...ofPrefix, ...ofEnvelope];
  }
}

/** Only a common field needs the mark to mean the log's own. */
function withoutMark(field: string): string {
  return field.startsWith(FIELD) && isCommonField(field.slice(FIELD.length)) ? field.slice(FIELD.length) : field;
}

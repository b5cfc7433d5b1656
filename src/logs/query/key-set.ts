// From a key's name to its columns, for one reading of one or more logs.
import { AS_NUMBER, AS_TIME, AS_WHOLE_NUMBER } from '../../../assembly/shared/columns.js';
import { UriError } from '../../errors.js';
import { encode } from '../../scanner/utf8.js';
import { parseTemplate } from '../../template/index.js';
import { type CommonField, FIELD, isCommonField, isReferer } from '../formats/names.js';
import type { ColumnReader } from '../read/batch.js';
import type { Engine } from '../read/engine.js';
import { either, KEYS, type KeyEntry, type KeySources, type KeyType, OF_REFERER, PARAM } from './keys.js';
import { derivedColumn } from './memo.js';
import { expectNames, UriOptionError } from './mistakes.js';
import { Zone } from './zone.js';

export interface Key extends Pick<KeyEntry, 'isCaseless' | 'takesList' | 'isOnClock' | 'values'> {
  name: string;
  type: KeyType;
  texts: ColumnReader;
  /** A value that is no number, or no time, is reported. Of several values, the first is read. */
  decimals: ColumnReader;
}

export interface KeySetOptions {
  routes?: readonly string[];
  timeZone?: string;
  /** Keys of the caller's own. They win over those of the table. */
  entries?: Record<string, KeyEntry>;
  /** What the user calls an option, where that is not its name in the library. */
  labels?: Record<string, string>;
}

/** A field that some input must have. */
export interface Need {
  field: string;
  /** The one that named it, or a key that is made from it. */
  option: string;
  /** It is not needed of a log that has a field of this name. */
  unless?: string;
}

/** Where a key is asked for. */
interface Scope extends Partial<Omit<Need, 'field'>> {
  entries: Record<string, KeyEntry>;
  /** Its URI is the referer, and it has no fields. */
  isOfReferer?: boolean;
  /** No field of the log takes its place. */
  isBuiltIn?: boolean;
}

const REFERER_KEY = /^referr?er\.(.+)$/s;

function entryOf(name: string, entries: Scope['entries']): KeyEntry | undefined {
  return Object.hasOwn(entries, name)
    ? entries[name]
    : Object.values(KEYS).find(({ aliases }) => aliases?.includes(name));
}

export function isOfUri(name: string, entries: Scope['entries'] = KEYS): boolean {
  return entryOf(name, entries)?.isOfUri ?? name.startsWith(PARAM);
}

/** This much of a value that cannot be read is shown. */
const SHOWN_BYTES = 80;
const KIND_NAMES = { [AS_NUMBER]: 'number', [AS_WHOLE_NUMBER]: 'whole number', [AS_TIME]: 'time' };

export function decimalReader(name: string, read: ColumnReader, kind: keyof typeof KIND_NAMES): ColumnReader {
  return (batch) => {
    const texts = batch.column(read);
    const decimals = batch.kernel.decimalColumn(texts, kind);
    const message = (row: number): string =>
      `the ${name} "${batch.text(texts, row, SHOWN_BYTES)}" cannot be read as a ${KIND_NAMES[kind]}`;
    if (batch.found.length > 0) batch.faultListener?.onUnreadable(batch.found, message);
    return decimals;
  };
}

function templateFinder(routes: readonly string[], option: string): KeySources['templateOf'] {
  try {
    const templates = routes.map((text) => parseTemplate(text));
    return routes.length > 0 ? (path) => routes[templates.findIndex((each) => each.match(path))] ?? null : undefined;
  } catch (error) {
    throw error instanceof UriError ? new UriOptionError(option, error.message) : error;
  }
}

export class KeySet {
  /** The fields that the reader must locate. */
  readonly fields: string[] = [];
  readonly needs: Need[] = [];
  /** The common fields that the user named. For a log that lacks one, its own field of that name serves. */
  readonly takesOwn = new Set<string>();
  /** Whether some key is made from a query parameter, of which a row may have several values. */
  hasParams = false;
  readonly zone: Zone | undefined;
  readonly #entries: Record<string, KeyEntry>;
  readonly #labels: Record<string, string>;
  readonly #templateOf: KeySources['templateOf'];
  /** So that two keys with one source share its column. */
  readonly #readers = new Map<string, ColumnReader>();

  constructor(
    readonly engine: Engine,
    { routes, timeZone, entries, labels = {} }: KeySetOptions,
  ) {
    this.#entries = { ...KEYS, ...entries };
    this.#labels = labels;
    this.#templateOf = templateFinder(expectNames('routes', routes), this.label('routes'));
    this.zone = timeZone === undefined ? undefined : new Zone(`${timeZone}`, this.label('timeZone'));
  }

  get names(): string[] {
    return Object.keys(this.#entries);
  }

  /** Those that the referer has too. */
  get uriNames(): string[] {
    return this.names.filter((name) => this.#entries[name].isOfUri);
  }

  /** For a message. */
  get list(): string {
    return [...this.names, `${PARAM}NAME`, `${OF_REFERER}KEY`].join(', ');
  }

  label(option: string): string {
    return this.#labels[option] ?? option;
  }

  /** `option` is the one that names it. With none, nothing is said if the log lacks it. */
  key(name: string, option?: string, unless?: string): Key {
    return this.#key(name, { option, unless, entries: this.#entries });
  }

  /** One of the table's keys, even if the caller or the log has another of that name. */
  builtIn(name: string, option?: string): Key {
    return this.#key(name, { option, entries: KEYS, isBuiltIn: true });
  }

  /** A field of the log, whether or not a key has its name. A time is given in ISO 8601 if it can be read. */
  field(name: string): ColumnReader {
    const logged = this.#field(name, {});
    if (name === 'time') return either(this.builtIn('time').texts, logged);
    return isCommonField(name) ? this.#commonOrOwn(name, logged) : logged;
  }

  #key(name: string, scope: Scope): Key {
    if (name === '' || name === FIELD)
      throw new UriOptionError(this.label(scope.option ?? 'by'), `a key has no name; the keys are ${this.list}`);
    const rest = Object.hasOwn(scope.entries, name) ? undefined : REFERER_KEY.exec(name)?.[1];
    const isOfReferer = rest !== undefined && isOfUri(rest, scope.entries);
    const entry = entryOf(isOfReferer ? rest : name, scope.entries);
    const yields = (isOfReferer || entry?.yields) && !scope.isBuiltIn;
    const inner = { ...scope, ...(yields && { unless: name }), ...(isOfReferer && { isOfReferer }) };
    const made = this.#column(isOfReferer ? rest : name, entry, inner);
    const isReplaced = Object.hasOwn(this.#entries, name) && entry !== this.#entries[name];
    const isNamed =
      scope.option !== undefined && !scope.isBuiltIn && !scope.isOfReferer && entry === KEYS[name as CommonField];
    const takesOwn = isNamed && isCommonField(name) && name !== 'time';
    const identity = JSON.stringify([name, isReplaced, Boolean(yields), Boolean(scope.isOfReferer), takesOwn]);
    const read = yields ? this.#ownOr(name, made) : takesOwn ? this.#commonOrOwn(name, made) : made;
    const texts = this.#shared(`texts of ${identity}`, read);
    const { type = 'text', isCaseless, takesList, isOnClock, values } = entry ?? {};
    // A spreadsheet may write 203023 bytes as 203.023, which must not pass for a fraction.
    const numbers = decimalReader(name, texts, type === 'int64' ? AS_WHOLE_NUMBER : AS_NUMBER);
    const decimals = type === 'time' ? this.#times(scope) : this.#shared(`decimals of ${identity}`, numbers);
    return { name, type, isCaseless, takesList, isOnClock, values, texts, decimals };
  }

  #shared(name: string, read: ColumnReader): ColumnReader {
    if (!this.#readers.has(name)) this.#readers.set(name, read);
    return this.#readers.get(name) as ColumnReader;
  }

  #column(name: string, entry: KeyEntry | undefined, scope: Scope): ColumnReader {
    // A key of the caller's own may be made from the one that it replaces, and from no other that could lead back to it.
    const { [name]: _, ...others } = scope.entries;
    if (entry) return entry.source(this.#sources({ ...scope, entries: { ...KEYS, ...others } }));
    if (!name.startsWith(PARAM)) return this.#field(isReferer(name) ? 'referer' : name, scope);
    this.hasParams = true;
    const [table, bytes] = [this.#table(scope), encode(name.slice(PARAM.length))];
    return (batch) => batch.kernel.paramColumn(batch.column(table), batch.engine.stage(bytes), bytes.length);
  }

  /** Where the names are not fixed, a record after the sample may still bring the field. */
  #ownOr(name: string, made: ColumnReader): ColumnReader {
    const own = this.#field(name, {});
    return (batch) => (batch.fields?.hasOwn(name) ? own : batch.fields?.isOpen ? either(own, made) : made)(batch);
  }

  #commonOrOwn(name: string, common: ColumnReader): ColumnReader {
    this.takesOwn.add(name);
    const own = this.#field(FIELD + name, {});
    return (batch) => batch.column(batch.fields?.hasOnlyOwn(name) ? own : common);
  }

  #field(given: string, { option, unless }: Partial<Scope>): ColumnReader {
    // Only a common field needs the mark to mean the log's own.
    const name =
      given.startsWith(FIELD) && !isCommonField(given.slice(FIELD.length)) ? given.slice(FIELD.length) : given;
    if (!this.fields.includes(name)) this.fields.push(name);
    if (option !== undefined) this.needs.push({ field: name, option, unless });
    const field = this.fields.indexOf(name);
    return this.#shared(`field ${name}`, (batch) => batch.field(field));
  }

  /** The offsets of the scope's URIs. */
  #table(scope: Scope): ColumnReader {
    if (!scope.isOfReferer) return (batch) => batch.table();
    const referers = this.#field('referer', scope);
    return this.#shared('referers', (batch) => batch.kernel.scanColumn(batch.column(referers)));
  }

  #times(scope: Scope): ColumnReader {
    const { zone } = this;
    const logged = decimalReader('time', this.#field('time', scope), AS_TIME);
    return this.#shared('times', (batch) =>
      zone && !batch.fields?.description.isUtc ? zone.shift(batch, logged(batch), true) : logged(batch),
    );
  }

  #sources(scope: Scope): KeySources {
    const { engine, zone } = this;
    return {
      part: (part) => {
        const table = this.#table(scope);
        const name = `part ${part}${scope.isOfReferer ? ' of referers' : ''}`;
        return this.#shared(name, (batch) => batch.kernel.partColumn(batch.column(table), part));
      },
      field: (name, isOptional) =>
        scope.isOfReferer ? (batch) => batch.kernel.absentColumn() : this.#field(name, isOptional ? {} : scope),
      key: (name) =>
        this.#key(name, { ...scope, option: scope.isOfReferer ? scope.option : scope.option && 'derive' }).texts,
      period: (length, unit, isLocal) => {
        const moments = this.#times(scope);
        return (batch) => {
          const times = batch.column(moments);
          return batch.kernel.periodColumn(isLocal && zone ? zone.shift(batch, times, false) : times, length, unit);
        };
      },
      derived: (read, workOut, keepsAll) => derivedColumn(engine, read, workOut, keepsAll ? Infinity : undefined),
      templateOf: this.#templateOf,
    };
  }
}

// `where`, `since` and `until`. Each narrows a batch's selection, so what comes later works on fewer rows.
import { ABOVE, AS_NUMBER, AS_TIME, BELOW, EQUAL } from '../../../assembly/shared/columns.js';
import { compileGlob, quoteGlob, withOwnText } from '../../transform/glob.js';
import { FIELD, isCommonField } from '../formats/names.js';
import type { Batch, ColumnReader } from '../read/batch.js';
import { decimalReader, type Key, type KeySet } from './key-set.js';
import { KEYS, PARAM } from './keys.js';
import { blockOf, textFilter } from './matching.js';
import { expectNames, UriOptionError } from './mistakes.js';

/** Which rows of a log count. All that are given must hold. */
export interface RowOptions {
  /**
   * Conditions on keys, such as `'status=4xx'`, `'path!=/api/*'`, `'agent~curl'`, `'client=10.0.0.0/8'` or
   * `'bytes>1000'`. A row that lacks the key fails.
   */
  where?: readonly string[];
  /** From this time on, such as `'2026-05-04'` or `'2026-05-04T10:30+02:00'`; or `'2h'`, for that long ago. */
  since?: string | Date;
  /** Before this time. */
  until?: string | Date;
  /** URI templates for the key `route`, such as `'/users/{name}'`. The first that matches is its value. */
  routes?: readonly string[];
  /** The IANA zone of the keys `day`, `hour` and `minute`, and of any time that has no offset. UTC by default. */
  timeZone?: string;
}

type Narrow = (batch: Batch) => void;

export interface Filter {
  /** As the user gave it. */
  name: string;
  narrow: Narrow;
}

const CONDITION = /^([^=!<>]+)(!=|>=|<=|==|=|>|<)(.*)$/s;
const SEARCH = /^([^=!<>~]+)(!?~)(.*)$/s;
const ORDERS: Record<string, number> = { '>': ABOVE, '>=': ABOVE | EQUAL, '<': BELOW, '<=': BELOW | EQUAL };
const AGO = /^(\d{1,6}(?:\.\d+)?) ?([mhd])$/;
const AGO_UNITS: Record<string, number> = { m: 60_000, h: 3_600_000, d: 86_400_000 };

/** A query, a fragment, a parameter and a field of the log's own may start with any character. */
function mayHoldAnything({ name }: Key): boolean {
  return !Object.hasOwn(KEYS, name) || name === 'query' || name === 'fragment';
}

/** Reads the conditions of one run. `now` is given, so that all its threads agree on it. */
class Conditions {
  constructor(
    readonly keys: KeySet,
    readonly now: number,
  ) {}

  where(condition: string): Narrow {
    const [compared, searched] = [CONDITION.exec(condition), SEARCH.exec(condition)];
    if (!searched) return this.#narrowBy(compared ?? this.#refuse(condition));
    const name = searched[1];
    if (!compared || name.endsWith(' ') || Object.hasOwn(KEYS, name)) return this.#narrowBy(searched);
    // In `a~b=c`, the tilde may be part of a name.
    if (name.startsWith(PARAM) || name.startsWith(FIELD)) return this.#narrowBy(compared);
    const whole = compared[1].trim();
    if (compared[2] in ORDERS && !this.keys.engine.decimalOf(compared[3].trim())) return this.#narrowBy(searched);
    const ofWhole = this.#narrowBy(compared, this.keys.key(whole));
    const ofName = this.#narrowBy(searched, this.keys.key(name.trim(), 'where', whole));
    return (batch) => (batch.fields?.hasOwn(whole) ? ofWhole : ofName)(batch);
  }

  comparison(key: Key, operator: string, given: string, option: string): Narrow {
    const { engine, zone } = this.keys;
    const isTime = key.type === 'time';
    const [, length, unit] = (isTime && AGO.exec(given.trim())) || [];
    const text = unit ? new Date(this.now - Number(length) * AGO_UNITS[unit]).toISOString() : given.trim();
    const limit = engine.decimalOf(text, isTime ? AS_TIME : AS_NUMBER);
    if (!limit) {
      const advice = key.isOnClock
        ? `; for a time, give ${this.keys.label('since')} or ${this.keys.label('until')}`
        : '';
      const wanted = isTime
        ? 'time, such as 2026-05-04, 2026-05-04T10:30+02:00, or 30m, 2h or 7d for that long ago'
        : `number${advice}`;
      throw this.#mistake(`"${given}" is no ${wanted}`, option);
    }
    const whole = isTime && limit.note && zone ? zone.momentOf(limit.whole) : limit.whole;
    const wanted = [ORDERS[operator], whole, limit.billionths] as const;
    // A condition holds if any of a row's values meets it.
    const best: ColumnReader = (batch) => batch.kernel.comparedColumn(batch.column(key.texts), ...wanted);
    const decimals =
      this.keys.hasParams && key.type === 'text' ? decimalReader(key.name, best, AS_NUMBER) : key.decimals;
    return (batch) => batch.kernel.keepCompared(batch.column(decimals), ...wanted);
  }

  #narrowBy([, name, operator, given]: string[], key = this.keys.key(name.trim(), 'where')): Narrow {
    if (operator in ORDERS) return this.comparison(key, operator, given, 'where');
    // A parameter's value may start with a space, and so may a text to search for.
    const keepsSpace = !name.endsWith(' ') && (operator.endsWith('~') || name.includes(PARAM));
    const value = keepsSpace ? given : given.trimStart();
    const isWanted = operator[0] !== '!';
    if (operator.endsWith('~'))
      return textFilter(this.keys.engine, { ...key, isCaseless: true }, [`*${quoteGlob(value)}*`], isWanted);
    // As a glob, the rest of `!==` or `=>` would match nothing, without a word.
    if ((given[0] === '=' && !mayHoldAnything(key)) || (key.type !== 'text' && /^[<>]/.test(given)))
      throw this.#mistake(
        `there is no operator ${operator}${given[0]}; the nearest is ${given[0] === '=' ? operator.replace('==', '=') : `${given[0]}=`}. For a value that starts with ${given[0]}, write \\${given[0]}`,
      );
    if (given[0] === '~' && isCommonField(key.name))
      throw this.#mistake(
        `there is no operator ${operator}~; the nearest is ${isWanted ? '~' : '!~'}. For a value that starts with ~, write \\~`,
      );
    const narrow = textFilter(
      this.keys.engine,
      key,
      key.takesList ? [...new Set([...this.#listed(key, value), quoteGlob(value)])] : withOwnText(value),
      isWanted,
    );
    if (!key.values || key.values.some(compileGlob(value))) return narrow;
    // Only a field of the log's own can have another value.
    return (batch) => {
      if (!batch.fields?.isOpen && !batch.fields?.hasOwn(key.name))
        throw this.#mistake(`${key.name} is ${key.values?.join(' or ')}, and never "${value}"`);
      narrow(batch);
    };
  }

  #listed({ name }: Key, list: string): string[] {
    // A comma that is quoted, or in a set such as `[4,5]`, belongs to its glob.
    return (list.match(/(?:\[[^\]]{1,64}\]|\\.|[^,])+/gs) ?? ['']).flatMap((item, place) => {
      const value = item.trim();
      if (place > 0 && /^[\w.:-]+ *(!?[=~]|[<>])/.test(value))
        throw this.#mistake(`"${value}" is a condition, in a list of values; give each condition by itself`);
      if (name === 'client' && /^[\da-f]*[.:][\da-f.:]*\//i.test(value) && !blockOf(this.keys.engine, value))
        throw this.#mistake(`"${value}" is no block of addresses, such as 192.0.2.0/24 or 2001:db8::/32`);
      return name === 'status' && /^\d[\dx]x$/i.test(value) ? value.replace(/x/gi, '[0-9]') : withOwnText(value);
    });
  }

  #refuse(condition: string): never {
    const advice = this.keys.label('where') === 'where' ? '' : '; in a shell, put quotes round it';
    throw this.#mistake(
      `"${condition}" must be KEY=GLOB, KEY!=GLOB, KEY~TEXT, KEY!~TEXT, or KEY>NUMBER with >, >=, < or <=${advice}`,
    );
  }

  #mistake(problem: string, option = 'where'): UriOptionError {
    return new UriOptionError(this.keys.label(option), problem);
  }
}

export function filtersOf(keys: KeySet, options: RowOptions, now = Date.now()): Filter[] {
  const conditions = new Conditions(keys, now);
  const filters = expectNames('where', options.where).map((condition) => ({
    name: `${keys.label('where')} ${condition}`,
    narrow: conditions.where(condition),
  }));
  for (const [option, operator] of [
    ['since', '>='],
    ['until', '<'],
  ] as const) {
    const time = options[option];
    if (time === undefined) continue;
    const text = time instanceof Date ? (time.toJSON() ?? `${time}`) : `${time}`;
    const narrow = conditions.comparison(keys.builtIn('time', option), operator, text, option);
    filters.push({ name: `${keys.label(option)} ${text}`, narrow });
  }
  return filters;
}

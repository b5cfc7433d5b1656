import { closingOnError } from '../bytes/closing.js';
import { numberOf } from './query/decimals.js';
import { isOfUri, type KeySet } from './query/key-set.js';
import { KEYS, type KeyEntry } from './query/keys.js';
import { Question, type QuestionOptions } from './query/question.js';
import { expectArguments, type LogSource, READ_ALL_OPTIONS } from './run/arguments.js';
import type { RowJob } from './run/job.js';
import { type ReadAllOptions, readAll } from './run/read-all.js';
import { Run } from './run/run.js';

/** A question about a log, and how to read the log. All of it is optional. */
export interface LogQuery<By extends string = string, Measure extends string = string>
  extends QuestionOptions<By, Measure>,
    ReadAllOptions {
  /**
   * More keys. Each is made from another by a function, which runs once for each distinct value, and gives `null` for none.
   * @example { extension: ['path', (path) => /\.(\w+)$/.exec(path)?.[1] ?? null] }
   */
  derive?: Record<string, readonly [key: string, workOut: (value: string) => string | null]>;
}

/** What a key or a measure of this name is in an answer. */
export type AnswerValue<Name extends string, Measure> = string extends Name
  ? string | number | null
  : Name extends Measure
    ? number | (Name extends 'count' ? never : null)
    : string;

/** What `queryLog` gives. */
export interface LogAnswer<By extends string = string, Measure extends string = string> {
  /** An object for each group, with a string for each key. A measure is a number, or `null` if no row had a value. */
  rows: { [Name in By | Measure]: AnswerValue<Name, Measure> }[];
  /** The name of the format or layout that was detected or given. */
  format: string;
  /** How many rows were read. */
  read: number;
  /** How many of them passed `where`, `since` and `until`. */
  matched: number;
  /** How many had a time or a number that was needed and could not be read, or were broken records. */
  failed: number;
}

function entriesOf(derive: LogQuery['derive'] = {}): Record<string, KeyEntry> {
  const entries = Object.entries(derive).map(([name, recipe]): [string, KeyEntry] => {
    if (!Array.isArray(recipe) || typeof recipe[0] !== 'string' || typeof recipe[1] !== 'function')
      throw new TypeError(`derive.${name} must be a key and a function, as in ['path', (path) => path.toLowerCase()]`);
    const [key, workOut] = recipe;
    const checked = (text: string): string | null => {
      const value = workOut(text) ?? null;
      if (value === null || typeof value === 'string') return value;
      throw new TypeError(`the function of derive.${name} must give a string or null, and at once`);
    };
    return [
      name,
      {
        help: '',
        isOfUri: isOfUri(key),
        isCaseless: Object.hasOwn(KEYS, name) && KEYS[name as keyof typeof KEYS].isCaseless,
        source: (from) => from.derived(from.key(key), checked, true),
      },
    ];
  });
  return Object.fromEntries(entries);
}

function questionJob(keys: KeySet, query: LogQuery): RowJob & { question: Question } {
  const question = new Question(keys, query);
  question.expectDistinctNames();
  return { question, visit: (batch) => question.add(batch) };
}

function rowsOf(question: Question): LogAnswer['rows'] {
  const { by, measures } = question;
  // Made from entries, so that even `__proto__` is a name like any other.
  const blank: LogAnswer['rows'][number] = Object.fromEntries([...by, ...measures].map(({ name }) => [name, null]));
  return Array.from(question.ranked(), (entry) => {
    const row = { ...blank };
    question.valuesOf(entry).forEach((value, key) => {
      row[by[key].name] = value;
    });
    for (const measure of measures) {
      const quantity = question.quantityOf(entry, measure);
      row[measure.name] = quantity && numberOf(quantity);
    }
    return row;
  });
}

/**
 * Answers a question about a log in one pass, with no JavaScript for a row. The source is a stream, an iterable of
 * chunks, or the whole log as one string or array of bytes, and may be gzipped.
 * @example (await queryLog(log, { by: ['path'], where: ['status=404'], top: 1 })).rows // [{ path: '/a', count: 3 }]
 */
export async function queryLog<By extends string = never, Measure extends string = 'count'>(
  source: LogSource,
  query: LogQuery<By, Measure> = {},
): Promise<LogAnswer<By, Measure>> {
  const run = closingOnError(source, () => {
    const example = "the query must be an object, such as { by: ['path'] }";
    expectArguments(source, query, `by measures sort top derive ${READ_ALL_OPTIONS}`, example);
    return new Run((keys) => questionJob(keys, query), query, { entries: entriesOf(query.derive) });
  });
  await readAll(run, source, query);
  const { read, matched, failed } = run.totals;
  const rows = rowsOf(run.job.question) as LogAnswer<By, Measure>['rows'];
  run.engine.release();
  return { rows, format: run.format, read, matched, failed };
}

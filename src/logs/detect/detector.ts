// Telling a format from a sample of lines. Each way to read them is scored by how much it reads, so a few odd lines cannot
// decide. The answer is given as soon as one line tells, for the sake of live input, and may change as the sample grows.

import { UriFormatError } from '../../errors.js';
import type { CellsDescription } from '../formats/description.js';
import { ANY_REQUEST, COLUMN_LAYOUTS, TEXT_LAYOUTS } from '../formats/layouts.js';
import { describeList } from '../formats/plain.js';
import type { Candidate, Context } from './candidate.js';
import { clueOf } from './clues.js';
import { describeColumns, describeLogFormat, describeText } from './describe.js';
import { describeKeyed, emptyKeyed } from './keyed.js';
import { decideBy, type Rules } from './rules.js';
import { Sample, TableJudge, UNKNOWN_LAYOUT, type Verdict } from './sample.js';
import { TOP_LINES } from './unread-lines.js';

const asTable = ({ tables, rawLines, isFinal }: Sample): Verdict | undefined => tables.asTable(rawLines, isFinal);
const asRecords = ({ best, votes }: Sample): Verdict | undefined => best && { description: best.description, votes };
const asList = ({ unread }: Sample): Verdict => ({
  description: describeList(unread.top.includes('comment') ? 'uri-list' : 'lines'),
  votes: unread.count('reference'),
});

const RULES: Rules<Sample, Verdict> = {
  /** The user, or the file's name, says that it is a table. */
  givenTable: { applies: ({ options }) => options.format === 'csv' || options.format === 'tsv', decide: asTable },

  /** No record looks like a header, so the search for records is spared. */
  headerFirst: {
    applies: ({ isOpen, lines, options }) => isOpen && startsWithHeader(lines, options.field),
    decide: asTable,
  },

  /** A directive such as `#Fields` speaks for all the lines. */
  directive: {
    applies: ({ best }) => best && isDirected(best),
    decide: ({ best }) => best && { description: best.description, votes: Number.POSITIVE_INFINITY },
  },

  /** The user's format wins over whatever the lines look like. */
  givenFormat: {
    applies: ({ options }) => options.format !== undefined && options.logFormat === undefined,
    decide: describeGiven,
  },

  /** A header below a title makes a table, even if its rows could be read as records too. */
  headerBelowTitle: {
    applies: ({ options, unread }) => options.logFormat === undefined && unread.startTable,
    decide: asTable,
  },

  /** Names that say nothing may still head a column of requests, or of a log's whole lines. */
  tableOfRequests: {
    applies: ({ requestTable }) => requestTable,
    decide: ({ requestTable }) => requestTable,
  },

  /** The user's format string is used even if no line fits it, unless the lines may yet turn out to lie in a table. */
  givenLogFormat: {
    applies: ({ options }) => options.logFormat !== undefined,
    decide(sample) {
      if (sample.votes > 0) return asRecords(sample);
      const description = describeLogFormat(sample.options.logFormat as string);
      return sample.unread.mayHeadTable && !sample.isFinal ? undefined : { description, votes: 0 };
    },
  },

  /** Records win a tie. But a list may have a bad line such as `GET /a`, so an inferred format with hardly a field does not. */
  mostlyRecords: {
    applies({ best, votes, unread, isOutvoted }) {
      const isBare = best?.description.locator === 'pattern' && best.description.isInferred && best.fields <= 2;
      const rivals = Math.max(unread.count('row'), unread.count('reference') + Number(Boolean(isBare)));
      return votes > 0 && votes >= rivals && !isOutvoted;
    },
    decide: asRecords,
  },

  /** Most lines have cells, so it is a table without a header. */
  mostlyRows: {
    applies: ({ unread }) =>
      unread.count('row') > unread.count('reference') && unread.count('row') >= unread.count('unknown'),
    decide: asTable,
  },

  /** A live list must not wait for its end. Bare words may be a title, so those alone must be many. */
  listSoFar: {
    applies: ({ isFinal, isMostlyList, unread }) =>
      !isFinal && isMostlyList && (unread.count('reference') > 0 || unread.count('word') >= TOP_LINES),
    decide: asList,
  },

  /** The rules below are last resorts, so more lines are waited for while more may come. */
  needsMoreLines: { applies: ({ isFinal }) => !isFinal, decide: () => undefined },

  /** A few records among other lines may be a program's log with its start-up. */
  someRecords: {
    applies: ({ best, votes, isMostlyList, isOutvoted }) =>
      (votes > 0 || best?.records) && !isMostlyList && !isOutvoted,
    decide: asRecords,
  },

  /** A list has no fields, so a user who names one means a table. */
  givenField: {
    applies: ({ options, unread }) =>
      options.field !== undefined && unread.lines.length > 0 && unread.count('unknown') === 0,
    decide: asTable,
  },

  /** A list's bad lines are reported one by one, which says more than a refusal of the whole. */
  list: {
    applies: ({ isMostlyList, unread }) => isMostlyList || unread.areBadList || unread.startAsList,
    decide: asList,
  },

  /** The layout is unknown, but the requests can still be found between their quotes. */
  quotedRequests: {
    applies: ({ unread }) => unread.haveQuotedRequests,
    decide: () => ({ description: describeText(ANY_REQUEST), votes: 0 }),
  },

  /** Any guess from here would give wrong rows without a word. */
  unknown: {
    applies: () => true,
    decide() {
      throw new UriFormatError(UNKNOWN_LAYOUT);
    },
  },
};

/** The format was given, so the sample tells only its wrappers, its keys, or which layout an `access-log` has. */
function describeGiven({ best, options, isFinal }: Sample): Verdict | undefined {
  const format = options.format as string;
  if (best?.lines.length) return { description: best.description, votes: best.lines.length };
  const text = TEXT_LAYOUTS.find(({ name }) => name === (format === ANY_REQUEST.name ? 'combined' : format));
  const columns = COLUMN_LAYOUTS.find(({ name }) => name === format);
  if (text) return { description: describeText(text), votes: 0 };
  if (columns) return { description: describeColumns(columns, columns.headless?.split(' ') ?? []), votes: 0 };
  if (best?.records) return isFinal ? { description: best.description, votes: 0 } : undefined;
  const empty = format === 'logfmt' || format === 'ltsv' ? emptyKeyed(format, format) : emptyKeyed('jsonl', 'json');
  return { description: describeKeyed(empty, [], options).description, votes: 0 };
}

function isDirected({ description }: Candidate): boolean {
  return description.locator === 'cells' && description.columns.length === 0;
}

/** No record could be such a line, and only a directive could overrule it. */
function startsWithHeader(lines: readonly string[], field: string | undefined): boolean {
  return (
    /^[^/:={]+$/.test(lines[0] ?? '') && clueOf(lines[0], field) === 'header' && !lines.some((line) => line[0] === '#')
  );
}

export class Detector {
  readonly #tables: TableJudge;

  constructor(readonly context: Context) {
    this.#tables = new TableJudge(context);
  }

  get widestTable(): CellsDescription | undefined {
    return this.#tables.widestTable;
  }

  /** Nothing if more lines are needed. With `isFinal` there will be no more, and a doubt is thrown. */
  verdict(lines: readonly string[], isFinal: boolean): Verdict | undefined {
    return decideBy(RULES, new Sample(this.context, this.#tables, lines, isFinal));
  }
}

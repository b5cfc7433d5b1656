// Telling a format from a sample of lines. Each way to read them is scored by how much it reads, so a few odd lines cannot
// decide. The answer is given as soon as one line tells, for the sake of live input, and may change as the sample grows.

import { UriFormatError } from '../../errors.js';
import type { CellsDescription, Description } from '../formats/description.js';
import { isKnown } from '../formats/description.js';
import { ANY_REQUEST, COLUMN_LAYOUTS, TEXT_LAYOUTS } from '../formats/layouts.js';
import { describeBare, describeList } from '../formats/plain.js';
import type { Candidate, Context } from './candidate.js';
import { type Clue, clueOf, isPlainReference } from './clues.js';
import { describeColumns, describeLogFormat, describeText } from './describe.js';
import { describeKeyed, emptyKeyed } from './keyed.js';
import { bestRecords } from './records.js';
import { TableFinder } from './table-header.js';

/** A table's header stands within this many lines, and this many bare words are a list. */
export const TOP_LINES = 30;
/** Records that cannot be read outvote those that can if there are this many, and this many times as many. */
const UNKNOWN_VOTES = 10;
const UNKNOWN_MAJORITY = 3;
const MANY_SENTENCES = 5;
const LIST_VOTES = 40;
/** How a line of source code or of markup starts or ends. */
const CODE = /[;{}([,:]$|^(?=.*\)$).*?\w\(| = |^(<|\/[/*] |\* |import )/;

const QUOTED_REQUEST = /(?<!request:) "[A-Z]{3,20} [^" ]+ HTTP\/[\d.]+"(?!\S)/;

const UNKNOWN_LAYOUT =
  "cannot tell the format. If it is a log, give its server's format string, as in --log-format '$remote_addr [$time_local] $request_method $request_uri $status', and check it with \"uriscan detect\" (detectLog in a program). Give --format text to find the URIs in prose, or --format lines for one a line";

export interface Verdict {
  description: Description;
  /** How many lines speak for it. A directive speaks for all. */
  votes: number;
  /** Of a table, how many lines come before its first row. */
  skipped?: number;
}

/** The lines that the best way to read records leaves, by kind. */
class Leftovers {
  readonly clues: Clue[] = [];
  /** Those before the first line that is a record, a reference or a row. */
  readonly top: Clue[];
  readonly lines: string[];

  constructor(lines: readonly string[], read: readonly number[], field: string | undefined) {
    const taken = new Set(read);
    this.lines = lines.filter((line, index) => line && !taken.has(index));
    this.clues = this.lines.map((line) => clueOf(line, field));
    const above = lines.slice(0, read[0]).filter(Boolean).length;
    const first = this.clues.findIndex((clue) => clue === 'reference' || clue === 'row');
    this.top = this.clues.slice(0, Math.min(above, TOP_LINES, first < 0 ? above : first));
  }

  count(...kinds: Clue[]): number {
    return this.clues.filter((clue) => kinds.includes(clue)).length;
  }

  /** A header; or names that say nothing, and then cells of which the first is a URI. */
  get startTable(): boolean {
    const { top, clues, lines } = this;
    return (
      top.includes('header') ||
      (top.includes('names') && clues[top.length] === 'reference' && /[,;]/.test(lines[top.length]))
    );
  }

  /** A sentence or two, such as `this is not a URI`, is a list of bad references. */
  get areBadList(): boolean {
    const prose = this.lines.filter((_, index) => this.clues[index] === 'prose');
    return this.count('unknown') === 0 && prose.length <= 2 && !prose.some((line) => /\d|:\/\/|<|^\{/.test(line));
  }

  /** A server's errors and a manual quote requests too, but in few lines or after a label. */
  get haveQuotedRequests(): boolean {
    return this.lines.filter((line) => QUOTED_REQUEST.test(line)).length >= this.lines.length / 10;
  }

  areMostlyList(records: number): boolean {
    const others = this.count('unknown', 'prose');
    // Source code has many short lines too, and few references.
    const isCode =
      others >= MANY_SENTENCES && this.lines.filter((line) => CODE.test(line)).length >= this.lines.length / 5;
    const listed = isCode ? this.count('reference') : this.count('reference', 'word', 'names', 'header');
    return listed >= records + others;
  }

  /** Whether the first lines are enough to make a list, whatever follows them. */
  get startAsList(): boolean {
    return this.clues.slice(0, 2 * LIST_VOTES).filter((clue) => clue === 'reference').length >= LIST_VOTES;
  }
}

export class Detector {
  readonly #tables: TableFinder;
  #isTable = false;
  #plain: CellsDescription | undefined;

  constructor(readonly context: Context) {
    this.#tables = new TableFinder(context);
  }

  /** For a table in which no column is known to hold a URI: how its rows are split. */
  get widestTable(): CellsDescription | undefined {
    return this.#plain ?? (this.#isTable ? this.#tables.widest : undefined);
  }

  /** Nothing if more lines are needed. With `isFinal` there will be no more, and a doubt is thrown. */
  verdict(sample: readonly string[], isFinal: boolean): Verdict | undefined {
    const { format, field, logFormat } = this.context.options;
    if (format === 'csv' || format === 'tsv') return this.#table(sample, isFinal);
    const lines = sample.map((line) => line.trim());
    const isOpen = format === undefined && logFormat === undefined;
    if (isOpen && startsWithHeader(lines, field)) return this.#table(sample, isFinal);
    const isList = isOpen && lines.every((line) => !line || isPlainReference(line));
    const best = isList ? undefined : bestRecords(this.context, lines);
    const votes = best?.lines.length ?? 0;
    const found = best && { description: best.description, votes: isDirected(best) ? Number.POSITIVE_INFINITY : votes };
    if (found?.votes === Number.POSITIVE_INFINITY) return found;
    if (format !== undefined && logFormat === undefined) return this.#given(format, best, isFinal);

    const rest = new Leftovers(lines, best?.lines ?? [], field);
    if (logFormat === undefined && rest.startTable) return this.#table(sample, isFinal);
    // Names that say nothing may still head a column of requests, or of whole lines.
    const mayBeTable = rest.top.includes('names') || rest.top.includes('header');
    const table = mayBeTable ? this.#tables.find(sample) : undefined;
    this.#plain = mayBeTable ? plainTableOf(lines.filter(Boolean)) : undefined;
    const isTable =
      table?.description.wrapping || (logFormat === undefined && isKnown(table?.description.origins.status));
    if (table?.isRegular && isTable) return { ...table, votes: lines.length };
    if (logFormat !== undefined) {
      const description = votes > 0 && best ? best.description : describeLogFormat(logFormat);
      return votes === 0 && mayBeTable && !isFinal ? undefined : { description, votes };
    }

    const [rows, references, unknown] = [rest.count('row'), rest.count('reference'), rest.count('unknown')];
    const isOutvoted = unknown >= UNKNOWN_VOTES && unknown > UNKNOWN_MAJORITY * votes;
    // A list may have a bad line such as `GET /a`, so a format that is only inferred must have more lines than the list.
    const isBare = best?.description.locator === 'pattern' && best.description.isInferred && best.fields <= 2;
    if (votes > 0 && votes >= Math.max(rows, references + Number(Boolean(isBare))) && !isOutvoted) return found;
    if (rows > references && rows >= unknown) return this.#table(sample, isFinal);
    const list = { description: describeList(rest.top.includes('comment') ? 'uri-list' : 'lines'), votes: references };
    const isMostlyList = rest.areMostlyList(votes);
    if (!isFinal) return isMostlyList && (references > 0 || rest.count('word') >= TOP_LINES) ? list : undefined;
    if ((votes > 0 || best?.records) && !isMostlyList && !isOutvoted) return found;
    if (field !== undefined && rest.lines.length > 0 && unknown === 0) return this.#table(sample, isFinal);
    if (isMostlyList || rest.areBadList || rest.startAsList) return list;
    if (rest.haveQuotedRequests) return { description: describeText(ANY_REQUEST), votes: 0 };
    throw new UriFormatError(UNKNOWN_LAYOUT);
  }

  #table(sample: readonly string[], isFinal: boolean): Verdict | undefined {
    this.#isTable = true;
    const table = this.#tables.find(sample);
    if (!table && (isFinal || this.#tables.isExhausted)) this.#tables.giveUp();
    const { format, field } = this.context.options;
    if (table?.isProse && format === undefined && field === undefined) throw new UriFormatError(UNKNOWN_LAYOUT);
    return table && { ...table, votes: sample.length - table.skipped };
  }

  /** The format was given, so the sample tells only its wrappers, its keys, or which layout an `access-log` has. */
  #given(format: string, best: Candidate | undefined, isFinal: boolean): Verdict | undefined {
    if (best?.lines.length) return { description: best.description, votes: best.lines.length };
    const text = TEXT_LAYOUTS.find(({ name }) => name === (format === ANY_REQUEST.name ? 'combined' : format));
    const columns = COLUMN_LAYOUTS.find(({ name }) => name === format);
    if (text) return { description: describeText(text), votes: 0 };
    if (columns) return { description: describeColumns(columns, columns.headless?.split(' ') ?? []), votes: 0 };
    if (best?.records) return isFinal ? { description: best.description, votes: 0 } : undefined;
    const empty = format === 'logfmt' || format === 'ltsv' ? emptyKeyed(format, format) : emptyKeyed('jsonl', 'json');
    return { description: describeKeyed(empty, [], this.context.options).description, votes: 0 };
  }
}

/** A table whose header is only words, and of which each line has as many cells. */
function plainTableOf(lines: readonly string[]): CellsDescription | undefined {
  const delimiter = /^[\w .()-]*([,;|\t])(?:[\w .()-]|\1)*$/.exec(lines[0].slice(0, 4096))?.[1];
  if (!delimiter || lines.length < 2) return undefined;
  const columns = lines[0].split(delimiter);
  const isFull = (line: string): boolean => line.split(delimiter, columns.length).length === columns.length;
  return lines.every(isFull) ? { ...describeBare(delimiter, columns.length), columns } : undefined;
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

// The evidence that the rules of detector.ts look at.
import { UriFormatError } from '../../errors.js';
import { type CellsDescription, type Description, isKnown } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import { describeBare } from '../formats/plain.js';
import type { Candidate, Context } from './candidate.js';
import { isPlainReference } from './clues.js';
import { bestRecords } from './records.js';
import { TableFinder } from './table-header.js';
import { UnreadLines } from './unread-lines.js';

/** Records that cannot be read outvote those that can if there are this many, and this many times as many. */
const UNKNOWN_VOTES = 10;
const UNKNOWN_MAJORITY = 3;

export const UNKNOWN_LAYOUT =
  "cannot tell the format. If it is a log, give its server's format string, as in --log-format '$remote_addr [$time_local] $request_method $request_uri $status', and check it with \"uriscan detect\" (detectLog in a program). Give --format text to find the URIs in prose, or --format lines for one a line";

export interface Verdict {
  description: Description;
  /** How many lines speak for it. A directive speaks for all. */
  votes: number;
  /** Of a table, how many lines come before its first row. */
  skipped?: number;
}

/** What is known of some lines. Each finding is made when a rule first asks for it. */
export class Sample {
  readonly options: ReadOptions;
  readonly lines: string[];
  #best: [Candidate | undefined] | undefined;
  #unread: UnreadLines | undefined;
  #requestTable: Verdict | undefined;

  constructor(
    readonly context: Context,
    readonly tables: TableJudge,
    readonly rawLines: readonly string[],
    /** There will be no more lines. */
    readonly isFinal: boolean,
  ) {
    this.options = context.options;
    this.lines = rawLines.map((line) => line.trim());
  }

  /** Neither a format nor a format string was given. */
  get isOpen(): boolean {
    return this.options.format === undefined && this.options.logFormat === undefined;
  }

  /** The way to read the lines as records that gives the most values. */
  get best(): Candidate | undefined {
    const isList = (): boolean => this.isOpen && this.lines.every((line) => !line || isPlainReference(line));
    this.#best ??= [isList() ? undefined : bestRecords(this.context, this.lines)];
    return this.#best[0];
  }

  /** How many lines that reads. */
  get votes(): number {
    return this.best?.lines.length ?? 0;
  }

  get unread(): UnreadLines {
    this.#unread ??= new UnreadLines(this.lines, this.best?.lines ?? [], this.options.field);
    return this.#unread;
  }

  get requestTable(): Verdict | undefined {
    this.#requestTable ??= this.tables.tableOfRequests(this);
    return this.#requestTable;
  }

  get isOutvoted(): boolean {
    const unknown = this.unread.count('unknown');
    return unknown >= UNKNOWN_VOTES && unknown > UNKNOWN_MAJORITY * this.votes;
  }

  get isMostlyList(): boolean {
    return this.unread.areMostlyList(this.votes);
  }
}

/** Judges samples as tables. It lasts as long as the input, since the search for a header goes on as the sample grows. */
export class TableJudge {
  readonly #finder: TableFinder;
  #isTable = false;
  #plain: CellsDescription | undefined;

  constructor(readonly context: Context) {
    this.#finder = new TableFinder(context);
  }

  /** For a table in which no column is known to hold a URI: how its rows are split. */
  get widestTable(): CellsDescription | undefined {
    return this.#plain ?? (this.#isTable ? this.#finder.widest : undefined);
  }

  asTable(lines: readonly string[], isFinal: boolean): Verdict | undefined {
    this.#isTable = true;
    const table = this.#finder.find(lines);
    if (!table && (isFinal || this.#finder.isExhausted)) this.#finder.giveUp();
    const { format, field } = this.context.options;
    if (table?.isProse && format === undefined && field === undefined) throw new UriFormatError(UNKNOWN_LAYOUT);
    return table && { ...table, votes: lines.length - table.skipped };
  }

  /** A regular table that wraps a log's lines, or has a status. */
  tableOfRequests({ rawLines, lines, unread, options }: Sample): Verdict | undefined {
    const table = unread.mayHeadTable ? this.#finder.find(rawLines) : undefined;
    this.#plain = unread.mayHeadTable ? plainTableOf(lines.filter(Boolean)) : undefined;
    const hasStatus = options.logFormat === undefined && isKnown(table?.description.origins.status);
    return table?.isRegular && (table.description.wrapping || hasStatus)
      ? { ...table, votes: lines.length }
      : undefined;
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

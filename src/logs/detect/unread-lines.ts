import { type Clue, clueOf } from './clues.js';

/** A table's header stands within this many lines, and this many bare words are a list. */
export const TOP_LINES = 30;
const MANY_SENTENCES = 5;
const LIST_VOTES = 40;
/** How a line of source code or of markup starts or ends. */
const CODE = /[;{}([,:]$|^(?=.*\)$).*?\w\(| = |^(<|\/[/*] |\* |import )/;

const QUOTED_REQUEST = /(?<!request:) "[A-Z]{3,20} [^" ]+ HTTP\/[\d.]+"(?!\S)/;

/** The lines that the best way to read records leaves, by kind. */
export class UnreadLines {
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

  get mayHeadTable(): boolean {
    return this.top.includes('names') || this.top.includes('header');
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

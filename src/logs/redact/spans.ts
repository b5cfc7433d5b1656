// Where the values of one record stand, as the log's own locator finds them.
import { BROKEN, FLAGS, INPUT, NO_RECORD } from '../../../assembly/shared/layout.js';
import * as plan from '../../../assembly/shared/plan.js';
import type { Description } from '../formats/description.js';
import { stepsOf } from '../formats/format-string.js';
import { isQueryName } from '../formats/names.js';
import { compileSpans } from '../read/compile.js';
import type { Engine } from '../read/engine.js';

export interface Span {
  name: string;
  start: number;
  end: number;
  escapes: number;
}

/** Of a pattern's variables without quotes, these hold a URI or a part of one. The rest of the line is searched as text. */
const OF_URI = /request$|ur[il]|args|query|referer|path/;

const LONGEST_LABEL = 48;

/** A line that is no record still has a pair of logfmt in `/a?b=c`, and one of LTSV in `https://d`. */
function isFalsePair(locator: string, name: string): boolean {
  if (locator === 'ltsv') return !/^(?!https?$|ftp$)[\w.-]+$/.test(name);
  return locator === 'logfmt' && !/^[\w.@-]+$/.test(name);
}

/** The label of a value in a line of text, as in `args="a=1"`. A pattern may know that value only by its place. */
function labelBefore(text: string, start: number): string | undefined {
  if (!text.endsWith('="', start)) return undefined;
  return /[\w.-]+$/.exec(text.slice(Math.max(start - LONGEST_LABEL, 0), start - 2))?.[0];
}

export class SpanFinder {
  /** Whether a value of pairs alone may be a query, whatever its name. */
  readonly mayHaveQuery: boolean;
  readonly #plan: Int32Array;
  /** The names of a table's columns, or of a pattern's slots. */
  readonly #names: readonly string[];

  /** An envelope is not opened, so the description must have none. */
  constructor(readonly description: Description) {
    const steps = description.locator === 'pattern' ? description.formats.flatMap(stepsOf) : [];
    const wanted = steps.filter(
      ({ names, kind }) =>
        names[0] && (kind === plan.STEP_QUOTED || kind === plan.STEP_EITHER || OF_URI.test(names[0])),
    );
    const variables = new Map(wanted.map(({ names }) => [names[names.length - 1], names[0]]));
    this.#plan = compileSpans(description, [...variables.keys()]);
    this.#names = description.locator === 'cells' ? description.columns : [...variables.values()];
    this.mayHaveQuery = description.locator === 'cells' || this.#names.some(isQueryName);
  }

  /** In order; none if it is no whole record. `text` has a character for each of the bytes. */
  spansOf(engine: Engine, bytes: Uint8Array, text: string): Span[] {
    const source = engine.load(bytes);
    engine.words.set(this.#plan, INPUT >> 2);
    engine.kernel.read(0, bytes.length, true, plan.FIRST_IS_ROW);
    if (engine.word(plan.SELECTED, -1) !== 1 || engine.word(plan.ROWS, FLAGS) & (BROKEN | NO_RECORD)) return [];
    const { words } = engine;
    const { locator } = this.description;
    const first = engine.word(plan.OUTCOME, plan.OUT_PAIRS) >> 2;
    const spans: Span[] = [];
    for (let at = first, column = 0; at < first + words[first - 1]; at += plan.PAIR_WORDS, column++) {
      const name =
        locator === 'cells' || locator === 'pattern'
          ? (this.#names[locator === 'cells' ? column : words[at + plan.PAIR_DEPTH] - plan.FIRST_FREE_SLOT] ?? '')
          : text.slice(words[at + plan.PAIR_KEY] - source, words[at + plan.PAIR_KEY + 1] - source);
      const start = words[at + plan.PAIR_VALUE] - source;
      const end = words[at + plan.PAIR_VALUE + 1] - source;
      if (start < end && !isFalsePair(locator, name))
        spans.push({ name, start, end, escapes: words[at + plan.PAIR_ESCAPES] });
    }
    if (locator !== 'pattern') return spans;
    // A pattern ends a value in brackets at the first `]`, which may be that of `user[password]`; and it sees no tags.
    const isSure = ({ start, end }: Span): boolean =>
      text[start - 1] === '"' || (text[start - 1] !== '[' && !text.slice(start, end).includes('</'));
    return spans
      .filter(isSure)
      .map((span) => ({ ...span, name: labelBefore(text, span.start) ?? span.name }))
      .sort((a, b) => a.start - b.start);
  }
}

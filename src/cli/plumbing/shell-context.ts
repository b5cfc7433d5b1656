// Reads a shell command's quotes and expansions, far enough to know where each placeholder stands.
// Values reach the first shell as variables whatever this finds, so that shell never parses one as code. Whether a
// command then does is for shell-policy.ts to judge, from the tree that is built here.
import type { Part } from '../parts.js';
import { CommandBuilder } from './shell-grammar.js';
import { ASSIGNMENT, type Quote, type Script, type Slot, Word } from './shell-syntax.js';

const TOKEN = /\\.?|\$\(\(|\$[({]|\$\w*|./gs;
const OPERATOR = /^[ \t\n;&|()<>]$/;
const GLOB = /^[*?[{]$/;
/** After these words, the next is still the name of what runs. */
const BEFORE_NAME = /^(exec|command)$/;
/** bash's own quotes and arithmetic. */
const UNFOLLOWED_AFTER_DOLLAR = /^['"[]$/;
/** The forms of `${ }` that POSIX has. bash's others, such as `${x:1}` and `${x[1]}`, evaluate what they hold. */
const PLAIN_PARAMETER = /^#?(\w+|[@*#?$!-])(\}|:?[-=?+]|[%#])/;

/** The top level, or the inside of one `$( )` or pair of backticks. */
class Level {
  quote: Quote = '';
  word: Word | undefined;
  leaders: Part[] | undefined = [];
  parentheses = 0;
  braces = 0;

  constructor(
    readonly opener: '' | '$(' | '$((' | '`',
    readonly builder: CommandBuilder,
  ) {}

  /** The word being read, which is started if there is none. */
  get current(): Word {
    this.word ??= new Word(this.builder.command);
    return this.word;
  }

  addText(text: string): void {
    this.current.text += text;
    // What is inside `${ }` may come to nothing.
    if (this.braces === 0) this.leaders = undefined;
  }

  endWord(before = ''): void {
    if (this.word) this.builder.addWord(this.word, before);
    this.word = undefined;
    this.leaders = [];
  }

  /** Whether the word being read is the command's name. */
  get atCommandName(): boolean {
    const { command, isRedirecting } = this.builder;
    return !isRedirecting && command.words.every(({ text }) => ASSIGNMENT.test(text) || BEFORE_NAME.test(text));
  }
}

export class ShellContext {
  readonly script: Script = { commands: [] };
  readonly #levels = [new Level('', new CommandBuilder(this.script))];
  inComment = false;

  get #level(): Level {
    return this.#levels[this.#levels.length - 1];
  }

  /** Reads literal text. Returns it, changed only where its last character would capture what comes next. */
  read(text: string, beforeSlot: boolean): string {
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (this.inComment) break;
      this.#checkFollowed(token, text.slice(index + token.length, index + token.length + 80));
      // Between single quotes a backslash is only itself.
      for (const piece of this.#level.quote === "'" ? token : [token]) this.#take(piece);
    }
    if (!beforeSlot || this.#level.quote === "'" || this.inComment) return text;
    const [, slashes, dollar] = /(\\*)(\$?)$/.exec(text) as RegExpExecArray;
    if (dollar) return slashes.length % 2 ? text : `${text.slice(0, -1)}\\$`;
    if (slashes.length % 2 === 0) return text;
    return this.#level.quote ? `${text}\\` : text.slice(0, -1);
  }

  slot(part: Part): Slot {
    const level = this.#level;
    if (this.#levels.some(({ opener }) => opener === '$(('))
      throw new Error(`%${part.letter} is in $(( )), where the shell would evaluate it`);
    if (level.leaders && level.atCommandName && !this.script.unfollowed)
      throw new Error(`%${part.letter} starts a command's name, so the URI would choose what runs`);
    const slot: Slot = {
      part,
      quote: level.quote,
      inBackticks: this.#levels.some(({ opener }) => opener === '`'),
      leadsWordAfter: level.leaders && [...level.leaders],
      word: level.current,
    };
    slot.word.hasSlot = true;
    level.leaders?.push(part);
    return slot;
  }

  expectEnd(): void {
    const open = this.#level.quote || this.#level.opener;
    if (open) throw new Error(`the command's ${open} is never closed`);
    this.#leave();
  }

  #checkFollowed(token: string, next: string): void {
    const { quote, builder, braces } = this.#level;
    // Inside backticks, one round of backslashes comes off before the text is read, even between quotes.
    const inBackticks = this.#levels.some(({ opener }) => opener === '`');
    if (inBackticks && (/^\\[`$\\"]$/.test(token) || (token === '`' && quote))) builder.giveUp('nesting in backticks');
    if (quote === "'") return;
    if (token === '$' && UNFOLLOWED_AFTER_DOLLAR.test(next[0] ?? '') && (!quote || next[0] === '['))
      builder.giveUp(`$${next[0]}`);
    if (token === '${' && !PLAIN_PARAMETER.test(next)) builder.giveUp('that form of a parameter');
    if (token === '$((' && !/^[\d\s+*/%-]*\)\)/.test(next)) builder.giveUp('arithmetic on a variable');
    if (braces > 0 && /^['"]$/.test(token)) builder.giveUp('quotes inside a parameter');
  }

  #take(token: string): void {
    const level = this.#level;
    if (token === level.quote || (!level.quote && (token === "'" || token === '"'))) {
      level.quote = level.quote ? '' : (token as Quote);
      level.current.isQuoted = true;
    } else if (level.quote === "'") {
      level.addText(token);
    } else if (token === '`' && level.opener === '`') {
      this.#leave();
    } else if (token === '`' || token === '$(' || token === '$((') {
      level.current.expands = true;
      const inner = new Level(token, new CommandBuilder(this.script, level.current));
      this.#levels.push(Object.assign(inner, { parentheses: token === '$((' ? 1 : 0 }));
    } else if (token === '${' || (token === '}' && level.braces > 0)) {
      level.braces += token === '}' ? -1 : 1;
      level.current.expands = true;
    } else if (token[0] === '$') {
      // A variable may be empty, and so may count for nothing at the start of a word.
      level.current.expands = true;
      if (token === '$') level.addText(token);
    } else if (token[0] === '\\') {
      level.current.isQuoted = true;
      if (token.length > 1) level.addText(token[1]);
    } else if (level.quote || level.braces > 0) {
      level.addText(token);
    } else if (OPERATOR.test(token)) {
      this.#takeOperator(token);
    } else if (token === '#' && !level.word) {
      this.inComment = true;
    } else {
      // A lone `[` or `{` is a name, and no glob.
      if ((level.word && GLOB.test(level.word.text)) || /^[*?]$/.test(token) || (level.word && GLOB.test(token)))
        level.current.expands = true;
      level.addText(token);
    }
  }

  #takeOperator(token: string): void {
    const level = this.#level;
    level.endWord(token);
    if (token === '(') level.parentheses++;
    if (token === ')' && level.parentheses-- === 0 && level.opener.startsWith('$(')) this.#leave();
    else if (level.opener !== '$((') level.builder.addOperator(token);
  }

  #leave(): void {
    this.#level.endWord();
    this.#level.builder.end();
    this.#levels.pop();
  }
}

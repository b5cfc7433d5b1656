// Follows a shell command far enough to know where each placeholder stands. Values reach the shell as variables
// whatever this finds, so a misreading can cost a pair of quotes, and never lets a value be run.
import type { Part } from '../parts.js';

type Quote = '' | "'" | '"';

/** A placeholder, and what is known of its place. */
export interface Slot {
  part: Part;
  quote: Quote;
  inBackticks: boolean;
  /** The placeholders before it in its word, if nothing else that is sure to be text comes before it there. */
  leadsWordAfter?: Part[];
  /** The command that will read its word as shell code again, if there is one. */
  evaluatedBy?: string;
}

const EVALUATOR = /^(eval|ssh|watch|trap)$/;
const SHELL = /^((ba|da|k|z|a|fi|t?c)?sh|su)$/;

/** Whether a shell's next word is its script: `-c` has come, alone or in a cluster, and only options since. */
function awaitsScript(words: string[]): boolean {
  const flag = words.findLastIndex((word) => /^(-[a-z]*c[a-z]*|--command)$/i.test(word));
  return (
    flag >= 0 &&
    words.every((word, index) => index <= flag || /^[-+]/.test(word) || /^[-+][a-z]*o[a-z]*$/i.test(words[index - 1]))
  );
}

/** The top level, or the inside of one `$( )` or pair of backticks. */
class Level {
  quote: Quote = '';
  /** The finished words of the simple command, and the one being read, both without quotes. */
  words: string[] = [];
  word: string | null = null;
  leaders: Part[] | undefined = [];
  parentheses = 0;
  braces = 0;

  constructor(readonly opener: '' | '$(' | '$((' | '`') {}

  addText(text: string): void {
    this.word = (this.word ?? '') + text;
    // What is inside `${ }` may come to nothing.
    if (text && this.braces === 0) this.leaders = undefined;
  }

  endWord(): void {
    if (this.word !== null) this.words.push(this.word);
    this.word = null;
    this.leaders = [];
  }

  /** The finished words that the command will get. A redirection, such as `2> file`, may stand anywhere among them. */
  get argv(): string[] {
    const redirects = (index: number): boolean => /^[<>]$/.test(this.words[index] ?? '');
    return this.words.filter(
      (word, index) => !redirects(index) && !redirects(index - 1) && !(/^\d$/.test(word) && redirects(index + 1)),
    );
  }

  /** Whether the word being read is the command's name. */
  get atCommandName(): boolean {
    return this.argv.every((word) => /^(\w+=|(if|then|else|elif|do|while|until|exec|command|!|\{)$)/.test(word));
  }

  get evaluator(): string | undefined {
    const { argv } = this;
    return argv
      .map((word) => word.slice(word.lastIndexOf('/') + 1))
      .find((name, index) => EVALUATOR.test(name) || (SHELL.test(name) && awaitsScript(argv.slice(index + 1))));
  }
}

export class ShellContext {
  readonly #levels = [new Level('')];
  inComment = false;

  get #level(): Level {
    return this.#levels[this.#levels.length - 1];
  }

  /** Reads literal text. Returns it, changed only where its last character would capture what comes next. */
  read(text: string, beforeSlot: boolean): string {
    for (const [token] of text.matchAll(/\\.?|\$\(\(|\$[({]|\$\w*|./gs)) {
      if (this.inComment) break;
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
    if (level.leaders && level.atCommandName)
      throw new Error(`%${part.letter} starts a command's name, so the URI would choose what runs`);
    const slot: Slot = {
      part,
      quote: level.quote,
      inBackticks: this.#levels.some(({ opener }) => opener === '`'),
      leadsWordAfter: level.leaders && [...level.leaders],
      evaluatedBy: this.#levels.map(({ evaluator }) => evaluator).find(Boolean),
    };
    level.word ??= '';
    level.leaders?.push(part);
    return slot;
  }

  expectEnd(): void {
    const open = this.#level.quote || this.#level.opener;
    if (open) throw new Error(`the command's ${open} is never closed`);
  }

  #take(token: string): void {
    const level = this.#level;
    if (token === level.quote || (!level.quote && (token === "'" || token === '"'))) {
      level.quote = level.quote ? '' : (token as Quote);
      level.addText('');
    } else if (level.quote === "'") {
      level.addText(token);
    } else if (token === '`' && level.opener === '`') {
      this.#levels.pop();
    } else if (token === '`' || token === '$(' || token === '$((') {
      level.addText('');
      this.#levels.push(Object.assign(new Level(token), { parentheses: token === '$((' ? 1 : 0 }));
    } else if (token === '${' || (token === '}' && level.braces > 0)) {
      level.braces += token === '}' ? -1 : 1;
      level.addText('');
    } else if (/^(\$\w+|\\)$/.test(token)) {
      // A variable may be empty, and so may count for nothing at the start of a word.
      level.word = (level.word ?? '') + token;
    } else if (level.quote || level.braces > 0 || !/^[\s;&|()<>#]$/.test(token)) {
      level.addText(token.replace(/^\\/, ''));
    } else {
      this.#takeOperator(token);
    }
  }

  #takeOperator(token: string): void {
    const level = this.#level;
    if (token === '#') {
      this.inComment = level.word === null;
      level.addText(token);
      return;
    }
    level.endWord();
    // The `&` of `2>&1` ends no command.
    if (token === '<' || token === '>') level.words.push(token);
    else if (/[;&|()]/.test(token) && !(token === '&' && /^[<>]$/.test(level.words.at(-1) ?? ''))) level.words = [];
    if (token === '(') level.parentheses++;
    if (token === ')' && level.parentheses-- === 0 && level.opener.startsWith('$(')) this.#levels.pop();
  }
}

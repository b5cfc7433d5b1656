// From words and operators to commands, pipelines and compound commands (POSIX Shell Command Language §2.9).
import { Command, type Script, type Word } from './shell-syntax.js';

const CLOSER_OF: Record<string, string> = { '(': ')', '{': '}', if: 'fi', while: 'done', until: 'done', for: 'done' };
const CLOSER = /^(\}|fi|done)$/;
/** Reserved words after which a command starts. */
const LEADS_COMMAND = /^(then|else|elif|do|!)$/;
/** Constructs of the shell, or of bash as /bin/sh, that have a grammar of their own or change how a name is read. */
const UNFOLLOWED_NAME = /^(case|esac|select|function|coproc|alias|\[\[)$/;

/** Builds the commands of the top level, or of one command substitution. */
export class CommandBuilder {
  command: Command;
  readonly #open: { compound: Command; closer: string }[] = [];
  /** The redirection whose file the next word names. */
  #redirection: string | undefined;
  #lastOperator = '';
  #definition: string | undefined;

  constructor(
    readonly script: Script,
    readonly parent?: Word,
  ) {
    this.command = this.#start([]);
  }

  get isRedirecting(): boolean {
    return this.#redirection !== undefined;
  }

  giveUp(construct: string): void {
    this.script.unfollowed ??= construct;
  }

  /** `before` is the operator that ends the word, with no space between. */
  addWord(word: Word, before: string): void {
    const { command } = this;
    const bare = word.isQuoted || word.hasSlot ? '' : word.text;
    const isFirst = command.words.length === 0;
    this.#lastOperator = '';
    if (this.#redirection) {
      command.writesFile ||= this.#redirection === '>' && word.text !== '/dev/null';
      this.#redirection = undefined;
    } else if (/^\d$/.test(bare) && /[<>]/.test(before)) {
      // The 2 of `2>file`.
    } else if (isFirst && CLOSER.test(bare)) {
      this.#close(bare);
    } else if (isFirst && Object.hasOwn(CLOSER_OF, bare)) {
      this.#enter(bare);
      if (bare === 'for') this.command.words.push(word);
    } else if (isFirst && LEADS_COMMAND.test(bare)) {
      this.command = command.isCompound ? this.#start([]) : command;
    } else {
      if (command.isCompound || this.#definition) this.giveUp(`"${word.text}" in that place`);
      command.words.push(word);
      if (command.argv[0] === word && UNFOLLOWED_NAME.test(word.text)) this.giveUp(word.text);
    }
  }

  /** One character of an operator, or a space. */
  addOperator(character: string): void {
    const pair = this.#lastOperator + character;
    this.#lastOperator = character;
    if (/^(<<|[<>]\(|\(\(|\|&|&>)$/.test(pair)) this.giveUp(pair);
    if (/\s/.test(character)) return;
    if (/[<>]/.test(character) || /^[<>][&|]$/.test(pair)) this.#redirection = character === '|' ? '>' : character;
    else if (pair === '||') this.#unpipe();
    else if (character === '|') this.command = this.#start(this.command.pipeline);
    else if (character === '(') this.#openParenthesis();
    else if (character !== ')') this.command = this.#start([]);
    else if (!this.#definition) this.#close(character);
  }

  end(): void {
    if (this.#open.length > 0) this.giveUp(`a missing "${this.#open[0].closer}"`);
  }

  #start(pipeline: Command[]): Command {
    const command = new Command(pipeline, this.#open.at(-1)?.compound ?? this.parent);
    this.script.commands.push(command);
    return command;
  }

  #unpipe(): void {
    this.command.pipeline.pop();
    this.command = this.#start([]);
  }

  #openParenthesis(): void {
    const { words } = this.command;
    if (words.length === 0) this.#enter('(');
    else if (words.length === 1 && /^[\w.-]+$/.test(words[0].text)) this.#definition = words.pop()?.text;
    else this.giveUp('"(" in that place');
  }

  #enter(opener: string): void {
    Object.assign(this.command, { isCompound: true, defines: this.#definition });
    this.#definition = undefined;
    this.#open.push({ compound: this.command, closer: CLOSER_OF[opener] });
    this.command = this.#start([]);
  }

  #close(closer: string): void {
    const open = this.#open.pop();
    if (open?.closer !== closer) this.giveUp(`"${closer}" in that place`);
    this.command = open?.compound ?? this.#start([]);
  }
}

// Whether a value may be read as code after the first shell has handed it on. It fails closed: where it cannot tell,
// the answer is yes. docs/plumbing.md lists these rules, and what they cannot see.
import { ShellContext } from './shell-context.js';
import { ASSIGNMENT, type Command, type Script, type Slot, Word } from './shell-syntax.js';

const SHELL = /^(r?(ba|da|k|mk|pdk|z|a|fi|t?c|ya|po|lk)?sh[\d.]*|su|runuser|pwsh|nu|busybox)$/;
/** These join their arguments, or some of them, into code. */
const EVALUATOR = /^(eval|ssh|mosh|rsh|watch|trap|parallel|sg|let|i3-msg|swaymsg)$/;
/** These take a program as an argument, with or without a flag. */
const INTERPRETER =
  /^([gmn]?awk|sed|tmux|screen|(python|perl|ruby|php|lua|tclsh|node|deno|bun)[\d.]*|osascript|sqlite3)$/;
/** These run what comes on standard input, or in a file. */
const RUNS_INPUT = /^(\.|source|at|batch|crontab|ed|make)$/;
/** These run the command that follows their own options. */
const WRAPPER = /^(exec|command|builtin|env|nohup|nice|time|timeout|setsid|sudo|doas|xargs|stdbuf|flock|ionice)$/;
/** These keep an argument, or their input, in a variable or a file. */
const KEEPER = /^(for|set|export|readonly|local|declare|typeset|read|getopts|tee|dd|sponge)$/;
/** In bash, these evaluate the subscript of a name such as `a[$(command)]`. */
const TAKES_NAME = /^(read|unset|declare|typeset|local|getopts)$/;
/** `-c` or `-e`, alone or in a short cluster, and the long flags that mean the same. */
const SCRIPT_FLAG =
  /^(-[a-z]*c|-(?=[a-z]{1,4}$)[a-z]*[ce][a-z]*|-x|--?(command|cmd|eval|exec|execute|run|split-string)|-S)$/i;
const ATTACHED_SCRIPT = /^(-[ce]|--?(command|cmd|eval|exec|execute|run)=|(-o)?\w*Command[= ])/;
/** Literal text that a value, such as `url=%U`, has no need of, and that code has. */
const CODE_LIKE = /[\s;|()`'"<>]/;
/** Through these, a rule can reach a value without a placeholder. */
const BACK_DOOR = /URISCAN_(?!CONFIG|TYPE)|\$\{?_\b|\$\{\w+:?=|printf +-v/;

const baseName = ({ text }: Word): string => text.slice(text.lastIndexOf('/') + 1);
const isLiteral = (word: Word): boolean => !word.expands && !word.hasSlot;
const isScriptFlag = ({ text }: Word): boolean => SCRIPT_FLAG.test(text) && text !== '-s';
const find = (words: Word[], pattern: RegExp): Word | undefined =>
  words.find((word) => isLiteral(word) && pattern.test(baseName(word)));

/** Whether nothing but options stand between a script flag and the end of `words`. */
function awaitsScript(words: Word[]): boolean {
  const flag = words.findLastIndex(isScriptFlag);
  const isOption = ({ text }: Word, index: number): boolean =>
    /^[-+]/.test(text) || /^[-+][a-z]*o[a-z]*$/i.test(words[index - 1].text);
  return flag >= 0 && words.every((word, index) => index <= flag || isOption(word, index));
}

/** A name that is not literal may be anything, such as `$SHELL`. So may the first such word after `env` or `xterm -e`. */
function hasUnknownProgram(words: Word[]): boolean {
  return words.some((word, index) => {
    if (!word.expands && (index > 0 || !word.hasSlot)) return false;
    if (index === 0) return true;
    const isWrapped = words.slice(0, index).every((each) => WRAPPER.test(baseName(each)) || /^[-\d]|=/.test(each.text));
    return !ASSIGNMENT.test(word.text) && (isWrapped || /^-[ex]$/.test(words[index - 1].text));
  });
}

export class ShellPolicy {
  readonly #functions: string[];

  constructor(
    readonly script: Script,
    readonly text: string,
  ) {
    this.#functions = script.commands.flatMap(({ defines }) => defines ?? []);
  }

  /** What would read the value as code, in words for a message; nothing if it is only ever data. */
  readerOf({ word }: Slot): string | undefined {
    if (this.script.unfollowed) return `a construct that uriscan does not follow (${this.script.unfollowed})`;
    let isKept = BACK_DOOR.test(this.text);
    // The value may come out of each command that it goes into, and so into what stands round that command.
    for (let place: Word | Command | undefined = word; place; ) {
      const command: Command = place instanceof Word ? place.command : place;
      const later = command.pipeline.slice(command.pipeline.indexOf(command) + 1).flatMap((each) => each.withInner);
      if (command.defines) return `the function ${command.defines}`;
      const reader = place instanceof Word ? this.#readerOfWord(place) : undefined;
      if (reader) return reader;
      if (later.some((each) => this.#runsInput(each))) return 'a later command of its pipeline';
      isKept ||= [command, ...later].some(
        ({ argv, writesFile }) => writesFile || (argv[0] && KEEPER.test(argv[0].text)),
      );
      // An assignment; or a redirection, whose file any command inside may read.
      isKept ||= place instanceof Word && !command.argv.includes(place);
      place = command.parent;
    }
    return isKept && this.#runsUnknownCode() ? 'a command that may get it from a variable or a file' : undefined;
  }

  /** Whether the value would be the first word of a shell's script, and so choose the program. */
  startsScript({ word, leadsWordAfter }: Slot): boolean {
    const { argv } = word.command;
    const before = argv.slice(0, Math.max(argv.indexOf(word), 0));
    const isScript = before.at(-1)?.text === 'eval' || (find(before, SHELL) !== undefined && awaitsScript(before));
    return isScript && leadsWordAfter !== undefined;
  }

  #readerOfWord(word: Word): string | undefined {
    const { argv } = word.command;
    const index = argv.indexOf(word);
    if (index < 0)
      return /^(\w*COMMAND|\w*ENV|PS\d|\w*PAGER|EDITOR|VISUAL)=/.test(word.text)
        ? 'the program that reads that variable'
        : undefined;
    const before = argv.slice(0, index);
    if (hasUnknownProgram(argv.slice(0, index + 1))) return 'a command whose name is not literal';
    if (index === 0) return undefined;
    const named = find(before, EVALUATOR) ?? before.find(({ text }) => this.#functions.includes(text));
    if (named) return named.text;
    if (TAKES_NAME.test(argv[0].text) || (/^(printf|test|\[)$/.test(argv[0].text) && before.at(-1)?.text === '-v'))
      return argv[0].text;

    const flag = before.findLast(isScriptFlag) ?? (ATTACHED_SCRIPT.test(word.text) ? word : undefined);
    if (flag && CODE_LIKE.test(word.text)) return `the script after ${flag === word ? 'its flag' : flag.text}`;
    const interpreter = find(before, INTERPRETER);
    const isProgram =
      CODE_LIKE.test(word.text) || (/awk|sed/.test(interpreter?.text ?? '') && !ASSIGNMENT.test(word.text));
    if (interpreter && isProgram) return interpreter.text;
    const runner = find(before, SHELL) ?? interpreter ?? before.find(({ expands }) => expands);
    if (runner && (flag === word || awaitsScript(before.slice(before.indexOf(runner)))))
      return runner.expands ? 'a script' : runner.text;
    // As in `sh -c 'eval "$1"' sh %U`, or `xargs -I @ sh -c 'echo @'`.
    return this.#scriptsOf(word.command).some(isUnsafeScript) ? 'the script that gets it as an argument' : undefined;
  }

  /** The words of a command that a shell will read as its script. */
  #scriptsOf({ argv }: Command): Word[] {
    return argv.filter((word, index) => {
      const before = argv.slice(0, index);
      const isForShell = find(before, SHELL) && awaitsScript(before) && !/^[-+]/.test(word.text);
      return (
        isForShell || (find(before, EVALUATOR) && (word.expands ? index === argv.length - 1 : /\s/.test(word.text)))
      );
    });
  }

  #runsInput(command: Command): boolean {
    const { argv } = command;
    if (argv.length === 0) return false;
    if (hasUnknownProgram(argv) || find(argv, SHELL) || RUNS_INPUT.test(baseName(argv[0]))) return true;
    if (argv.some(({ text }) => this.#functions.includes(text))) return true;
    // ssh with no command starts a shell, and an interpreter with no program reads one.
    const operands = argv
      .slice(1)
      .filter(({ text }, index) => !/^-/.test(text) && !/^-[pliFoJ]$/.test(argv[index].text));
    const evaluator = find(argv, EVALUATOR);
    if (evaluator)
      return baseName(evaluator) !== 'ssh' || operands.length < 2 || this.#scriptsOf(command).some(isUnsafeScript);
    if (find(argv, /^xargs$/) && (argv.some(isScriptFlag) || find(argv, INTERPRETER))) return true;
    return INTERPRETER.test(baseName(argv[0])) && argv.every(({ text }, index) => index === 0 || /^-\w?$/.test(text));
  }

  /** Whether any command runs code that is not all written out in the rule. */
  #runsUnknownCode(): boolean {
    return this.script.commands.some((command) => {
      const { argv } = command;
      if (argv.length === 0) return false;
      const scripts = this.#scriptsOf(command);
      const runsFile =
        RUNS_INPUT.test(baseName(argv[0])) || (find(argv, SHELL) && scripts.length === 0) || argv[0].text.includes('/');
      return runsFile || scripts.some(isUnsafeScript) || argv.some((word) => word.expands && this.#readerOfWord(word));
    });
  }

  /** For a script inside the rule: whether it runs what it is given. */
  get runsWhatItGets(): boolean {
    return (
      this.script.unfollowed !== undefined ||
      this.#runsUnknownCode() ||
      this.script.commands.some((command) => this.#feedsCode(command))
    );
  }

  #feedsCode(command: Command): boolean {
    return command.pipeline[0] !== command && command.withInner.some((each) => this.#runsInput(each));
  }
}

function isUnsafeScript({ text, expands }: Word): boolean {
  try {
    const context = new ShellContext();
    context.read(text, false);
    context.expectEnd();
    return expands || new ShellPolicy(context.script, text).runsWhatItGets;
  } catch {
    return true;
  }
}

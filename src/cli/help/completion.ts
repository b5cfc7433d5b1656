// Scripts that complete commands, flags and their values, in three shells.
import type { CommandShape, FlagShape } from './shape.js';

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
const fishQuoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function bash(commands: CommandShape[]): string {
  const cases = commands.map(({ name, flags, choices }) => {
    const values = flags
      .filter(({ takes }) => takes !== 'nothing')
      .map((flag) => `${flag.names.join('|')}) words=${quoted(flag.choices.join(' '))};;`);
    const all = quoted(flags.flatMap(({ names }) => names).join(' '));
    return `    ${name}) case $previous in ${values.join(' ')} *) [[ $current == -* ]] && words=${all} || words=${quoted(choices.join(' '))};; esac;;`;
  });
  return `_uriscan() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  if ((COMP_CWORD == 1)); then
    words=${quoted(commands.map(({ name }) => name).join(' '))}
  else
    case \${COMP_WORDS[1]} in
${cases.join('\n')}
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _uriscan uriscan
`;
}

function zshSpecs({ names, description, takes, choices }: FlagShape): string[] {
  const action = choices.length > 0 ? `(${choices.join(' ')})` : takes === 'path' ? '_files' : ' ';
  return names.map((name) =>
    quoted(`*${name}[${description.replace(/[[\]:\\]/g, '\\$&')}]${takes === 'nothing' ? '' : `:value:${action}`}`),
  );
}

function zsh(commands: CommandShape[]): string {
  const cases = commands.map(({ name, flags, choices }) => {
    const rest = quoted(`*:argument:${choices.length > 0 ? `(${choices.join(' ')})` : '_files'}`);
    return `    ${name}) _arguments ${flags.flatMap(zshSpecs).join(' ')} ${rest};;`;
  });
  return `#compdef uriscan
_uriscan() {
  if ((CURRENT == 2)); then
    local -a subcommands=(${commands.map(({ name, description }) => quoted(`${name}:${description}`)).join(' ')})
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${cases.join('\n')}
  esac
}
if [[ $funcstack[1] == _uriscan ]]; then _uriscan "$@"; else compdef _uriscan uriscan; fi
`;
}

function fish(commands: CommandShape[]): string {
  const lines = commands.flatMap(({ name, description, flags, choices }) => {
    const within = `complete -c uriscan -n '__fish_seen_subcommand_from ${name}'`;
    const ofFlag = (flag: FlagShape): string => {
      const names = flag.names
        .map((each) => (each.startsWith('--') ? `-l ${each.slice(2)}` : `-s ${each.slice(1)}`))
        .join(' ');
      const value = { nothing: '', path: ' -r', text: ` -x -a '${flag.choices.join(' ')}'` }[flag.takes];
      return `${within} ${names}${value} -d ${fishQuoted(flag.description)}`;
    };
    const words = choices.length > 0 ? [`${within} -f -a '${choices.join(' ')}'`] : [];
    return [
      `complete -c uriscan -n __fish_use_subcommand -f -a ${name} -d ${fishQuoted(description)}`,
      ...flags.map(ofFlag),
      ...words,
    ];
  });
  return `${lines.join('\n')}\n`;
}

export const COMPLETIONS = { bash, zsh, fish };

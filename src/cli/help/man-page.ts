import type { CommandShape } from './shape.js';

/** Text for roff, in which a hyphen, a quote and a leading dot all mean something else. */
function roff(text: string): string {
  const escapes: Record<string, string> = {
    '\\': '\\e',
    '-': '\\-',
    "'": '\\(aq',
    '`': '\\(ga',
    '~': '\\(ti',
    '^': '\\(ha',
  };
  return text
    .replace(/[\\\-'`~^]/g, (character) => escapes[character])
    .replace(
      /[^\0-\x7f]/gu,
      (character) => `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`,
    )
    .replace(/^\./gm, '\\&.');
}

const verbatim = (text: string): string => `.PP\n.nf\n${roff(text.trim())}\n.fi`;

function commandSection({ name, usage, description, flags, example }: CommandShape): string {
  const items = flags
    .filter(({ names }) => !names.includes('--help'))
    .map(
      (flag) =>
        `.TP\n\\fB${roff(flag.usage)}\\fR\n${roff(flag.description)}${flag.choices.length ? `\n.br\nOne of: ${roff(flag.choices.join(', '))}.` : ''}`,
    );
  return [
    `.SS "${roff(`uriscan ${name} ${usage}`)}"`,
    roff(`${description}.`),
    ...(example ? [verbatim(example)] : []),
    ...items,
  ].join('\n');
}

/** `sections` are more headings, each with text whose lines are kept. */
export function manPage(description: string, commands: CommandShape[], sections: Record<string, string>): string {
  const groups = [...new Set(commands.map(({ group }) => group))];
  return `${[
    `.TH URISCAN 1 "" "uriscan ${URISCAN_VERSION}"\n.nh\n.ad l`,
    '.SH NAME\nuriscan \\- parse, check, count and transform URIs, alone or in logs',
    `.SH SYNOPSIS\n${roff('uriscan COMMAND [OPTIONS] [URI...]')}`,
    `.SH DESCRIPTION\n${roff(description)}`,
    ...groups.flatMap((group) => [
      `.SH "${group.replace(':', '').toUpperCase()}"`,
      ...commands.filter((command) => command.group === group).map(commandSection),
    ]),
    ...Object.entries(sections).map(([heading, text]) => `.SH "${heading}"\n${verbatim(text)}`),
  ].join('\n')}\n`;
}

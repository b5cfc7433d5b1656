// Letting the user choose one of a list.
import { closeSync } from 'node:fs';
import { LF } from '../../../assembly/shared/ascii.js';
import { printable } from '../../messages.js';
import { readSome, writeAll } from '../blocking.js';
import { EXIT_NO, Failure } from '../failure.js';
import { isOnPath, openTerminal, runShell } from './run.js';

function externalChooser(hasTerminal: boolean): string | undefined {
  const { URISCAN_CHOOSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (URISCAN_CHOOSER) return URISCAN_CHOOSER;
  if ((DISPLAY || WAYLAND_DISPLAY) && isOnPath('dmenu')) return 'dmenu -i -l 20 -p "$URISCAN_PROMPT"';
  return hasTerminal && isOnPath('fzf') ? 'fzf --no-sort --prompt "$URISCAN_PROMPT> "' : undefined;
}

/** The index chosen, or -1 for an empty answer or the end of input. */
function askByNumber(terminal: number, prompt: string, labels: string[]): number {
  const say = (text: string): void => writeAll(terminal, Buffer.from(text));
  say(labels.map((label, index) => `${`${index + 1}`.padStart(3)}  ${label}\n`).join(''));
  while (true) {
    say(`${prompt} [1-${labels.length}, or Enter to cancel]: `);
    const typed = readSome(terminal, new Uint8Array(1024));
    if (!typed.includes(LF)) say('\n');
    const answer = Buffer.from(typed).toString().trim();
    if (answer === '' || answer === 'q') return -1;
    const index = /^\d+$/.test(answer) ? Number(answer) - 1 : labels.indexOf(answer);
    if (index in labels) return index;
  }
}

/** Throws a `Failure` if the user chooses nothing. */
export async function choose<Item>(
  prompt: string,
  items: readonly Item[],
  labelOf: (item: Item) => string,
): Promise<Item> {
  const labels = items.map((item) => printable(labelOf(item)).trim());
  const terminal = openTerminal();
  let index: number;
  try {
    const script = externalChooser(terminal !== undefined);
    if (script) {
      const input = [Buffer.from(labels.map((label) => `${label}\n`).join(''))];
      const { code, output } = await runShell(
        { script, variables: { URISCAN_PROMPT: prompt } },
        { input, captureOutput: true },
      );
      const answer = code === 0 ? output.split('\n')[0].trim() : '';
      index = labels.indexOf(answer);
      if (code === 126 || code === 127) throw new Failure('the chooser could not be run: check URISCAN_CHOOSER');
      if (answer && index < 0) throw new Failure(`the chooser's answer is not one of the ${prompt} choices`);
    } else if (terminal === undefined) {
      throw new Failure(
        'there is no terminal to ask on, and no dmenu: set URISCAN_CHOOSER to a command that picks a line',
      );
    } else {
      index = askByNumber(terminal, prompt, labels);
    }
  } finally {
    if (terminal !== undefined) closeSync(terminal);
  }
  if (index < 0) throw new Failure('nothing was chosen', EXIT_NO);
  return items[index];
}

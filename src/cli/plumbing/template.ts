// A rule's command. Its script is fixed when the rule is read, and a URI only ever sets variables for it.
import { decodeComponent } from '../../transform/percent.js';
import { Failure } from '../failure.js';
import { type Part, type PartReader, partOfPlaceholder } from '../parts.js';
import { ShellContext } from './shell-context.js';
import { ShellPolicy } from './shell-policy.js';
import type { Slot } from './shell-syntax.js';

/** Text that means only itself to a shell, wherever in a word it stands. */
const PLAIN = /^[\w%+,./:@-]*$/;

/** To a shell its brackets are at worst a glob for one character. */
const IPV6_LITERAL = /^\[[\da-f:.]+(%25[\w.-]+)?\]$/i;

export interface Invocation {
  script: string;
  variables: Record<string, string>;
}

function variableOf({ component }: Part): string {
  return `URISCAN_${component.toUpperCase()}`;
}

/** `${x+"$x"}` is one word with x's value, both bare and between double quotes. */
function expansionOf({ part, quote }: Slot): string {
  const expansion = `\${${variableOf(part)}+"$${variableOf(part)}"}`;
  return quote === "'" ? `'${expansion}'` : expansion;
}

function quotedFor({ quote, inBackticks }: Slot, value: string): string {
  const single = value.replaceAll("'", `'\\''`);
  const bare = value && PLAIN.test(value) ? value : `'${single}'`;
  const quoted = quote === '"' ? value.replace(/[$`"\\]/g, '\\$&') : quote ? single : bare;
  return inBackticks ? quoted.replace(/[`\\]/g, '\\$&') : quoted;
}

export class Template {
  readonly #pieces: (string | Slot)[] = [];
  readonly #policy: ShellPolicy;

  /** Throws if the command is malformed, or puts a placeholder where no value is safe. */
  constructor(command: string) {
    const context = new ShellContext();
    // `%%` and a comment's `%` belong to the text, which the context must read whole.
    const pieces = command.split(/(%[^%]|%$)|(%%)/).filter(Boolean);
    let text = '';
    for (const piece of pieces) {
      if (piece === '%%' || piece[0] !== '%') {
        text += piece === '%%' ? '%' : piece;
        continue;
      }
      this.#pieces.push(context.read(text, true));
      text = '';
      if (context.inComment) break;
      this.#pieces.push(context.slot(partOfPlaceholder(piece)));
    }
    this.#pieces.push(context.read(text, false));
    context.expectEnd();
    this.#policy = new ShellPolicy(context.script, command);
  }

  get slots(): Slot[] {
    return this.#pieces.filter((piece) => typeof piece !== 'string');
  }

  /** Throws a `Failure` if a value could be taken for an option, or for code by a second shell. */
  bind(read: PartReader): Invocation {
    for (const component of ['host', 'username'] as const) {
      if (decodeComponent(read(component) ?? '').startsWith('-'))
        throw new Failure(`refused: the ${component} starts with "-"`);
    }
    const variables: Record<string, string> = {};
    for (const slot of this.slots) {
      const { part, leadsWordAfter } = slot;
      const value = read(part.component) ?? '';
      if (value.startsWith('-') && leadsWordAfter?.every(({ component }) => !read(component))) {
        throw new Failure(`refused: %${part.letter} would begin a word with "-"`);
      }
      if (this.#policy.startsScript(slot))
        throw new Failure(`refused: %${part.letter} starts a script, so the URI would choose what runs`);
      const isPlain =
        (PLAIN.test(value) && !value.startsWith('-')) || (part.component === 'host' && IPV6_LITERAL.test(value));
      const reader = isPlain ? undefined : this.#policy.readerOf(slot);
      if (reader) {
        throw new Failure(
          `refused: ${reader} could read %${part.letter} as shell code; pass it as an argument of a program that the rule names`,
        );
      }
      variables[variableOf(part)] = value;
    }
    return { script: this.#write(expansionOf), variables };
  }

  /** The command with its values in place, for a person to read. It is never run. */
  show(read: PartReader): string {
    return this.#write((slot) => quotedFor(slot, read(slot.part.component) ?? ''));
  }

  #write(fill: (slot: Slot) => string): string {
    return this.#pieces.map((piece) => (typeof piece === 'string' ? piece : fill(piece))).join('');
  }
}

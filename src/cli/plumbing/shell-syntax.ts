// A rule's command as a tree: what shell-context.ts builds, and shell-policy.ts judges.
import type { Part } from '../parts.js';

export type Quote = '' | "'" | '"';

/** A placeholder, and what is known of its place. */
export interface Slot {
  part: Part;
  quote: Quote;
  inBackticks: boolean;
  /** The placeholders before it in its word, if nothing else that is sure to be text comes before it there. */
  leadsWordAfter?: Part[];
  word: Word;
}

export class Word {
  /** Its literal text, without quotes. */
  text = '';
  isQuoted = false;
  /** It has a variable, a command substitution or a glob, so its text is not all of it. */
  expands = false;
  hasSlot = false;

  constructor(readonly command: Command) {}
}

/** A simple command, or a compound one such as `{ …; }`, which has no words of its own. */
export class Command {
  /** Without redirections. */
  readonly words: Word[] = [];
  /** The commands inside it: its body, or those of its substitutions. */
  readonly inner: Command[] = [];
  isCompound = false;
  writesFile = false;
  /** The function whose body this is. */
  defines: string | undefined;

  constructor(
    /** The commands of its pipeline, itself among them. */
    readonly pipeline: Command[],
    /** The compound command that it stands in, or the word that its output becomes a part of. */
    readonly parent: Command | Word | undefined,
  ) {
    pipeline.push(this);
    (parent instanceof Word ? parent.command : parent)?.inner.push(this);
  }

  /** The words from its name on. */
  get argv(): Word[] {
    const name = this.words.findIndex(({ text }) => !ASSIGNMENT.test(text));
    return name < 0 ? [] : this.words.slice(name);
  }

  get withInner(): Command[] {
    return [this, ...this.inner.flatMap((command) => command.withInner)];
  }
}

export const ASSIGNMENT = /^[a-z_]\w*=/i;

export interface Script {
  commands: Command[];
  /** The first construct that the reader does not follow. After one, nothing that it found is sure. */
  unfollowed?: string;
}

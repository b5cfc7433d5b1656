// The rule file.
import { existsSync } from 'node:fs';
import { compileGlob } from '../../transform/glob.js';
import { absentCondition, type Condition, domainCondition, expectPart, globCondition } from '../conditions.js';
import { Failure, reasonOf } from '../failure.js';
import type { PartReader } from '../parts.js';
import { readLines } from './files.js';
import { configPath, type PlumbingOptions } from './options.js';
import { Template } from './template.js';

export interface Rule {
  /** The text before the colon, less `action` or `type`. */
  name: string;
  line: number;
  command: Template;
}

interface UriRule extends Rule {
  conditions: Condition[];
  isDefault: boolean;
}

function readConditions(words: string[]): Pick<UriRule, 'conditions' | 'isDefault'> {
  const conditions: Condition[] = [];
  let isDefault = false;
  for (let index = 0; index < words.length; index++) {
    const letter = words[index];
    if (/^n.$/.test(letter)) {
      conditions.push(absentCondition(expectPart(letter[1])));
      continue;
    }
    const part = letter === 'D' || letter === 'n' ? null : expectPart(letter);
    const glob = words[++index];
    if (glob === undefined) throw new Error(`"${letter}" has no glob after it`);
    if (letter === 's' && glob === 'DEFAULT') isDefault = true;
    else if (part) conditions.push(globCondition(part, glob));
    else conditions.push(letter === 'D' ? domainCondition(glob) : absentCondition(expectPart(glob)));
  }
  return { conditions, isDefault };
}

export class RuleFile {
  readonly actions: Rule[] = [];
  readonly #uriRules: UriRule[] = [];
  readonly #typeRules: Rule[] = [];

  private constructor(
    readonly path: string,
    readonly exists: boolean,
  ) {}

  /** A file that does not exist has no rules, unless --config named it. Throws a `Failure` for the first bad rule. */
  static async load(options: PlumbingOptions): Promise<RuleFile> {
    const path = configPath(options);
    const file = new RuleFile(path, existsSync(path));
    if (options.config) file.expectToExist();
    for (const [index, text] of (await readLines(path)).entries()) {
      try {
        file.#add(text.trim(), index + 1);
      } catch (error) {
        throw new Failure(`${path}:${index + 1}: ${reasonOf(error)}`);
      }
    }
    return file;
  }

  expectToExist(): void {
    if (this.exists) return;
    throw new Failure(
      `there is no rule file ${this.path}\nMake one there, or name one with --config. This line is a start:\n  s DEFAULT: xdg-open '%U'`,
    );
  }

  /** In file order. The default rules match only when no other does. */
  matching(read: PartReader): Rule[] {
    const rules = this.#uriRules.filter(({ conditions }) => conditions.every((holds) => holds(read)));
    const specific = rules.filter(({ isDefault }) => !isDefault);
    return specific.length > 0 ? specific : rules;
  }

  /** With `exactly`, only a rule that names the type without a wildcard. */
  forType(type: string, exactly: boolean): Rule | undefined {
    return this.#typeRules.find(({ name }) => (exactly ? name === type : compileGlob(name)(type)));
  }

  #add(text: string, line: number): void {
    if (text === '' || text[0] === '#') return;
    const [, head, script] = /^(.+?):\s+(.+)$/s.exec(text) ?? [];
    if (script === undefined) throw new Error('expected conditions, a colon, white space and a command');
    const words = head.trim().split(/\s+/);
    const command = new Template(script);
    if (words[0] === 'action') {
      if (words.length < 2) throw new Error('an action needs a name');
      this.actions.push({ name: words.slice(1).join(' '), line, command });
    } else if (words[0] === 'type') {
      if (words.length !== 2) throw new Error('a type rule needs one glob');
      if (command.slots.length > 0)
        throw new Error('a type rule has no URI to fill placeholders with; write %% for a percent sign');
      this.#typeRules.push({ name: words[1].toLowerCase(), line, command });
    } else {
      this.#uriRules.push({ name: words.join(' '), line, command, ...readConditions(words) });
    }
  }
}

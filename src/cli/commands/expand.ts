import type { Command } from 'commander';
import type { TemplateValue } from '../../template/index.js';
import { Failure, usage } from '../failure.js';
import { writeLine } from '../output/results.js';
import { define } from './define.js';

/** A name that is given again makes a list, and `name[key]=value` makes a record. */
function valuesOf(assignments: string[], variables: readonly string[]): Record<string, TemplateValue> {
  const values = new Map<string, string | string[] | Map<string, string>>();
  for (const assignment of assignments) {
    const [, name, key, value] = /^([^=[]+)(?:\[([^\]]*)\])?=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined) throw new Failure(`"${assignment}" must be NAME=VALUE`);
    if (!variables.includes(name))
      throw new Failure(`the template has no variable "${name}" (it has ${variables.join(', ') || 'none'})`);
    const earlier = values.get(name);
    if (earlier !== undefined && earlier instanceof Map !== Boolean(key))
      throw new Failure(`${name} is given both with a [key] and without`);
    if (key) values.set(name, ((earlier ?? new Map()) as Map<string, string>).set(key, value));
    else
      values.set(
        name,
        earlier === undefined && key === undefined ? value : [...[(earlier as string[]) ?? []].flat(), value],
      );
  }
  return Object.fromEntries(values);
}

export function defineExpand(program: Command): void {
  define(
    program,
    'expand',
    'fill in a URI template (RFC 6570)',
    "uriscan expand '/users/{id}{?tag*}' id=7 tag=a 'tag=b c'",
  )
    .argument('<template>')
    .argument('[name=value...]', 'repeat a name for a list, and write name[key]=value for a record')
    .action(async (text: string, assignments: string[]) => {
      const { parseTemplate } = await import('../../template/index.js');
      const template = usage('the template', () => parseTemplate(text));
      writeLine(template.expand(valuesOf(assignments, template.variables)));
    });
}

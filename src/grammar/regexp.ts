// Writes a rule as the source of a regular expression, for the `u` flag.
import { definitionOf, type Expression, parseAbnf, type Range } from './abnf.js';
import type { RfcRuleName } from './rules.js';

export type GroupNames = Partial<Record<RfcRuleName, string>>;

function character(code: number): string {
  if (code > 0x7f) return `\\u{${code.toString(16).toUpperCase()}}`;
  return String.fromCharCode(code).replace(/[$()*+./?[\\\]^{|}]/, '\\$&');
}

function characterClass(ranges: Range[]): string {
  if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return character(ranges[0][0]);
  const member = (code: number): string => character(code).replace('-', '\\-');
  return `[${ranges.map(([first, last]) => (first === last ? member(first) : `${member(first)}-${member(last)}`)).join('')}]`;
}

/**
 * A reference is `URI / relative-ref`, which holds each component twice, and a group's name can stand only once.
 * This is the same language with each of them once, but for the scheme, which a look-ahead captures.
 */
function factoredReference(i: '' | 'i'): string {
  const scheme = 'ALPHA *( ALPHA / DIGIT / "+" / "-" / "." ) ":"';
  const rooted = `[ ${scheme} ] ( "//" ${i}authority ${i}path-abempty / ${i}path-absolute / ${i}path-empty )`;
  return `( ${scheme} ${i}path-rootless / ${i}path-noscheme / ${rooted} ) [ "?" ${i}query ] [ "#" ${i}fragment ]`;
}

class Writer {
  readonly #uses = new Map<string, number>();

  constructor(readonly names: GroupNames) {}

  write(expression: Expression): string {
    switch (expression.kind) {
      case 'set':
        return characterClass(expression.ranges);
      case 'rule':
        return this.#rule(expression.name);
      case 'sequence':
        return expression.items.map((item) => this.write(item)).join('');
      case 'choice': {
        const [single, others] = this.#options(expression);
        const options = [...(single ? [single] : []), ...others.map((item) => this.write(item))];
        return others.length ? `(?:${options.join('|')})` : single;
      }
      case 'repeat':
        return this.#repeat(expression.item, expression.min, expression.max);
    }
  }

  #rule(rule: RfcRuleName): string {
    const name = this.names[rule];
    if (name === undefined) return this.#definition(rule);
    const use = (this.#uses.get(name) ?? 0) + 1;
    this.#uses.set(name, use);
    return `(?<${use > 1 ? `${name}_${use}` : name}>${this.#definition(rule)})`;
  }

  #definition(rule: RfcRuleName): string {
    const namesBranch = Object.keys(this.names).some((name) =>
      /^([UI]RI|i?(relative-ref|relative-part|hier-part))$/.test(name),
    );
    if (!rule.endsWith('-reference') || namesBranch || Object.keys(this.names).length === 0)
      return this.write(definitionOf(rule));
    return `(?=(?:${this.#rule('scheme')}:)?)${this.write(parseAbnf(factoredReference(rule[0] === 'I' ? 'i' : '')))}`;
  }

  /** Splits an expression's options into one class of all that are single characters, and the others. */
  #options(expression: Expression): [single: string, others: Expression[]] {
    const flatten = (item: Expression): Expression[] => {
      if (item.kind === 'choice') return item.items.flatMap(flatten);
      return item.kind === 'rule' && this.names[item.name] === undefined ? flatten(definitionOf(item.name)) : [item];
    };
    const options = flatten(expression);
    const ranges = options.flatMap((item) => (item.kind === 'set' ? item.ranges : []));
    const others = options.filter((item) => item.kind !== 'set');
    // Alternatives are tried in order, and dec-octet's single digit must stay last.
    if (ranges.length === 0 || options[0].kind !== 'set')
      return ['', expression.kind === 'choice' ? expression.items : [expression]];
    return [characterClass(ranges), others];
  }

  #repeat(item: Expression, min: number, max: number): string {
    if (max !== Number.POSITIVE_INFINITY) return `(?:${this.write(item)})${max === 1 ? '?' : `{${min},${max}}`}`;
    const [single, others] = this.#options(item);
    if (!single || others.length === 0) return `${single || `(?:${this.write(item)})`}${min ? '+' : '*'}`;
    // Unrolled, a run of plain characters is one step to the backtracker, not one step each.
    const first = min ? this.write(item) : '';
    return `${first}${single}*(?:(?:${others.map((other) => this.write(other)).join('|')})${single}*)*`;
  }
}

/** A group name that a pattern would hold twice is numbered from its second use: `name`, `name_2`. */
export function sourceOf(rule: RfcRuleName, names: GroupNames): string {
  return new Writer(names).write({ kind: 'rule', name: rule });
}

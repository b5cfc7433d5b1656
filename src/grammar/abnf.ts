// Reads the notation of rules.ts into a tree. No rule refers to itself, so every one is a regular expression.
import { type RfcRuleName, RULES } from './rules.js';

export type Range = readonly [first: number, last: number];

export type Expression =
  | { kind: 'set'; ranges: Range[] }
  | { kind: 'sequence' | 'choice'; items: Expression[] }
  | { kind: 'repeat'; item: Expression; min: number; max: number }
  | { kind: 'rule'; name: RfcRuleName };

/** A quoted string matches in either case (RFC 5234 §2.3). */
function literal(text: string): Expression {
  const items = [...text].map((character): Expression => {
    const codes = new Set([character.toUpperCase().charCodeAt(0), character.toLowerCase().charCodeAt(0)]);
    return { kind: 'set', ranges: [...codes].map((code) => [code, code]) };
  });
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

export function parseAbnf(source: string): Expression {
  const tokens: string[] = source.match(/"[^"]*"|%x[\w-]+|\d*\*\d*|\d+|[A-Za-z][\w-]*|\S/g) ?? [];

  function element(): Expression {
    const token = tokens.shift() as string;
    if (token === '(') return choice();
    if (token === '[') return { kind: 'repeat', item: choice(), min: 0, max: 1 };
    if (token[0] === '"') return literal(token.slice(1, -1));
    if (token[0] === '%') {
      const [first, last] = token
        .slice(2)
        .split('-')
        .map((hex) => Number.parseInt(hex, 16));
      return { kind: 'set', ranges: [[first, last]] };
    }
    if (!/^[\d*]/.test(token)) return { kind: 'rule', name: token as RfcRuleName };
    const [min, max = min] = token.split('*');
    return { kind: 'repeat', item: element(), min: Number(min), max: max ? Number(max) : Number.POSITIVE_INFINITY };
  }

  /** Reads through the closing bracket, or to the end. */
  function choice(): Expression {
    const options: Expression[] = [];
    do {
      const items: Expression[] = [];
      while (tokens.length && !'/)]'.includes(tokens[0])) items.push(element());
      options.push(items.length === 1 ? items[0] : { kind: 'sequence', items });
    } while (tokens.shift() === '/');
    return options.length === 1 ? options[0] : { kind: 'choice', items: options };
  }

  return choice();
}

const definitions: Partial<Record<RfcRuleName, Expression>> = {};

export function definitionOf(name: RfcRuleName): Expression {
  definitions[name] ??= parseAbnf(RULES[name]);
  return definitions[name];
}

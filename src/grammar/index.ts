// Every ABNF rule of RFC 3986 and RFC 3987, to the letter: no zone ids, and no rule about bidi formatting.
import { describeCharacter, UriSyntaxError } from '../errors.js';
import { expectString } from '../scanner/text.js';
import { definitionOf } from './abnf.js';
import { Automaton } from './automaton.js';
import { componentAt, partsOfRule, type RuleParts } from './parts.js';
import { type GroupNames, sourceOf } from './regexp.js';
import { type RfcRuleName, RULES, type RuleName, rfcName } from './rules.js';

export { compose, type RuleParts } from './parts.js';
export type { RuleName } from './rules.js';

const automata: Partial<Record<RfcRuleName, Automaton>> = {};

function mismatch(text: string, rule: RfcRuleName): number {
  automata[rule] ??= new Automaton(definitionOf(rule));
  return automata[rule].mismatch(expectString(text));
}

/**
 * Whether the whole text matches a rule. Time is linear in the text, whatever its size.
 * @example matches('::1', 'IPv6address') // true
 */
export function matches(text: string, rule: RuleName = 'IRI-reference'): boolean {
  return mismatch(text, rfcName(rule)) < 0;
}

/**
 * The named parts of text that matches a rule. Throws `UriSyntaxError` if it does not.
 * @example parseRule('me@example.com:22', 'authority') // { userinfo: 'me', host: 'example.com', port: '22' }
 */
export function parseRule(text: string, rule: RuleName = 'IRI-reference'): RuleParts {
  const name = rfcName(rule);
  const index = mismatch(text, name);
  if (index < 0) return partsOfRule(text, name);
  const cause = `${describeCharacter(text.codePointAt(index))} does not fit the rule ${name}`;
  throw new UriSyntaxError(cause, index, componentAt(text, index, name));
}

/** A new anchored `RegExp` for a rule. */
export function pattern(rule: RuleName): RegExp {
  return new RegExp(`^${sourceOf(rfcName(rule), {})}$`, 'u');
}

/**
 * The source of each rule, with a named group round each use of the rules given.
 * @example new RegExp(formatPatterns({ host: 'host' }).URI, 'u').exec('http://a/').groups.host // 'a'
 */
export function formatPatterns(groupNames: Partial<Record<RuleName, string>> = {}): Readonly<Record<RuleName, string>> {
  const names: GroupNames = {};
  for (const [rule, name] of Object.entries(groupNames)) {
    if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(expectString(name)))
      throw new TypeError(`${JSON.stringify(name)} cannot name a group`);
    names[rfcName(rule)] = name;
  }
  // A source is written when it is read. Only the RFCs' own spellings are listed.
  const sources = {};
  for (const rule of Object.keys(RULES) as RfcRuleName[]) {
    for (const key of new Set([rule, rule.replaceAll('-', '_')])) {
      Object.defineProperty(sources, key, { enumerable: key === rule, get: (): string => sourceOf(rule, names) });
    }
  }
  return Object.freeze(sources) as Record<RuleName, string>;
}

/** The source of each rule: not anchored, without groups, and for the `u` flag. */
export const patterns: Readonly<Record<RuleName, string>> = /* @__PURE__ */ formatPatterns();

// URI templates (RFC 6570), to level 4.
import { inputOf, type ReferenceLike } from '../reference/read.js';
import { decodeLosslessly, expectString, expectTextOrBytes, wrongType } from '../scanner/text.js';
import { withinLimit } from '../transform/compose.js';
import { expand } from './expand.js';
import { match, stepsOf } from './match.js';
import { readTemplate } from './syntax.js';
import type { TemplateMatch, TemplateValues, VariableName } from './types.js';

export { TemplateError } from './syntax.js';
export type { TemplateMatch, TemplateValue, TemplateValues } from './types.js';

/** A template that has been read. */
export interface UriTemplate<Text extends string = string> {
  /** The names of its variables, each once, in order. */
  readonly variables: readonly VariableName<Text>[];
  /** Fills the values in, escaped. A variable without a value is left out. */
  expand(values?: TemplateValues<Text>): string;
  /** The decoded values, or `null` if the whole of `uri` does not fit. It takes linear time. */
  match(uri: ReferenceLike): TemplateMatch<Text> | null;
  /** The template's text. */
  toString(): string;
}

/**
 * Reads a URI template, or throws `TemplateError`.
 * @example parseTemplate('/users/{id}{?tab}').expand({ id: 7, tab: 'a b' }) // '/users/7?tab=a%20b'
 */
export function parseTemplate<Text extends string>(text: Text): UriTemplate<Text> {
  const pieces = readTemplate(expectString(text));
  const names = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.variables.map(({ name }) => name)));
  let steps: ReturnType<typeof stepsOf> | undefined;
  return Object.freeze({
    variables: Object.freeze([...new Set(names)] as VariableName<Text>[]),
    expand(values: TemplateValues<Text> = {}): string {
      if (typeof values !== 'object' || values === null) throw wrongType('a record of values', values);
      return withinLimit(expand(pieces, values instanceof Map ? Object.fromEntries(values) : values));
    },
    match(uri: ReferenceLike): TemplateMatch<Text> | null {
      const given = inputOf(uri);
      expectTextOrBytes(given);
      steps ??= stepsOf(pieces);
      return match(
        steps,
        withinLimit(typeof given === 'string' ? given : decodeLosslessly(given)),
      ) as TemplateMatch<Text> | null;
    },
    toString: (): string => text,
  });
}

// URI templates (RFC 6570), to level 4.
import type { ReferenceLike } from '../reference/read.js';
import { expectString, wrongType } from '../scanner/text.js';
import { withinLimit } from '../transform/compose.js';
import { isListLike } from '../transform/list-like.js';
import { expand } from './expand.js';
import { match, stepsOf } from './match.js';
import { subjectsOf } from './subject.js';
import { readTemplate } from './syntax.js';
import type { TemplateMatch, TemplateValues, VariableName } from './types.js';

export { TemplateError } from './syntax.js';
export type { TemplateMatch, TemplateValue, TemplateValues, VariableName } from './types.js';

/** A template that has been read. */
export interface UriTemplate<Text extends string = string> {
  /** The names of its variables, each once, in order. */
  readonly variables: readonly VariableName<Text>[];
  /** Fills the values in, escaped. A variable without a value is left out. Their types may be interfaces. */
  expand<Given extends object>(values: Given & TemplateValues<Text, Given>): string;
  /** Fills the values in, escaped. A variable without a value is left out. */
  expand(values?: TemplateValues<Text>): string;
  /**
   * The decoded values, or `null` if the whole of `uri` does not fit. It takes linear time. A template that starts with
   * `/` is matched against the path and query of a `URL`, a reference or a builder.
   */
  match(uri: ReferenceLike): TemplateMatch<Text> | null;
  /** The template's text. */
  toString(): string;
}

/** A promise or one of the platform's collections would leave every variable out. An array does serve `{0}`. */
function hidesValues(values: object, names: readonly string[]): boolean {
  if (names.length === 0 || names.some((name) => Object.hasOwn(values, name))) return false;
  const isCollection = Array.isArray(values) || (Symbol.toStringTag in values && Symbol.iterator in values);
  return values instanceof Promise || (isCollection && [...(values as Iterable<unknown>)].length > 0);
}

function recordOf(values: unknown, names: readonly string[]): Record<string, unknown> {
  // Nearly always a plain object, which needs none of the slower tests.
  if (values?.constructor === Object && !(Symbol.iterator in (values as object)))
    return values as Record<string, unknown>;
  if (isListLike(values)) return { ...values };
  if (values instanceof Map) return Object.fromEntries(values);
  if (typeof values !== 'object' || values === null || hidesValues(values, names))
    throw wrongType(`a record of values, such as { ${names[0] ?? 'id'}: 7 }`, values);
  return values as Record<string, unknown>;
}

/**
 * Reads a URI template, or throws `TemplateError`.
 * @example parseTemplate('/users/{id}{?tab}').expand({ id: 7, tab: 'a b' }) // '/users/7?tab=a%20b'
 */
export function parseTemplate<Text extends string>(text: Text): UriTemplate<Text> {
  const pieces = readTemplate(expectString(text));
  const names = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.variables.map(({ name }) => name)));
  const variables = Object.freeze([...new Set(names)] as VariableName<Text>[]);
  let steps: ReturnType<typeof stepsOf> | undefined;
  return Object.freeze({
    variables,
    expand(values: TemplateValues<Text> = {}): string {
      return withinLimit(expand(pieces, recordOf(values, names)));
    },
    match(uri: ReferenceLike): TemplateMatch<Text> | null {
      steps ??= stepsOf(pieces);
      for (const subject of subjectsOf(uri, text)) {
        const found = match(steps, withinLimit(subject), variables.length < names.length);
        if (found) return found as TemplateMatch<Text>;
      }
      return null;
    },
    toString: (): string => text,
  });
}

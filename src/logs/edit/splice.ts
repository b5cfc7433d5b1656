// Puts a new reference in the place of the old one, written as the log's format would write it.
import { QUOTE } from '../../../assembly/shared/ascii.js';
import * as plan from '../../../assembly/shared/plan.js';
import { asLatin1 } from '../../bytes/stray-bytes.js';
import { type Description, outermost } from '../formats/description.js';
import { escapeReference, unescapeWithPlaces } from '../read/escapes.js';
import type { RecordRows } from '../read/record-rows.js';

/** A stretch of the input, and the text to go there. */
export type Splice = [start: number, end: number, text: string];

const percentEncoded = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

/** A value that has no quotes round it must not hold what would end it. */
function fitted(source: Uint8Array, [start, end, text]: Splice, escapes: number, description: Description): Splice {
  const isQuoted = escapes === plan.ESCAPES_DOUBLED_QUOTE || source[end] === QUOTE;
  const ender =
    description.locator === 'cells'
      ? description.delimiter
      : description.locator === 'pattern' && description.isStrict
        ? String.fromCharCode(source[end] ?? 0)
        : '';
  const escaped = escapeReference(text, escapes);
  if (isQuoted || !/[!-~]/.test(ender) || !escaped.includes(ender)) return [start, end, escaped];
  const isWholeCell = description.locator === 'cells' && source[start - 1] !== 0x20 && source[end] !== 0x20;
  return [start, end, isWholeCell ? `"${escaped}"` : escaped.replaceAll(ender, percentEncoded)];
}

export function splicesFor(rows: RecordRows, index: number, reference: string, description: Description): Splice[] {
  const word = (name: number): number => rows.position(index, name);
  const { source } = rows.stretch;
  const escapes = word(plan.RAW_ESCAPES);
  const splices: Splice[] = [[word(plan.RAW_START), word(plan.RAW_END), reference]];
  if (word(plan.RAW_QUERY_END) > 0) {
    const [, stem, query] = /^([^?]*)\??(.*)$/s.exec(reference) as RegExpExecArray;
    const [start, end] = [word(plan.RAW_QUERY_START), word(plan.RAW_QUERY_END)];
    const none = description.locator === 'json' || start === end ? '' : '-';
    // Some logs have the query in both fields, and it must then change in both.
    if (word(plan.RAW_IS_JOINED)) splices[0][2] = stem;
    splices.push([start, end, query || none]);
    splices.sort((a, b) => a[0] - b[0]);
  }
  const message = word(plan.MESSAGE_START);
  if (message < 0) return splices.map((splice) => fitted(source, splice, escapes, description));
  const outer = outermost(description);
  const isQuoted = source[message - 1] === QUOTE;
  const isCell = outer.locator === 'cells';
  const ofEnvelope = !isQuoted
    ? plan.ESCAPES_NONE
    : isCell
      ? plan.ESCAPES_DOUBLED_QUOTE
      : outer.locator === 'json'
        ? plan.ESCAPES_JSON
        : plan.ESCAPES_BACKSLASH;
  const { placeOf } = unescapeWithPlaces(asLatin1(source.subarray(message, word(plan.RECORD_END))), ofEnvelope);
  return splices.map(([start, end, text]) => {
    const escaped = escapeReference(text, escapes);
    const written = isCell && !isQuoted ? escaped.replaceAll(outer.delimiter, percentEncoded) : escaped;
    return [message + placeOf(start), message + placeOf(end), written];
  });
}

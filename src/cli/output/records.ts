// The forms of --output that are for programs and spreadsheets.

import { decodeSpan } from '../../bytes/short-text.js';
import { writeBytes, writeText } from './results.js';
import { csvCell, jsonText, tsvCell } from './safe-text.js';

export type OutputForm = 'jsonl' | 'table' | 'csv' | 'tsv';
export type Fields = Record<string, string | number | boolean | null>;

/** Makes a function that joins values, which are JSON already, into an object. A name that is given twice stands once. */
export function jsonObjects(names: string[]): (values: string[]) => string {
  const members = [...new Map(names.map((name, place) => [`"${jsonText(name)}":`, place]))];
  return (values) => `{${members.map(([key, place]) => key + values[place])}}`;
}

/** The bytes that a formula may start with, and those for which a CSV cell is quoted. */
const byteSet = (characters: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => +characters.includes(String.fromCharCode(byte)));
const FORMULA_STARTS = byteSet(` '=+-@"`);
const QUOTED = byteSet('",;');

/** Makes a function that writes a span as a cell. `isPlain` says that it is printable ASCII, which needs no string. */
export function cellWriter(
  form: 'csv' | 'tsv',
): (bytes: Uint8Array, start: number, end: number, isPlain: boolean) => void {
  const cell = form === 'csv' ? csvCell : tsvCell;
  return (bytes, start, end, isPlain) => {
    let isBare = isPlain && !FORMULA_STARTS[bytes[start]];
    for (let index = start; isBare && form === 'csv' && index < end; index++) isBare = !QUOTED[bytes[index]];
    if (isBare) writeBytes(bytes, start, end);
    else writeText(cell(decodeSpan(bytes, start, end)));
  };
}

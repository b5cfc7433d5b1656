// Keeping users' text as text, in a terminal, a spreadsheet or a line of JSON.

import { printable, UNSAFE } from '../../messages.js';

/** What a spreadsheet would run. A leading quote counts, since importing takes it off. */
const FORMULA = /^[\s']*[=+\-@"]/;
/** It starts as a formula does, but nothing in it is run, and a database should read it as a number. */
const SIGNED_NUMBER = /^[+-](\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

function withJsonEscapes(json: string): string {
  return json.replace(UNSAFE, (run) =>
    Array.from(run, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`).join(''),
  );
}

export function jsonLine(value: object): string {
  return `${withJsonEscapes(JSON.stringify(value))}\n`;
}

/** What goes between the quotes of a JSON string. */
export function jsonText(text: string): string {
  return withJsonEscapes(JSON.stringify(text).slice(1, -1));
}

/** `=1` becomes `'=1`. So that this can be undone, `'=1` becomes `''=1`. */
export function tsvCell(text: string): string {
  const cell = printable(text);
  return FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
}

export function readTsvCell(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** A semicolon is quoted too: in many locales it is what spreadsheets split on. */
export function csvCell(text: string): string {
  const cell = tsvCell(text);
  return /[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

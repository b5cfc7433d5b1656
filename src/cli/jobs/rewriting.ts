// Printing one changed reference for each row, alone or in its line.

import { prefixOf, readRow } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { type LineEditor, LineKeeper } from '../../logs/edit/keep-line.js';
import { expectValid, readValid } from '../../reference/read.js';
import { IRI, type Kind, URI } from '../../scanner/flags.js';
import type { Scan } from '../../scanner/scan.js';
import type { InputOptions } from '../input/options.js';
import { printedPieceBytes, writeLine, writeRow } from '../output/results.js';
import { VerbatimOutput } from '../output/verbatim.js';
import { type CommandRowJob, eachRow } from './job.js';

interface Transform {
  apply(scan: Scan): string;
  /** Whether a valid row is sure to be its own result. It is then copied as bytes, and no string is made of it. */
  leaves?(rows: Rows, index: number): boolean;
  /** Repairing a row is no change by itself, so --keep-line leaves the line if nothing else changes. */
  repairsInPassing?: boolean;
  expectsRelative?: boolean;
}

/** An ASCII row is read as a URI, so that its escapes stay escapes, unless --iri is given. */
function kindOfRow(rows: Rows, index: number, { iri }: InputOptions): Kind {
  if (iri) return IRI;
  return !rows.isAscii(index) && /[^\0-\x7f]/.test(rows.get(index, 'href') as string) ? IRI : URI;
}

export function rewritingJob(options: InputOptions, transform: Transform): CommandRowJob {
  const { apply, leaves, repairsInPassing, expectsRelative } = transform;
  const isLeft = (rows: Rows, index: number): boolean => rows.isValid(index, IRI) && leaves?.(rows, index) === true;
  const read = (rows: Rows, index: number): Scan => expectValid(readRow(rows, index, kindOfRow(rows, index, options)));
  const job = { checks: { expectsRelative }, pieceBytes: printedPieceBytes() };
  if (!options.keepLine) {
    const visit = eachRow((rows, index) => {
      if (isLeft(rows, index) && !prefixOf(rows, index)) writeRow(rows, index);
      else writeLine(apply(read(rows, index)));
    });
    return { ...job, visit };
  }
  const editor: LineEditor = {
    change(rows, index) {
      if (isLeft(rows, index)) return undefined;
      const scan = read(rows, index);
      const result = apply(scan);
      if (result === scan.text && (repairsInPassing || rows.isValid(index, IRI))) return undefined;
      // In its line, a request's target needs nothing before it to keep its meaning.
      const prefix = prefixOf(rows, index);
      return result.startsWith(prefix === '/.' ? '/.//' : prefix) ? result.slice(prefix.length) : result;
    },
    changeText(text) {
      const scan = readValid(text, /[^\0-\x7f]/.test(text) ? IRI : URI);
      const result = apply(scan);
      return result === scan.text ? text : result;
    },
  };
  return { ...job, needsLines: true, visit: new LineKeeper(editor, new VerbatimOutput()).visit };
}

// Printing one changed reference for each row, alone or in its line.
import { INVALID, IRI, NON_ASCII, URI } from '../../../assembly/shared/layout.js';
import { prefixOf, readRow } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { expectValid, readValid } from '../../reference/read.js';
import type { Kind } from '../../scanner/flags.js';
import type { Scan } from '../../scanner/scan.js';
import { type InputOptions, isArguments } from '../input/options.js';
import { forEachRow, forEachRows } from '../input/rows.js';
import { printing, writeLine, writeRow } from '../output/results.js';

export interface TransformOptions extends InputOptions {
  keepLine?: boolean;
}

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
  return rows.flags(index) & NON_ASCII && /[^\0-\x7f]/.test(rows.get(index, 'href') as string) ? IRI : URI;
}

export async function transformRows(args: string[], options: TransformOptions, transform: Transform): Promise<void> {
  const { apply, leaves, repairsInPassing, expectsRelative } = transform;
  const isLeft = (rows: Rows, index: number): boolean =>
    !(rows.flags(index) & INVALID) && leaves !== undefined && leaves(rows, index);
  const read = (rows: Rows, index: number): Scan => expectValid(readRow(rows, index, kindOfRow(rows, index, options)));
  const sharing = printing();
  if (!options.keepLine || isArguments(args, options)) {
    return forEachRow(args, options, {
      expectsRelative,
      sharing,
      each(rows, index) {
        if (isLeft(rows, index) && !prefixOf(rows, index)) writeRow(rows, index);
        else writeLine(apply(read(rows, index)));
      },
    });
  }
  const { LineKeeper } = await import('../rewrite/keep-line.js');
  const { visit } = new LineKeeper({
    change(rows, index) {
      if (isLeft(rows, index)) return undefined;
      const scan = read(rows, index);
      const result = apply(scan);
      if (result === scan.text && (repairsInPassing || !(rows.flags(index) & INVALID))) return undefined;
      // In its line, a request's target needs nothing before it to keep its meaning.
      const prefix = prefixOf(rows, index);
      return result.startsWith(prefix === '/.' ? '/.//' : prefix) ? result.slice(prefix.length) : result;
    },
    changeText(text) {
      const scan = readValid(text, /[^\0-\x7f]/.test(text) ? IRI : URI);
      const result = apply(scan);
      return result === scan.text ? text : result;
    },
  });
  await forEachRows(args, options, { expectsRelative, sharing, needsLines: true, visit });
}

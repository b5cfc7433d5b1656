// The commands that print one changed reference for each row.

import type { Command } from 'commander';
import { INVALID, IRI, NON_ASCII, URI } from '../../../assembly/shared/layout.js';
import { prefixOf, readRow } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { type CanonicalizeOptions, canonicalizer } from '../../edge/canonicalize.js';
import { expectValid, readValid } from '../../reference/read.js';
import type { Kind } from '../../scanner/flags.js';
import type { Scan } from '../../scanner/scan.js';
import { iriToUri, uriToIri } from '../../transform/iri.js';
import { abnormalFlags, type NormalizeOptions, normalize } from '../../transform/normalize.js';
import { type ResolveOptions, resolve } from '../../transform/resolve.js';
import { usage } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { forEachRow } from '../input/rows.js';
import { writeLine, writeRow } from '../output/results.js';
import { commaList, define } from './define.js';

interface Transform {
  apply(scan: Scan): string;
  /** A valid row that has none of these flags is its own result, and is copied as bytes. */
  changedBy?: number;
  expectsRelative?: boolean;
}

/** An ASCII row is read as a URI, so that its escapes stay escapes, unless --iri is given. */
function kindOfRow(rows: Rows, index: number, { iri }: InputOptions): Kind {
  if (iri) return IRI;
  return rows.flags(index) & NON_ASCII && /[^\0-\x7f]/.test(rows.get(index, 'href') as string) ? IRI : URI;
}

export function transformRows(
  args: string[],
  options: InputOptions,
  { apply, changedBy, expectsRelative }: Transform,
): Promise<void> {
  return forEachRow(args, options, {
    expectsRelative,
    each(rows, index) {
      if (changedBy === undefined || rows.flags(index) & (changedBy | INVALID) || prefixOf(rows, index)) {
        writeLine(apply(expectValid(readRow(rows, index, kindOfRow(rows, index, options)))));
      } else {
        writeRow(rows, index);
      }
    },
  });
}

export function addNormalizeOptions(command: Command): Command {
  return command
    .option('--scheme-based', 'also drop default ports, write / for an empty path, and shorten IPv6 addresses')
    .option('--nfc', 'apply Unicode NFC to IRIs');
}

export function defineTransforms(program: Command): void {
  const transform = (name: string, description: string, example: string): Command =>
    define(program, name, description, example).argument('[uri...]');

  addInputOptions(
    addNormalizeOptions(
      transform('normalize', 'print the normal form of each URI', "uriscan normalize 'HTTP://Example.com/a/../%7eb'"),
    ),
  ).action((args: string[], options: InputOptions & NormalizeOptions) =>
    transformRows(args, options, {
      apply: (scan) => normalize(scan, options),
      changedBy: options.schemeBased || options.nfc ? undefined : abnormalFlags(options.iri ? IRI : URI) | NON_ASCII,
    }),
  );

  addInputOptions(
    transform(
      'canonicalize',
      'print one form for all spellings of each web address',
      "uriscan canonicalize 'HTTP://Example.com:80?b=2&utm_source=x&a=1#top'",
    )
      .option(
        '--remove-param, --remove-params <globs>',
        'drop these parameters, in place of the tracking ones (comma-separated, repeatable)',
        commaList,
      )
      .option('--keep-param, --keep-params <globs>', 'keep only these parameters', commaList)
      .option('--no-sort-query', 'leave the pairs in their order')
      .option('--keep-fragment', 'keep the fragment'),
  ).action((args: string[], options: InputOptions & CanonicalizeOptions) =>
    transformRows(args, options, { apply: canonicalizer(options) }),
  );

  addInputOptions(
    transform('resolve', 'resolve each reference against a base', 'uriscan resolve --base https://example.com/a/b ../c')
      .requiredOption('--base <uri>', 'the base, which must have a scheme')
      .option('--no-strict', "ignore a scheme that is the same as the base's"),
  ).action((args: string[], options: InputOptions & ResolveOptions & { base: string }) => {
    const base = usage('--base', () => readValid(options.base, IRI));
    usage('--base', () => resolve(base, base));
    return transformRows(args, options, { apply: (scan) => resolve(base, scan, options), expectsRelative: true });
  });

  addInputOptions(
    transform('to-uri', 'convert each IRI to a URI', 'uriscan to-uri https://例え.jp/寿司').option(
      '--no-idna',
      'percent-encode a non-ASCII host',
    ),
  ).action((args: string[], options: InputOptions & { idna: boolean }) =>
    transformRows(args, options, { apply: (scan) => iriToUri(scan, options), changedBy: NON_ASCII }),
  );

  addInputOptions(
    transform('to-iri', 'convert each URI to an IRI', 'uriscan to-iri https://xn--r8jz45g.jp/%E5%AF%BF').option(
      '--no-idna',
      'leave xn-- labels as they are',
    ),
  ).action((args: string[], options: InputOptions & { idna: boolean }) =>
    transformRows(args, options, { apply: (scan) => uriToIri(scan, options) }),
  );
}

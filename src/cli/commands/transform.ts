// The commands that print one changed reference for each row.

import type { Command } from 'commander';
import { HYPHEN } from '../../../assembly/shared/ascii.js';
import { DOT_SEGMENT, ESCAPE, HOST_KIND, IRI, NON_ASCII, URI } from '../../../assembly/shared/layout.js';
import { type Rows, Span } from '../../bulk/rows.js';
import { type CanonicalizeOptions, canonicalizer } from '../../edge/canonicalize.js';
import { readValid } from '../../reference/read.js';
import { iriToUri, uriToIri } from '../../transform/iri.js';
import { abnormalFlags, type NormalizeOptions, normalize } from '../../transform/normalize.js';
import { type ResolveOptions, resolve } from '../../transform/resolve.js';
import { usage } from '../failure.js';
import { addInputOptions, addKeepLineOption } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { commaList, define } from './define.js';
import { type TransformOptions, transformRows } from './transform-rows.js';

type RowTest = (rows: Rows, index: number) => boolean;

function lacking(flags: number): RowTest {
  return (rows, index) => !(rows.flags(index) & flags);
}

const span = new Span();

/** Whether the host has two hyphens in a row, as `xn--` has. */
function mayHavePunycode(rows: Rows, index: number): boolean {
  if (!rows.find(index, 'host', span)) return false;
  for (let at = span.start + 3; at < span.end; at++)
    if (rows.bytes[at] === HYPHEN && rows.bytes[at - 1] === HYPHEN) return true;
  return false;
}

/** Scheme-based normalization works on a port, an empty path and an IP address. */
function normalRow({ iri, schemeBased }: TransformOptions & NormalizeOptions, more = 0): RowTest {
  const isNormal = lacking(abnormalFlags(iri ? IRI : URI) | NON_ASCII | more | (schemeBased ? HOST_KIND : 0));
  if (!schemeBased) return isNormal;
  return (rows, index) =>
    isNormal(rows, index) && !rows.has(index, 'port') && rows.find(index, 'path', span) && span.start < span.end;
}

function canonicalRow(): RowTest {
  // An escape may stand in the host, which then has an IDNA form.
  const isNormal = normalRow({ schemeBased: true }, ESCAPE);
  return (rows, index) =>
    isNormal(rows, index) && !rows.has(index, 'query') && !rows.has(index, 'fragment') && !rows.has(index, 'userinfo');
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
      addKeepLineOption(
        transform('normalize', 'print the normal form of each URI', "uriscan normalize 'HTTP://Example.com/a/../%7eb'"),
      ),
    ),
  ).action((args: string[], options: TransformOptions & NormalizeOptions) =>
    transformRows(args, options, {
      apply: (scan) => normalize(scan, options),
      leaves: normalRow(options),
    }),
  );

  addInputOptions(
    addKeepLineOption(
      transform(
        'canonicalize',
        'print one form for all spellings of each web address',
        "uriscan canonicalize 'HTTP://Example.com:80?b=2&utm_source=x&a=1#top'",
      ),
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
    transformRows(args, options, { apply: canonicalizer(options), leaves: canonicalRow() }),
  );

  addInputOptions(
    transform('resolve', 'resolve each reference against a base', 'uriscan resolve --base https://example.com/a/b ../c')
      .requiredOption('--base <uri>', 'the base, which must have a scheme')
      .option('--no-strict', "ignore a scheme that is the same as the base's"),
  ).action((args: string[], options: InputOptions & ResolveOptions & { base: string }) => {
    const base = usage('--base', () => readValid(options.base, IRI));
    usage('--base', () => resolve(base, base));
    return transformRows(args, options, {
      apply: (scan) => resolve(base, scan, options),
      leaves: (rows, index) =>
        options.strict !== false && !(rows.flags(index) & DOT_SEGMENT) && rows.has(index, 'scheme'),
      expectsRelative: true,
    });
  });

  addInputOptions(
    transform('to-uri', 'convert each IRI to a URI', 'uriscan to-uri https://例え.jp/寿司').option(
      '--no-idna',
      'percent-encode a non-ASCII host',
    ),
  ).action((args: string[], options: InputOptions & { idna: boolean }) =>
    transformRows(args, options, { apply: (scan) => iriToUri(scan, options), leaves: lacking(NON_ASCII) }),
  );

  addInputOptions(
    transform('to-iri', 'convert each URI to an IRI', 'uriscan to-iri https://xn--r8jz45g.jp/%E5%AF%BF').option(
      '--no-idna',
      'leave xn-- labels as they are',
    ),
  ).action((args: string[], options: InputOptions & { idna: boolean }) =>
    transformRows(args, options, {
      apply: (scan) => uriToIri(scan, options),
      leaves: (rows, index) => !(rows.flags(index) & ESCAPE) && !mayHavePunycode(rows, index),
    }),
  );
}

// The jobs that print one changed reference for each row.
import { HYPHEN } from '../../../assembly/shared/ascii.js';
import { type Rows, Span } from '../../bulk/rows.js';
import { type CanonicalizeOptions, canonicalizer } from '../../edge/canonicalize.js';
import { readValid } from '../../reference/read.js';
import { IRI, kindFor } from '../../scanner/flags.js';
import { iriToUri, uriToIri } from '../../transform/iri.js';
import { type NormalizeOptions, normalize } from '../../transform/normalize.js';
import { type ResolveOptions, resolve } from '../../transform/resolve.js';
import { Failure, usage } from '../failure.js';
import type { InputOptions } from '../input/options.js';
import type { CommandRowJob } from './job.js';
import { rewritingJob } from './rewriting.js';

const span = new Span();

/** Whether the host has two hyphens in a row, as `xn--` has. */
function mayHavePunycode(rows: Rows, index: number): boolean {
  if (!rows.find(index, 'host', span)) return false;
  for (let at = span.start + 3; at < span.end; at++)
    if (rows.bytes[at] === HYPHEN && rows.bytes[at - 1] === HYPHEN) return true;
  return false;
}

/** Scheme-based normalization works on a port, an empty path and an IP address. */
function normalRow(options: InputOptions & NormalizeOptions): (rows: Rows, index: number) => boolean {
  const kind = kindFor(options);
  if (!options.schemeBased) return (rows, index) => rows.isNormal(index, kind);
  return (rows, index) =>
    rows.isNormal(index, kind) &&
    !rows.hasIpHost(index) &&
    !rows.has(index, 'port') &&
    rows.find(index, 'path', span) &&
    span.start < span.end;
}

export function normalizeJob(options: InputOptions & NormalizeOptions): CommandRowJob {
  return rewritingJob(options, { apply: (scan) => normalize(scan, options), leaves: normalRow(options) });
}

export function canonicalizeJob(options: InputOptions & CanonicalizeOptions): CommandRowJob {
  const isNormal = normalRow({ schemeBased: true });
  // An escape may stand in the host, which then has an IDNA form.
  const leaves = (rows: Rows, index: number): boolean =>
    isNormal(rows, index) &&
    !rows.hasEscape(index) &&
    !rows.has(index, 'query') &&
    !rows.has(index, 'fragment') &&
    !rows.has(index, 'userinfo');
  return rewritingJob(options, { apply: canonicalizer(options), leaves });
}

export function resolveJob(options: InputOptions & ResolveOptions & { base: string }): CommandRowJob {
  const base = usage('--base', () => readValid(options.base, IRI));
  if (base.scheme === null) throw new Failure('--base: the base has no scheme (RFC 3986 §5.1)');
  return rewritingJob(options, {
    apply: (scan) => resolve(base, scan, options),
    leaves: (rows, index) => options.strict !== false && !rows.hasDotSegment(index) && rows.has(index, 'scheme'),
    expectsRelative: true,
  });
}

export function toUriJob(options: InputOptions & { idna: boolean }): CommandRowJob {
  return rewritingJob(options, {
    apply: (scan) => iriToUri(scan, options),
    leaves: (rows, index) => rows.isAscii(index),
  });
}

export function toIriJob(options: InputOptions & { idna: boolean }): CommandRowJob {
  return rewritingJob(options, {
    apply: (scan) => uriToIri(scan, options),
    leaves: (rows, index) => !rows.hasEscape(index) && !mayHavePunycode(rows, index),
  });
}

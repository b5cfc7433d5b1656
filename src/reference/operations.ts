// The functions from references to strings. What they return is valid, and parses back to the same components.
// A number in place of the options is the index that `map` passes. It has none of their properties.
// The options' names are not checked, which would add a tenth to a call. None of them guards anything.

import { INVALID, IRI, URI } from '../../assembly/shared/layout.js';
import { type Kind, kindOf } from '../scanner/flags.js';
import { type Base, scanBase } from '../scanner/scanner.js';
import { labelEncoder } from '../transform/idna-labels.js';
import { iriToUri, type ToIriOptions, type ToUriOptions, uriToIri } from '../transform/iri.js';
import { type NormalizeOptions, normalize } from '../transform/normalize.js';
import { type ResolveOptions, resolve } from '../transform/resolve.js';
import type { OptionsOrIndex } from './options.js';
import { LONGEST_KEPT_BASE, type ReferenceLike, readValid } from './read.js';

const BY_LABEL = { idna: labelEncoder };

let lastBase: Base | undefined;

function readBase(reference: ReferenceLike, kind: Kind): Base {
  const base = typeof reference === 'string' ? scanBase(reference, kind) : undefined;
  return base && !(base.scan.flags & INVALID) ? base : { scan: readValid(reference, kind) };
}

/** A page's links all share one base, so the last one's offsets are kept. */
function resolveText(given: ReferenceLike, reference: ReferenceLike, kind: Kind, options?: ResolveOptions): string {
  let base = lastBase;
  if (base === undefined || base.scan.text !== given || kindOf(base.scan.flags) !== kind) {
    base = readBase(given, kind);
    if (base.scan.text.length <= LONGEST_KEPT_BASE) lastBase = base;
  }
  return resolve(base.scan, readValid(reference, kind), options, base.lastSegment);
}

/**
 * The normal form of RFC 3986 §6.2.2.
 * @example normalizeUri('HTTP://Example.com/a/../%7eb') // 'http://example.com/~b'
 */
export function normalizeUri(input: ReferenceLike, options?: OptionsOrIndex<NormalizeOptions>): string {
  return normalize(readValid(input, URI), options);
}

/** The normal form of RFC 3987 §5.3.2. */
export function normalizeIri(input: ReferenceLike, options?: OptionsOrIndex<NormalizeOptions>): string {
  return normalize(readValid(input, IRI), options);
}

/**
 * The target of a reference (RFC 3986 §5.2). Throws `ResolutionError` if the base has no scheme, unless
 * `relativeBase` is set.
 * @example resolveUri('http://a/b/c', '../d') // 'http://a/d'
 */
export function resolveUri(base: ReferenceLike, reference: ReferenceLike, options?: ResolveOptions): string {
  return resolveText(base, reference, URI, options);
}

/** As `resolveUri`, for IRIs. */
export function resolveIri(base: ReferenceLike, reference: ReferenceLike, options?: ResolveOptions): string {
  return resolveText(base, reference, IRI, options);
}

/**
 * The URI for an IRI (RFC 3987 §3.1). Throws `IdnaError` if the host has no ASCII form.
 * @example toUri('https://例え.jp/é') // 'https://xn--r8jz45g.jp/%C3%A9'
 */
export function toUri(iri: ReferenceLike, options?: OptionsOrIndex<ToUriOptions>): string {
  const idna = options?.idna;
  return iriToUri(readValid(iri, IRI), idna === undefined || idna === true ? BY_LABEL : options);
}

/**
 * The IRI for a URI (RFC 3987 §3.2).
 * @example toIri('https://xn--r8jz45g.jp/%C3%A9') // 'https://例え.jp/é'
 */
export function toIri(uri: ReferenceLike, options?: OptionsOrIndex<ToIriOptions>): string {
  return uriToIri(readValid(uri, IRI), options);
}

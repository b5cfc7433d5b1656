// The functions that read a reference.

import { INVALID, IRI, TOO_LONG, URI } from '../../assembly/shared/layout.js';
import type { Kind } from '../scanner/flags.js';
import { type Input, scanFlags, scanReference } from '../scanner/scanner.js';
import { fitsLimit } from '../scanner/text.js';
import { isCallbackArgument, type OptionsOrIndex } from './options.js';
import { inputOf, type ReferenceLike, readForgivingly, readStrictly } from './read.js';
import { IriReference, UriReference } from './reference.js';
import { meets, type Requirements } from './requirements.js';

/**
 * Reads an RFC 3986 URI-reference, or throws `UriSyntaxError`.
 * @example parseUri('https://example.com:8443/a?b').host // 'example.com'
 */
export function parseUri(input: ReferenceLike): UriReference {
  return new UriReference(readStrictly(inputOf(input), URI));
}

/** Reads an RFC 3987 IRI-reference, or throws `UriSyntaxError`. */
export function parseIri(input: ReferenceLike): IriReference {
  return new IriReference(readStrictly(inputOf(input), IRI));
}

/** As `parseUri`, with `null` for bad syntax. */
export function tryParseUri(input: ReferenceLike): UriReference | null {
  const scan = scanReference(inputOf(input), URI);
  return scan.flags & INVALID ? null : new UriReference(scan);
}

/** As `parseIri`, with `null` for bad syntax. */
export function tryParseIri(input: ReferenceLike): IriReference | null {
  const scan = scanReference(inputOf(input), IRI);
  return scan.flags & INVALID ? null : new IriReference(scan);
}

/**
 * Reads any text, and escapes what the path, query and fragment may not hold. A bad scheme or authority stays bad.
 * @example uriReference('/100%/a b').path // '/100%25/a%20b'
 */
export function uriReference(input: ReferenceLike): UriReference {
  return new UriReference(readForgivingly(inputOf(input), URI));
}

/** As `uriReference`, but keeps the characters that an IRI may hold. */
export function iriReference(input: ReferenceLike): IriReference {
  return new IriReference(readForgivingly(inputOf(input), IRI));
}

function isValid(input: Input, kind: Kind, requirements: Requirements | undefined, count: number): boolean {
  if (!requirements || isCallbackArgument(requirements, count)) return !(scanFlags(input, kind) & (INVALID | TOO_LONG));
  return fitsLimit(input) && meets(scanReference(input, kind), requirements);
}

/**
 * Whether `parseUri` would accept the input. A relative reference is valid, unless the requirements say otherwise.
 * @example isValidUri('/a', { requireScheme: true }) // false
 */
export function isValidUri(input: ReferenceLike, requirements?: OptionsOrIndex<Requirements>): boolean {
  return isValid(inputOf(input), URI, requirements, arguments.length);
}

/** Whether `parseIri` would accept the input. */
export function isValidIri(input: ReferenceLike, requirements?: OptionsOrIndex<Requirements>): boolean {
  return isValid(inputOf(input), IRI, requirements, arguments.length);
}

/**
 * Whether the input is a valid http or https IRI, with a host that is not empty and a port of at most 65535.
 * It does not tell whether `URL` accepts the input. `URL` takes `?page[size]=1`, which passes here only as
 * `uriReference(input)`, and it refuses `http://999.1.1.1/`, which passes.
 */
export function isValidHttp(input: ReferenceLike): boolean {
  const text = inputOf(input);
  const iri = fitsLimit(text) ? tryParseIri(text) : null;
  return !!iri?.host && /^https?$/i.test(iri.scheme ?? '') && Number(iri.port) <= 65535;
}

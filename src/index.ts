import type { engine } from './scanner/scanner.js';

export { type AddressKind, addressKind } from './edge/address.js';
export { type CanonicalizeOptions, canonicalizeUri } from './edge/canonicalize.js';
export type { HostLike } from './edge/host.js';
export { SECRET_PARAMS, TRACKING_PARAMS } from './edge/params.js';
export { type RedactOptions, redactUri } from './edge/redact.js';
export { stripBase } from './edge/strip-base.js';
export {
  type ComponentName,
  IdnaError,
  ResolutionError,
  UriError,
  type UriErrorCode,
  UriLimitError,
  UriSyntaxError,
} from './errors.js';
export { UriBuilder } from './reference/builder.js';
export type { PartChanges } from './reference/edit.js';
export { normalizeIri, normalizeUri, resolveIri, resolveUri, toIri, toUri } from './reference/operations.js';
export type { OptionsOrIndex } from './reference/options.js';
export type { PairOptions, QueryPairs, QueryValue } from './reference/pairs.js';
export {
  iriReference,
  isValidHttp,
  isValidIri,
  isValidUri,
  parseIri,
  parseUri,
  tryParseIri,
  tryParseUri,
  uriReference,
} from './reference/parse.js';
export type { ReferenceLike } from './reference/read.js';
export { type EqualsOptions, type HostKind, IriReference, UriReference } from './reference/reference.js';
export type { Requirements } from './reference/requirements.js';
export { type ParseResult, urlparse } from './reference/urlparse.js';
export { engine } from './scanner/scanner.js';
export type { Parts } from './transform/compose.js';
export { type EncodableComponent, encodeComponent } from './transform/encode.js';
export type { IdnaEncoder } from './transform/idna.js';
export type { ToIriOptions, ToUriOptions } from './transform/iri.js';
export type { NormalizeOptions } from './transform/normalize.js';
export { decodeComponent } from './transform/percent.js';
export type { QueryOptions } from './transform/query.js';
export type { ResolveOptions } from './transform/resolve.js';
export { type PolicyComponent, ValidationError, type ValidationProblem } from './validator/problems.js';
export { type StandardSchema, Validator } from './validator/validator.js';

/** What `engine` gives. */
export type EngineName = ReturnType<typeof engine>;

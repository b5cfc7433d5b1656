import {
  BAD_AUTHORITY,
  BAD_SCHEME,
  HOST_KIND,
  HOST_KIND_SHIFT,
  INVALID,
  IRI,
  URI,
} from '../../assembly/shared/layout.js';
import { UriError } from '../errors.js';
import { type Kind, kindOf } from '../scanner/flags.js';
import type { Scan } from '../scanner/scan.js';
import { scanReference } from '../scanner/scanner.js';
import { expectString } from '../scanner/text.js';
import type { Parts } from '../transform/compose.js';
import { hostToAscii } from '../transform/idna.js';
import { iriToUri, type ToIriOptions, type ToUriOptions, uriToIri } from '../transform/iri.js';
import { defaultPort, type NormalizeOptions, normalize } from '../transform/normalize.js';
import { decodePairs, PairCursor, type QueryOptions, usesPlus } from '../transform/query.js';
import { relativize } from '../transform/relativize.js';
import { type ResolveOptions, resolve } from '../transform/resolve.js';
import { segmentsOf } from '../transform/segments.js';
import { edit, type PartChanges, partsOf } from './edit.js';
import { expectValid, inputOf, type ReferenceLike, readForgivingly, readValid } from './read.js';
import { meets, type Requirements } from './requirements.js';

/** Which differences `equals` overlooks. */
export interface EqualsOptions extends NormalizeOptions {
  /** Compare hosts in their ASCII form, so that `bücher.example` equals `xn--bcher-kva.example`. */
  idna?: boolean;
}

/** The four forms that a host can have. */
export type HostKind = 'name' | 'ipv4' | 'ipv6' | 'ipvfuture';

/** In the order of the scanner's numbers. */
const HOST_KINDS: readonly HostKind[] = ['name', 'ipv4', 'ipv6', 'ipvfuture'];

const SCAN = Symbol('scan');

/** Stands in for a constructor of the base class, which V8 would not inline: that costs an eighth of a parse. */
function initialize(reference: { [SCAN]: Scan; _href: string }, scan: Scan): void {
  // Not `instanceof`, after which V8 allocates even a reference that never leaves its function.
  if (typeof scan?.queryEnd !== 'number') throw new TypeError('use parseUri, parseIri or fromParts');
  reference[SCAN] = scan;
  reference._href = scan.text;
}

/** What UriReference and IriReference share. Parts are as written, without delimiters; an absent one is `null`. */
export abstract class Reference {
  /** @internal */
  declare readonly [SCAN]: Scan;
  /**
   * Loose deep equality ignores symbols, so the text is mirrored in a property that nothing reads. Freezing a public
   * `href` would do as well, but costs half as much again as the whole parse.
   * @internal
   */
  declare readonly _href: string;

  /** The whole reference, as it is written. */
  get href(): string {
    return this[SCAN].text;
  }

  /** The scheme, without its `:`, or `null` if there is none. */
  get scheme(): string | null {
    return this[SCAN].scheme;
  }

  /** Userinfo, host and port together, without the `//`, or `null` if there is none. */
  get authority(): string | null {
    return this[SCAN].authority;
  }

  /** The user name and password, without the `@`, or `null` if there is none. */
  get userinfo(): string | null {
    return this[SCAN].userinfo;
  }

  /** The userinfo up to its first colon. */
  get username(): string | null {
    return this.userinfo?.split(':', 1)[0] ?? null;
  }

  /** The userinfo after its first colon. */
  get password(): string | null {
    return this.userinfo?.match(/:(.*)/s)?.[1] ?? null;
  }

  /** An IP literal keeps its brackets. */
  get host(): string | null {
    return this[SCAN].host;
  }

  /** Whether the host is a name or an address, and of which kind. */
  get hostKind(): HostKind | null {
    return this.host === null ? null : HOST_KINDS[(this[SCAN].flags & HOST_KIND) >> HOST_KIND_SHIFT];
  }

  /** What follows `%25` in an IPv6 literal (RFC 6874). */
  get zoneId(): string | null {
    return this.host?.match(/^\[.*?%25(.*)]/)?.[1] ?? null;
  }

  /** The port, without its `:`, or `null` if there is none. */
  get port(): string | null {
    return this[SCAN].port;
  }

  /** `null` if the port is absent, empty or above 65535. */
  get portNumber(): number | null {
    const { port } = this;
    return port && +port <= 65535 ? +port : null;
  }

  /** The scheme and the host in lower case, with a port that is not the default. `null` without a scheme or a host. */
  get origin(): string | null {
    const { scheme, host, port } = this;
    if (!scheme || !host) return null;
    return `${scheme}://${host}${port && +port !== defaultPort(scheme.toLowerCase()) ? `:${+port}` : ''}`.toLowerCase();
  }

  /** The path, which may be empty but is never absent. */
  get path(): string {
    return this[SCAN].path;
  }

  /** The query, without its `?`, or `null` if there is none. */
  get query(): string | null {
    return this[SCAN].query;
  }

  /** The fragment, without its `#`, or `null` if there is none. */
  get fragment(): string | null {
    return this[SCAN].fragment;
  }

  /** The authority with its `//`, and the path. */
  get hierPart(): string {
    return this.href.slice(this[SCAN].schemeEnd, this[SCAN].pathEnd);
  }

  /** The decoded segments. A leading `/` starts none, and a trailing one starts an empty one. */
  pathSegments(): string[] {
    return segmentsOf(this[SCAN]);
  }

  /** The decoded pairs of the query, in order. */
  queryParams(options?: QueryOptions): [key: string, value: string][] {
    return decodePairs(this.query, readsPlus(this[SCAN], options));
  }

  /** The first decoded value of a parameter, or `null` if the query has none of that name. */
  queryParam(name: string, options?: QueryOptions): string | null {
    const pair = new PairCursor(typeof name === 'string' ? this.query : null, readsPlus(this[SCAN], options));
    while (pair.next()) if (pair.hasKey(name)) return pair.value();
    return null;
  }

  /** Every decoded value of a parameter, in order. */
  queryParamAll(name: string, options?: QueryOptions): string[] {
    const values: string[] = [];
    const pair = new PairCursor(this.query, readsPlus(this[SCAN], options));
    while (pair.next()) if (pair.hasKey(expectString(name))) values.push(pair.value());
    return values;
  }

  /** Whether the reference matches the grammar, and has the parts that are required. */
  isValid(requirements?: Requirements): boolean {
    return requirements ? meets(this[SCAN], requirements) : !(this[SCAN].flags & INVALID);
  }

  /** What the forgiving readers could not repair. */
  invalidComponents(): ('scheme' | 'authority')[] {
    return (['scheme', 'authority'] as const).filter(
      (_, index) => this[SCAN].flags & (index ? BAD_AUTHORITY : BAD_SCHEME),
    );
  }

  /** Whether there is a scheme and no fragment (RFC 3986 §4.3). */
  isAbsolute(): boolean {
    return this.scheme !== null && this.fragment === null;
  }

  /** Throws `UriSyntaxError` if the authority is bad. */
  authorityInfo(): Pick<Parts, 'userinfo' | 'host' | 'port'> {
    if (this[SCAN].flags & BAD_AUTHORITY) expectValid(this[SCAN]);
    return { userinfo: this.userinfo, host: this.host, port: this.port };
  }

  /** Whether both have the same normal form. An invalid reference equals only the same text. */
  equals(other: ReferenceLike, options?: EqualsOptions): boolean {
    const kind = kindOf(this[SCAN].flags);
    const [mine, theirs] = [this[SCAN], readForgivingly(inputOf(other), kind)].map((scan) =>
      options?.idna ? withAsciiHost(scan, kind) : scan,
    );
    if ((mine.flags | theirs.flags) & INVALID) return mine.text === theirs.text;
    return normalize(mine, options) === normalize(theirs, options);
  }

  /** The normal form of RFC 3986 §6.2.2, as a new reference. */
  normalize(options?: NormalizeOptions): this {
    return withText(this, normalize(expectValid(this[SCAN]), options));
  }

  /** The target of `reference`, with this as the base. */
  resolve(reference: ReferenceLike, options?: ResolveOptions): this {
    return withText(this, resolve(expectValid(this[SCAN]), readValid(reference, kindOf(this[SCAN].flags)), options));
  }

  /** The target of this, against `base`. */
  resolveWith(base: ReferenceLike, options?: ResolveOptions): this {
    return withText(this, resolve(readValid(base, kindOf(this[SCAN].flags)), expectValid(this[SCAN]), options));
  }

  /** A short reference that has, against `base`, the same target as this. */
  relativeTo(base: ReferenceLike): this {
    return referenceOf(relativize(readValid(base, kindOf(this[SCAN].flags)), expectValid(this[SCAN]))) as this;
  }

  /** Takes encoded parts, and throws rather than let one leak into another. */
  copyWith(parts: PartChanges): this {
    return referenceOf(edit(this[SCAN], parts)) as this;
  }

  /** The reference without its fragment. */
  defrag(): this {
    return withText(this, this.href.slice(0, this[SCAN].queryEnd));
  }

  /** Without dot segments or a fragment. Throws `ResolutionError` if there is no scheme. */
  toAbsolute(): this {
    return this.resolve(this).defrag();
  }

  /** The ASCII form (RFC 3987 §3.1). */
  toUri(options?: ToUriOptions): UriReference {
    return new UriReference(scanReference(iriToUri(readValid(this, IRI), options), URI));
  }

  /** The readable form, with escapes of other alphabets decoded (RFC 3987 §3.2). */
  toIri(options?: ToIriOptions): IriReference {
    return new IriReference(scanReference(uriToIri(readValid(this, IRI), options), IRI));
  }

  /** The input of `fromParts`. A bad authority has no parts, and is given whole as `authority`. */
  toParts(): Parts & { authority?: string | null } {
    const parts = partsOf(this[SCAN]);
    return this[SCAN].flags & BAD_AUTHORITY ? { ...parts, authority: this.authority } : parts;
  }

  /** Throws `UriError` if the platform's URL refuses the reference, as it does a relative one. */
  toURL(): URL {
    try {
      return new URL(this.href);
    } catch {
      throw new UriError('URL does not accept the reference');
    }
  }

  /** The `href`. */
  toString(): string {
    return this.href;
  }

  /** The `href`, by the name that rfc3986 gives it. */
  unsplit(): string {
    return this.href;
  }

  /** The `href`, so that `JSON.stringify` writes a string. */
  toJSON(): string {
    return this.href;
  }

  /** @internal Tells Node's `console.log` how to show a reference. */
  [Symbol.for('nodejs.util.inspect.custom')](
    _: number,
    options: object,
    inspect: (...args: unknown[]) => string,
  ): string {
    return `${this[SCAN].flags & IRI ? 'Iri' : 'Uri'}Reference ${inspect({ href: this.href, ...this.toParts() }, options)}`;
  }
}

function readsPlus(scan: Scan, options: QueryOptions | undefined): boolean {
  return options?.plus ?? usesPlus(scan.scheme);
}

/** An immutable RFC 3986 URI-reference. */
export class UriReference extends Reference {
  /** Not for callers: use `parseUri`, `uriReference` or `fromParts`. */
  constructor(scan: unknown) {
    super();
    initialize(this, scan as Scan);
  }

  /** @example UriReference.fromParts({ scheme: 'https', host: 'example.com', port: 8443 }) */
  static fromParts(parts: PartChanges): UriReference {
    return referenceOf(edit(scanReference('', URI), parts));
  }
}

/** An immutable RFC 3987 IRI-reference. */
export class IriReference extends Reference {
  /** Not for callers: use `parseIri`, `iriReference` or `fromParts`. */
  constructor(scan: unknown) {
    super();
    initialize(this, scan as Scan);
  }

  /** @example IriReference.fromParts({ scheme: 'https', host: '例え.jp', path: '/寿司' }) */
  static fromParts(parts: PartChanges): IriReference {
    return referenceOf(edit(scanReference('', IRI), parts));
  }
}

/** @internal */
export function referenceOf(scan: Scan): UriReference | IriReference {
  return scan.flags & IRI ? new IriReference(scan) : new UriReference(scan);
}

/** @internal */
export function scanOf(reference: Reference): Scan {
  return reference[SCAN];
}

/** Not a private method: a class that has one pays to brand each instance. */
function withText<Given extends Reference>(reference: Given, text: string): Given {
  if (text === reference.href) return reference;
  return referenceOf(scanReference(text, kindOf(reference[SCAN].flags))) as Given;
}

/** The host is read as an IRI's, even in a URI. One that has no ASCII form stays as it is. */
function withAsciiHost(scan: Scan, kind: Kind): Scan {
  const { text, host, hostStart, hostEnd } = scanReference(scan.text, IRI);
  try {
    const isInternational = host && host[0] !== '[' && /[^ -$&-~]/.test(host);
    return isInternational
      ? scanReference(text.slice(0, hostStart) + hostToAscii(host) + text.slice(hostEnd), kind)
      : scan;
  } catch {
    return scan;
  }
}

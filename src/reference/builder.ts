import { isUnreserved } from '../../assembly/shared/characters.js';
import { FRAGMENT, IRI, PATH, QUERY, URI } from '../../assembly/shared/layout.js';
import { UriError } from '../errors.js';
import { expectString, wrongType } from '../scanner/text.js';
import type { Parts } from '../transform/compose.js';
import { rootPath } from '../transform/edit-path.js';
import { appendPairs, encodePair, pairRemover, setPair, sortPairs } from '../transform/edit-query.js';
import { encodeComponent } from '../transform/encode.js';
import { iriToUri } from '../transform/iri.js';
import { escapeText } from '../transform/percent.js';
import { usesPlus } from '../transform/query.js';
import { partsOf } from './edit.js';
import { tryParseUri } from './parse.js';
import { escapeLeadingColons, type ReferenceLike, readStrictly, readValid, repairComponent } from './read.js';
import { UriReference } from './reference.js';

type QueryValue = string | number | boolean | bigint;

/** Pairs in order, as in a `Map`, or a record. An array repeats its key; a nullish value is left out. */
export type QueryPairs =
  | Iterable<readonly [string, QueryValue | readonly QueryValue[] | null | undefined]>
  | Readonly<Record<string, QueryValue | readonly QueryValue[] | null | undefined>>;

/** How the pairs of a query are written. */
export interface PairOptions {
  /** How to write a space. By default `+`, except in a `mailto:` URI, where that would be a plus sign. */
  space?: '+' | '%20';
}

/** Stands in the draft for a space until the scheme, which may come later, says how to write it. */
const UNDECIDED_SPACE = ' ';

interface Draft extends Parts {
  /** Known without reading the path, which would copy all the pieces that it was joined from. */
  endsInSlash: boolean;
  /** The path began as segments, so a leading `/` in it is an empty segment and not the root. */
  unrooted: boolean;
}

/** A lone surrogate has no UTF-8 form, so it could not read back as given. */
function wellFormed(text: string): string {
  const index = expectString(text).search(/[\ud800-\udfff]/u);
  if (index >= 0) throw new UriError(`the text has a lone surrogate at index ${index}`);
  return text;
}

function encodePairs(pairs: QueryPairs, { space }: PairOptions = {}): string[] {
  if (space !== undefined && space !== '+' && space !== '%20') throw new TypeError("space must be '+' or '%20'");
  if (typeof pairs !== 'object' || pairs === null) throw wrongType('pairs or a record', pairs);
  const entries = Symbol.iterator in pairs ? [...pairs] : Object.entries(pairs);
  return entries.flatMap((entry) => {
    if (!Array.isArray(entry)) throw wrongType('a [key, value] pair', entry);
    const values = [entry[1]].flat().filter((value) => value !== null && value !== undefined);
    return values.map((value) => encodePair(wellFormed(entry[0]), wellFormed(`${value}`), space ?? UNDECIDED_SPACE));
  });
}

function encodeSegment(segment: string): string {
  if (segment === '.' || segment === '..')
    throw new UriError(`the segment "${segment}" cannot be data: it would be removed`);
  return encodeComponent(wellFormed(segment), 'segment');
}

function hostFromData(host: string): string {
  // The system prints a zone id after a bare `%`, as in fe80::1%eth0.
  const [, address, zone] = /^\[?([^%]*)%([^\]]+)\]?$/s.exec(wellFormed(host)) ?? [];
  const zoned = zone === undefined ? [] : [`[${address}%25${escapeText(zone, isUnreserved, false)}]`];
  for (const literal of [host, `[${host}]`, ...zoned]) {
    const reference = tryParseUri(`//${literal}`);
    if (reference?.host === literal && reference.hostKind === 'ipv6') return literal;
    if (reference?.host === host && reference.hostKind === 'ipvfuture') return host;
  }
  if (/^\[|:/.test(host))
    throw new UriError('the host has a bracket or a colon, but is no IP literal; give a port to addPort');
  return encodeComponent(host, 'host');
}

/**
 * Builds a URI from data. Each method returns a new builder; an `add` method replaces its part, except `addSegments`.
 * @example new UriBuilder().addScheme('https').addHost('example.com').addSegments('a b').finalize().href
 */
export class UriBuilder {
  #draft: Draft = {
    scheme: null,
    userinfo: null,
    host: null,
    port: null,
    path: '',
    query: null,
    fragment: null,
    unrooted: false,
    endsInSlash: false,
  };

  /** Starts from a reference. An IRI is converted as by `toUri`. */
  static from(reference: ReferenceLike): UriBuilder {
    return new UriBuilder().#with(partsOf(readStrictly(iriToUri(readValid(reference, IRI)), URI)));
  }

  /** Sets the scheme. */
  addScheme(scheme: string): UriBuilder {
    return this.#with({ scheme: UriReference.fromParts({ scheme: expectString(scheme) }).scheme });
  }

  /** Both are plain data. */
  addCredentials(username: string, password?: string | null): UriBuilder {
    const given = password === undefined || password === null ? [username] : [username, password];
    return this.#with({ userinfo: given.map((text) => encodeComponent(wellFormed(text), 'userinfo')).join(':') });
  }

  /** A name is plain data. An IPv6 address may come with or without its brackets. */
  addHost(host: string): UriBuilder {
    return this.#with({ host: hostFromData(host) });
  }

  /** Sets the port, from 0 to 65535. */
  addPort(port: number | string): UriBuilder {
    if (!/^\d+$/.test(`${port}`) || Number(port) > 65535)
      throw new UriError('the port must be a whole number from 0 to 65535');
    return this.#with({ port: `${port}` });
  }

  /** Keeps valid escapes. Under a host, the path gets a leading `/` if it has none. */
  addPath(path: string): UriBuilder {
    return this.#with({ path: repairComponent(wellFormed(path), PATH, URI), unrooted: false });
  }

  /** Appends a path, with one `/` at the joint. Keeps valid escapes. */
  extendPath(path: string): UriBuilder {
    if (this.#draft.path === '') return this.addPath(path);
    return this.#append(repairComponent(wellFormed(path), PATH, URI).replace(/^\//, ''));
  }

  /** Appends segments, which are plain data. `.` and `..` are refused. */
  addSegments(...segments: (string | readonly string[])[]): UriBuilder {
    const encoded = segments.flat().map(encodeSegment);
    if (encoded.length === 0) return this;
    return this.#draft.path === ''
      ? this.#with({ path: encoded.join('/'), unrooted: true })
      : this.#append(encoded.join('/'));
  }

  /** Keeps valid escapes. */
  addQuery(query: string): UriBuilder {
    return this.#with({ query: repairComponent(wellFormed(query), QUERY, URI) });
  }

  /** Replaces the query with form-encoded pairs. */
  addQueryFrom(pairs: QueryPairs, options?: PairOptions): UriBuilder {
    return this.#with({ query: appendPairs(null, encodePairs(pairs, options)) });
  }

  /** Appends form-encoded pairs. */
  extendQueryWith(pairs: QueryPairs, options?: PairOptions): UriBuilder {
    return this.#with({ query: appendPairs(this.#draft.query, encodePairs(pairs, options)) });
  }

  /** Replaces the first pair that has this key, in its place, and drops the others. With none, it appends the pair. */
  setQueryParam(key: string, value: QueryValue, options?: PairOptions): UriBuilder {
    if (value === null || value === undefined) throw wrongType('a value', value);
    const pair = encodePairs([[key, value]], options).join('&');
    return this.#with({ query: setPair(this.#draft.query, key, pair, this.#plus) });
  }

  /** Drops the pairs whose decoded key matches a glob, such as `utm_*`. */
  removeQuery(...globs: (string | readonly string[])[]): UriBuilder {
    return this.#with({ query: pairRemover(globs.flat().map(expectString))(this.#draft.query, this.#plus) });
  }

  /** Sorts the pairs by decoded key. Pairs with one key keep their order. */
  sortQuery(): UriBuilder {
    return this.#with({ query: sortPairs(this.#draft.query, this.#plus) });
  }

  /** Keeps valid escapes. */
  addFragment(fragment: string): UriBuilder {
    return this.#with({ fragment: repairComponent(wellFormed(fragment), FRAGMENT, URI) });
  }

  /** Throws `UriError` if the parts cannot stand together, as a port without a host cannot. */
  finalize(): UriReference {
    const { unrooted, endsInSlash: _, ...parts } = this.#draft;
    parts.query &&= parts.query.replaceAll(UNDECIDED_SPACE, this.#plus ? '+' : '%20');
    if (parts.host !== null) {
      parts.path = unrooted ? `/${parts.path}` : rootPath(parts.path);
    } else if (parts.userinfo !== null || parts.port !== null) {
      throw new UriError('credentials and a port need a host');
    } else if (unrooted && /^(\/|$)/.test(parts.path)) {
      throw new UriError('without a host, the first segment cannot be empty');
    } else if (parts.scheme === null) {
      parts.path = escapeLeadingColons(parts.path);
    }
    return UriReference.fromParts(parts);
  }

  /** The `href` of what `finalize` gives. */
  toString(): string {
    return this.finalize().href;
  }

  get #plus(): boolean {
    return usesPlus(this.#draft.scheme);
  }

  #append(added: string): UriBuilder {
    const { path, endsInSlash } = this.#draft;
    return this.#with({
      path: path + (endsInSlash ? '' : '/') + added,
      endsInSlash: added === '' || added.endsWith('/'),
    });
  }

  #with(changes: Partial<Draft>): UriBuilder {
    const builder = new UriBuilder();
    const endsInSlash = changes.endsInSlash ?? changes.path?.endsWith('/') ?? this.#draft.endsInSlash;
    builder.#draft = { ...this.#draft, ...changes, endsInSlash };
    return builder;
  }
}

import { isUnreserved } from '../../assembly/shared/characters.js';
import { FRAGMENT, IRI, PATH, QUERY, ROW_WORDS, URI } from '../../assembly/shared/layout.js';
import { UriError } from '../errors.js';
import { Scan } from '../scanner/scan.js';
import { wrongType } from '../scanner/text.js';
import { withinLimit } from '../transform/compose.js';
import { rootPath, withoutTrailingSlashes } from '../transform/edit-path.js';
import { appendPairs, pairRemover, setPair, setPairs, sortPairs } from '../transform/edit-query.js';
import { encodeComponent } from '../transform/encode.js';
import { escapeText } from '../transform/percent.js';
import { usesPlus } from '../transform/query.js';
import { asUri } from './as-uri.js';
import { applyChanges, expectScheme, partAfter } from './edit.js';
import { expectNothing } from './options.js';
import {
  encodeByKey,
  encodePairs,
  encodeValues,
  type PairOptions,
  type QueryPairs,
  type QueryValue,
  UNDECIDED_SPACE,
  wellFormed,
} from './pairs.js';
import { tryParseUri } from './parse.js';
import { escapeLeadingColons, type ReferenceLike, readValid, repairComponent } from './read.js';
import { UriReference } from './reference.js';
import { type Changes, hasHostAfter, splice } from './splice.js';

/** The reference that a builder started from, and the parts that it has been given since. Each is valid by itself. */
interface Draft extends Changes {
  base: Scan;
  /** Of the new path. It is known without reading that, which would copy all the pieces that it was joined from. */
  endsInSlash: boolean;
  /** The path began as segments, so a leading `/` in it is an empty segment and not the root. */
  unrooted: boolean;
}

/** All drafts have the same members in the same order, which V8 copies fastest. */
function draftOf(base: Scan): Draft {
  const none = undefined;
  return {
    base,
    scheme: none,
    userinfo: none,
    host: none,
    port: none,
    path: none,
    query: none,
    fragment: none,
    endsInSlash: false,
    unrooted: false,
  };
}

let emptyDraft: Draft | undefined;

const draftFrom = (reference: ReferenceLike): Draft => draftOf(asUri(readValid(reference, IRI)));

const UNRESERVED = { allows: isUnreserved };

/** `flat` is slow, and most calls have nothing to flatten. */
function flattened<Item>(items: (Item | readonly Item[])[]): Item[] {
  return (items.some(Array.isArray) ? items.flat() : items) as Item[];
}

function encodeSegment(segment: string | number | bigint): string {
  if (Number.isFinite(segment) || typeof segment === 'bigint') return `${segment}`;
  if (typeof segment !== 'string') throw wrongType('a segment: text or a finite number', segment);
  if (segment === '.' || segment === '..')
    throw new UriError(`the segment "${segment}" cannot be data: it would be removed`);
  return encodeComponent(wellFormed(segment), 'segment');
}

function hostFromData(host: string): string {
  // The system prints a zone id after a bare `%`, as in fe80::1%eth0.
  const [, address, zone] = /^([^%]*)%([^\]]+)$/s.exec(wellFormed(host).replace(/^\[(.*)\]$/s, '$1')) ?? [];
  const zoned = zone === undefined ? [] : [`[${address}%25${escapeText(zone, UNRESERVED, false)}]`];
  for (const literal of [host, `[${host}]`, ...zoned]) {
    const reference = tryParseUri(`//${literal}`);
    if (reference?.host === literal && reference.hostKind === 'ipv6') return literal;
    if (reference?.host === host && reference.hostKind === 'ipvfuture') return host;
  }
  if (/^\[|:/.test(host))
    throw new UriError('the host has a bracket or a colon, but is no IP literal; give a port to setPort');
  return encodeComponent(host, 'host');
}

/**
 * Builds a URI from data. Each method returns a new builder; a `set` method replaces its part, and `null` removes it.
 * @example new UriBuilder('https://example.com').addSegments('a b').href
 */
export class UriBuilder {
  #draft: Draft;

  /** Starts from nothing, or from a reference as `from` does. */
  constructor(reference?: ReferenceLike) {
    emptyDraft ??= draftOf(new Scan('', new Int32Array(ROW_WORDS)));
    this.#draft = reference === undefined ? emptyDraft : draftFrom(reference);
  }

  /** Starts from a reference. An IRI is converted as by `toUri`. */
  static from(reference: ReferenceLike): UriBuilder {
    const builder = new UriBuilder();
    builder.#draft = draftFrom(reference);
    return builder;
  }

  /** The scheme, without its `:`. */
  setScheme(scheme: string | null): UriBuilder {
    return scheme === null ? this.#with('scheme', null) : this.addScheme(scheme);
  }

  /** Both are plain data. */
  setCredentials(username: string | null, password?: string | null): UriBuilder {
    const isRemoval = username === null && (password ?? null) === null;
    return isRemoval ? this.#with('userinfo', null) : this.addCredentials(username as string, password);
  }

  /** A name is plain data. An IPv6 address may come with or without its brackets. */
  setHost(host: string | null): UriBuilder {
    return host === null ? this.#with('host', null) : this.addHost(host);
  }

  /** From 0 to 65535. */
  setPort(port: number | string | null): UriBuilder {
    return port === null ? this.#with('port', null) : this.addPort(port);
  }

  /** Keeps valid escapes. Under a host, the path gets a leading `/` if it has none. */
  setPath(path: string | null): UriBuilder {
    return this.addPath(path === null ? '' : path);
  }

  /** The query, without its `?`. Keeps valid escapes. */
  setQuery(query: string | null): UriBuilder {
    return query === null ? this.#with('query', null) : this.addQuery(query);
  }

  /** Replaces the query with form-encoded pairs. */
  setQueryFrom<Fields extends object>(pairs: QueryPairs<Fields> | null, options?: PairOptions): UriBuilder {
    return this.addQueryFrom<Fields>(pairs === null ? [] : pairs, options);
  }

  /** The fragment, without its `#`. Keeps valid escapes. */
  setFragment(fragment: string | null): UriBuilder {
    return fragment === null ? this.#with('fragment', null) : this.addFragment(fragment);
  }

  /** Replaces the scheme. This is rfc3986's name for `setScheme`. */
  addScheme(scheme: string): UriBuilder {
    return this.#with('scheme', expectScheme(scheme));
  }

  /** Replaces the user name and the password. This is rfc3986's name for `setCredentials`. */
  addCredentials(username: string, password?: string | null): UriBuilder {
    const given = password === undefined || password === null ? [username] : [username, password];
    return this.#with('userinfo', given.map((text) => encodeComponent(wellFormed(text), 'userinfo')).join(':'));
  }

  /** Replaces the host. This is rfc3986's name for `setHost`. */
  addHost(host: string): UriBuilder {
    return this.#with('host', hostFromData(host));
  }

  /** Replaces the port. This is rfc3986's name for `setPort`. */
  addPort(port: number | string): UriBuilder {
    const digits = `${port}`;
    if (!/^\d+$/.test(digits) || Number(digits) > 65535)
      throw new UriError('the port must be a whole number from 0 to 65535');
    return this.#with('port', digits);
  }

  /** Replaces the whole path. This is rfc3986's name for `setPath`. To append, use `extendPath` or `addSegments`. */
  addPath(path: string): UriBuilder {
    return this.#withPath(repairComponent(wellFormed(path), PATH, URI), false);
  }

  /** Appends a path, with one `/` at the joint. Keeps valid escapes. */
  extendPath(path: string): UriBuilder {
    if (this.#path === '') return this.addPath(path);
    return this.#append(repairComponent(wellFormed(path), PATH, URI).replace(/^\//, ''));
  }

  /** Appends segments, which are plain data. `.` and `..` are refused. */
  addSegments(...segments: (string | number | bigint | readonly (string | number | bigint)[])[]): UriBuilder {
    let added: string | undefined;
    for (const segment of flattened(segments))
      added = (added === undefined ? '' : `${added}/`) + encodeSegment(segment);
    if (added === undefined) return this;
    return this.#path === '' ? this.#withPath(added, true) : this.#append(added);
  }

  /** `true` ends the path with a slash, if it has none. `false` removes all trailing slashes, but the root stays `/`. */
  setTrailingSlash(present: boolean): UriBuilder {
    if (typeof present !== 'boolean') throw wrongType('true or false', present);
    const { unrooted } = this.#draft;
    const path = this.#path;
    // An unrooted path gets its root later, so an empty one ends in a slash already.
    const root = unrooted ? '' : '/';
    if (present === path.endsWith('/') || (unrooted && path === '')) return this;
    return this.#withPath(present ? `${path}/` : withoutTrailingSlashes(path) || root, unrooted);
  }

  /** Replaces the whole query. This is rfc3986's name for `setQuery`. To append, use `extendQueryWith`. */
  addQuery(query: string): UriBuilder {
    return this.#with('query', repairComponent(wellFormed(query), QUERY, URI));
  }

  /** Replaces the whole query. This is rfc3986's name for `setQueryFrom`. To keep other pairs, use `mergeQuery`. */
  addQueryFrom<Fields extends object>(pairs: QueryPairs<Fields>, options?: PairOptions): UriBuilder {
    return this.#with('query', appendPairs(null, encodePairs(pairs, options)));
  }

  /** Appends form-encoded pairs. */
  extendQueryWith<Fields extends object>(pairs: QueryPairs<Fields>, options?: PairOptions): UriBuilder {
    return this.#with('query', appendPairs(this.#query, encodePairs(pairs, options)));
  }

  /**
   * Replaces the first pair that has this key, in its place, and drops the others. With none, it appends the pair.
   * An array repeats the key, and an empty one removes it.
   */
  setQueryParam(key: string, value: QueryValue | readonly QueryValue[], options?: PairOptions): UriBuilder {
    if (value === null || value === undefined) throw wrongType('a value (removeQuery drops a pair)', value);
    const pairs = encodeValues(key, value, options);
    return this.#with('query', setPair(this.#query, key, pairs, this.#plus));
  }

  /**
   * Sets each key as `setQueryParam` does. `null`, `undefined` or `[]` removes its key. The other pairs keep their bytes.
   * @example new UriBuilder('/list?q=tea&page=1&cursor=x').mergeQuery({ page: 2, cursor: null }).href // '/list?q=tea&page=2'
   */
  mergeQuery<Fields extends object>(pairs: QueryPairs<Fields>, options?: PairOptions): UriBuilder {
    // A builder has no pairs among its properties, so it would change nothing without a word.
    if (pairs instanceof UriBuilder) throw wrongType('pairs, such as builder.finalize().queryParams()', pairs);
    return this.#with('query', setPairs(this.#query, encodeByKey(pairs, options), this.#plus));
  }

  /** Drops the pairs whose decoded key matches a glob, such as `utm_*`. */
  removeQuery(...globs: (string | readonly string[])[]): UriBuilder {
    return this.#with('query', pairRemover(flattened(globs))(this.#query, this.#plus));
  }

  /** Sorts the pairs by decoded key. Pairs with one key keep their order. */
  sortQuery(...none: []): UriBuilder {
    expectNothing(none, 'sortQuery()');
    return this.#with('query', sortPairs(this.#query, this.#plus));
  }

  /** Replaces the fragment. This is rfc3986's name for `setFragment`. */
  addFragment(fragment: string): UriBuilder {
    return this.#with('fragment', repairComponent(wellFormed(fragment), FRAGMENT, URI));
  }

  /** Throws `UriError` if the parts cannot stand together, as a port without a host cannot. */
  finalize(): UriReference {
    return new UriReference(applyChanges(this.#draft.base, this.#settled()));
  }

  /** The text of what `finalize` gives. With it, a builder is accepted wherever a reference is. */
  get href(): string {
    return withinLimit(splice(this.#draft.base, this.#settled()).text);
  }

  /** The `href`. */
  toString(): string {
    return this.href;
  }

  /** The `href`, so that `JSON.stringify` writes a string. */
  toJSON(): string {
    return this.href;
  }

  get #plus(): boolean {
    return usesPlus(partAfter(this.#draft.scheme, this.#draft.base.scheme));
  }

  get #path(): string {
    return this.#draft.path ?? this.#draft.base.path;
  }

  get #query(): string | null {
    return partAfter(this.#draft.query, this.#draft.base.query);
  }

  /** The new parts, once what depends on the other parts is settled. */
  #settled(): Changes {
    const { base, scheme, userinfo, host, port, fragment, unrooted } = this.#draft;
    let { path, query } = this.#draft;
    if (query?.includes(UNDECIDED_SPACE)) query = query.replaceAll(UNDECIDED_SPACE, this.#plus ? '+' : '%20');
    if (hasHostAfter(base, this.#draft)) {
      if (path !== undefined || !base.hasAuthority) path = unrooted ? `/${path}` : rootPath(this.#path);
    } else if (partAfter(userinfo, base.userinfo) !== null || partAfter(port, base.port) !== null) {
      throw new UriError('credentials and a port need a host');
    } else if (unrooted && /^(\/|$)/.test(this.#path)) {
      throw new UriError('without a host, the first segment cannot be empty');
    } else if (partAfter(scheme, base.scheme) === null) {
      path = escapeLeadingColons(this.#path);
    }
    return { scheme, userinfo, host, port, path, query, fragment };
  }

  #append(added: string): UriBuilder {
    const { path, endsInSlash, unrooted } = this.#draft;
    const start = this.#path;
    const joint = (path === undefined ? start.endsWith('/') : endsInSlash) ? '' : '/';
    return this.#withPath(start + joint + added, unrooted, added === '' || added.endsWith('/'));
  }

  #withPath(path: string, unrooted: boolean, endsInSlash = path.endsWith('/')): UriBuilder {
    const builder = this.#with('path', path);
    builder.#draft.unrooted = unrooted;
    builder.#draft.endsInSlash = endsInSlash;
    return builder;
  }

  #with<Name extends keyof Changes>(name: Name, part: Draft[Name]): UriBuilder {
    const builder = new UriBuilder();
    builder.#draft = { ...this.#draft };
    builder.#draft[name] = part;
    return builder;
  }
}

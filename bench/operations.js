// What a program does with a URI, beside the platform's own way of doing it. This file runs in every runtime.

/** A round gives each side about this many milliseconds, since a worker's clock counts only whole ones. */
const SAMPLE = 30;
const MOST_INPUTS = 3000;
const KEPT = ['id', 'page', 'q'];

/** Strings of their own, and not slices or joins of others. */
const fresh = (items) => JSON.parse(JSON.stringify(items));
const spread = (items) => fresh(items.filter((_, index) => index % Math.ceil(items.length / MOST_INPUTS) === 0));

/** Reading a character makes the engine flatten a string that it has only joined lazily. */
const used = (result) => (typeof result === 'string' ? result.charCodeAt(result.length >> 1) | 0 : result ? 1 : 0);

const pairsOf = (text) => [...new URL(text).searchParams];

function edited(text, change) {
  const url = new URL(text);
  change(url);
  return url.href;
}

function decodedSegment(segment) {
  try {
    return segment.includes('%') ? decodeURIComponent(segment) : segment;
  } catch {
    return segment;
  }
}

function inputsOf({ isValidUri }, corpus) {
  const targets = corpus.log.match(/(?<= "GET )\/\S*/g).map((target) => `https://example.com${target}`);
  const referers = corpus.log.match(/(?<=\d ")http[^"]+/g);
  const isAgreed = (text) =>
    /^https?:/.test(text) && isValidUri(text) && URL.canParse(text) && new URL(text).href === text;
  const all = [...new Set([...corpus.urls, ...targets, ...referers])].filter(isAgreed);
  const urls = spread(all);
  const queried = spread(all.filter((text) => new URL(text).search.includes('&')));
  const isPair = ([base, link]) => isValidUri(base) && isValidUri(link) && URL.canParse(link, base);
  return {
    urls,
    queried,
    named: fresh(queried.map((text) => [text, [...new URL(text).searchParams.keys()].pop()])),
    links: spread(corpus.pairs.filter(isPair)),
    words: fresh(urls.map((text, index) => `${new URL(text).host} 50/${index} & ${index % 3 ? 'more' : 'crème'}`)),
    withOrigin: (rewrite) =>
      fresh(urls.map((text, index) => text.replace(/^\w+:\/\/[^/]*/, (origin) => rewrite(origin, index)))),
  };
}

/** Rows of the work, its peer, the inputs, both sides, and what makes their answers comparable. */
function scanningRows({ isValidUri, normalizeUri, parseUri, resolveUri }, { urls, queried, links, withOrigin }) {
  const meaning = (text) => new URL(normalizeUri(text)).href;
  const checks = (work, texts) => [
    work,
    'URL.canParse',
    texts,
    (text) => isValidUri(text),
    (text) => URL.canParse(text),
  ];
  const normalizes = (work, texts) => [
    work,
    'URL',
    texts,
    (text) => normalizeUri(text),
    (text) => new URL(text).href,
    meaning,
  ];
  const parse = (text) => {
    const { host, path } = parseUri(text);
    return host.length + path.length;
  };
  const parseUrl = (text) => {
    const { hostname, pathname } = new URL(text);
    return hostname.length + pathname.length;
  };
  return [
    checks('isValidUri', urls),
    checks(
      'isValidUri, upper case',
      withOrigin((origin) => origin.toUpperCase()),
    ),
    checks(
      'isValidUri, an address and a port',
      withOrigin((_, index) => `http://192.0.2.${index % 256}:3000`),
    ),
    checks(
      'isValidUri, a word of escapes',
      withOrigin((origin) => `${origin}/${encodeURIComponent('Πράσινο_τσάι')}`),
    ),
    checks('isValidUri, long queries', queried),
    ['parseUri', 'URL', urls, parse, parseUrl],
    normalizes('normalizeUri', urls),
    normalizes(
      'normalizeUri, a capital in the host',
      withOrigin((origin) => origin.replace('//', '//A')),
    ),
    normalizes(
      'normalizeUri, a dot segment',
      withOrigin((origin) => `${origin}/old/..`),
    ),
    normalizes(
      'normalizeUri, escapes in lower case',
      withOrigin((origin) => `${origin}/cr%c3%a8me`),
    ),
    normalizes(
      'normalizeUri, all three',
      withOrigin((origin) => `${origin.toUpperCase()}/old/../%7e`),
    ),
    [
      'resolveUri',
      'URL',
      links,
      ([base, link]) => resolveUri(base, link),
      ([base, link]) => new URL(link, base).href,
      meaning,
    ],
  ];
}

function readingRows(
  { decodeComponent, parseTemplate, parseUri, Validator },
  { urls, queried, named, words, withOrigin },
) {
  const policy = new Validator()
    .allowSchemes('https')
    .allowHosts('*.example.com')
    .forbidUseOfPassword()
    .forbidPrivateHosts();
  const isAllowed = (text) => {
    const { protocol, password, hostname } = new URL(text);
    return protocol === 'https:' && password === '' && hostname.endsWith('.example.com');
  };
  const template = parseTemplate('/shops/{shop}/items/{item}');
  const pattern = globalThis.URLPattern && new URLPattern({ pathname: '/shops/:shop/items/:item' });
  return [
    [
      'queryParam',
      'URL',
      named,
      ([text, name]) => parseUri(text).queryParam(name),
      ([text, name]) => new URL(text).searchParams.get(name),
    ],
    ['queryParams', 'URL', queried, (text) => parseUri(text).queryParams(), (text) => [...new URL(text).searchParams]],
    [
      'pathSegments',
      'URL',
      urls,
      (text) => parseUri(text).pathSegments(),
      (text) => new URL(text).pathname.slice(1).split('/').map(decodedSegment),
    ],
    [
      'check a policy',
      'URL',
      withOrigin((_, index) => `https://shop${index}.example.com`),
      (text) => policy.check(text).length === 0,
      isAllowed,
    ],
    [
      'match a template',
      'URLPattern',
      fresh(urls.map((_, index) => `/shops/${7 * index}/items/teapot-${index}`)),
      (path) => template.match(path).item,
      pattern && ((pathname) => pattern.exec({ pathname }).pathname.groups.item),
    ],
    [
      'decodeComponent',
      'decodeURIComponent',
      fresh(words.map(encodeURIComponent)),
      (text) => decodeComponent(text),
      (text) => decodeURIComponent(text),
    ],
  ];
}

function writingRows({ canonicalizeUri, encodeComponent, parseUri, UriBuilder }, { urls, queried, named, words }) {
  const api = new UriBuilder('https://example.com/api');
  const options = { keepParams: KEPT };
  const keepKnown = (url) => {
    const kept = new URLSearchParams([...url.searchParams].filter(([key]) => KEPT.includes(key)));
    kept.sort();
    Object.assign(url, { search: kept, hash: '' });
  };
  const dropTwo = ({ searchParams }) => {
    searchParams.delete('id');
    searchParams.delete('q');
  };
  return [
    [
      'copyWith',
      'URL',
      urls,
      (text) => parseUri(text).copyWith({ host: 'example.net' }).href,
      (text) =>
        edited(text, (url) => {
          url.hostname = 'example.net';
        }),
    ],
    [
      'setQueryParam',
      'URL',
      named,
      ([text, name]) => UriBuilder.from(text).setQueryParam(name, 'new').toString(),
      ([text, name]) => edited(text, (url) => url.searchParams.set(name, 'new')),
      pairsOf,
    ],
    [
      'removeQuery',
      'URL',
      queried,
      (text) => UriBuilder.from(text).removeQuery('id', 'q').toString(),
      (text) => edited(text, dropTwo),
      pairsOf,
    ],
    [
      'build a link',
      'URL',
      words,
      (q) => api.addSegments('shops', q.length).setQueryFrom({ q, page: 3 }).toString(),
      (q) =>
        edited(`https://example.com/api/shops/${q.length}`, (url) => {
          url.search = new URLSearchParams({ q, page: 3 });
        }),
      pairsOf,
    ],
    [
      'canonicalizeUri',
      'URL',
      queried,
      (text) => canonicalizeUri(text, options),
      (text) => edited(text, keepKnown),
      pairsOf,
    ],
    [
      'encodeComponent',
      'encodeURIComponent',
      words,
      (text) => encodeComponent(text, 'segment'),
      (text) => encodeURIComponent(text),
      decodeURIComponent,
    ],
  ];
}

/** A worker's chores. Half of the inputs of `stripBase` are below its base. */
function workerRows({ resolveUri, stripBase, UriBuilder }, { urls, named, links, withOrigin }) {
  const belowDocs = (text) => {
    const { pathname, search, hash } = new URL(text);
    if (pathname !== '/docs' && !pathname.startsWith('/docs/')) return null;
    return (pathname.slice('/docs'.length) || '/') + search + hash;
  };
  const nextPage =
    (name) =>
    ({ searchParams }) => {
      searchParams.set(name, 'new');
      searchParams.set('page_size', 50);
      searchParams.delete('cursor');
    };
  const addSlash = (url) => {
    const { pathname } = url;
    if (!pathname.endsWith('/')) url.pathname = `${pathname}/`;
  };
  const relativeBase = { relativeBase: true };
  const withoutHosts = links.filter(([, link]) => !/^([^/?#]*:|\/\/)/.test(link));
  return [
    [
      'stripBase',
      'URL',
      withOrigin((origin, index) => (index % 2 ? origin : `${origin}/docs`)),
      (text) => stripBase(text, '/docs'),
      belowDocs,
    ],
    [
      'mergeQuery',
      'URL',
      named,
      ([text, name]) => UriBuilder.from(text).mergeQuery({ [name]: 'new', page_size: 50, cursor: null }).href,
      ([text, name]) => edited(text, nextPage(name)),
      pairsOf,
    ],
    [
      'setTrailingSlash',
      'URL',
      urls,
      (text) => UriBuilder.from(text).setTrailingSlash(true).href,
      (text) => edited(text, addSlash),
    ],
    [
      'resolveUri with relativeBase',
      'URL',
      fresh(withoutHosts.map(([base, link]) => [new URL(base).pathname, link])),
      ([base, link]) => resolveUri(base, link, relativeBase),
      ([base, link]) => new URL(link, `http://a${base}`).href.slice('http://a'.length),
    ],
  ];
}

/** Every result is added to this, so that no work can be optimized away. */
const sink = { total: 0 };

const passOver = (items) => (contender) => () => {
  let total = 0;
  for (let index = 0; index < items.length; index++) total += used(contender(items[index]));
  sink.total += total;
};

/** The milliseconds that one pass takes. */
async function timePass(pass, count, now) {
  const start = await now();
  for (let done = 0; done < count; done++) await pass();
  return ((await now()) - start) / count;
}

/** How many times as fast the first of two passes is as the second. */
export async function medianRatio(passes, rounds, now) {
  const counts = [];
  for (const pass of passes) {
    let count = 1;
    while (count * (await timePass(pass, count, now)) < SAMPLE) count *= 2;
    counts.push(Math.ceil(SAMPLE / (await timePass(pass, count, now))));
  }
  const ratios = [];
  for (let round = 0; round < rounds; round++) {
    const ours = await timePass(passes[0], counts[0], now);
    ratios.push((await timePass(passes[1], counts[1], now)) / ours);
  }
  return ratios.sort((a, b) => a - b)[rounds >> 1];
}

/** A row has no ratio if the runtime lacks its peer. Inputs on which the two standards differ are left out. */
export async function operationSuite({ library, corpus, rounds, now = () => performance.now() }) {
  const inputs = inputsOf(library, corpus);
  const results = [];
  for (const row of [scanningRows, readingRows, writingRows, workerRows].flatMap((rowsOf) => rowsOf(library, inputs))) {
    const [work, peer, items, ours, theirs, meaning = (answer) => answer] = row;
    const agrees = (item) => JSON.stringify(meaning(ours(item))) === JSON.stringify(meaning(theirs(item)));
    const agreed = theirs ? items.filter(agrees) : items;
    if (agreed.length <= 0.9 * items.length) throw new Error(`${work}: the answers differ`);
    results.push({
      work,
      peer,
      ratio: theirs && (await medianRatio([ours, theirs].map(passOver(agreed)), rounds, now)),
    });
  }
  return results;
}

// Cache keys and templates, beside the packages that people use for them.
import normalizeUrl from 'normalize-url';
import { parseTemplate as parsePeerTemplate } from 'url-template';
import { parseTemplate } from '../build/default/template.js';
import { freshText, over, used } from './contenders.js';
import { compare } from './measure.js';

/** normalize-url does more than a cache key may by default. With these it does about the same as `canonicalizeUri`. */
const LIKE_OURS = { stripWWW: false, stripHash: true, removeTrailingSlash: false };
const TEMPLATE = 'https://api.example.com/sites/{host}/pages{/segments*}{?q,page}';

export function entrySuite({ library, corpus, rounds }) {
  const urls = corpus.urls.filter(
    (text) => library.isValidUri(text) && library.isValidHttp(text) && URL.canParse(text),
  );
  const values = urls.map((text, page) => {
    const reference = library.parseUri(text);
    return { host: reference.host, segments: reference.pathSegments(), q: 'green tea', page };
  });
  const [ours, theirs] = [parseTemplate(TEMPLATE), parsePeerTemplate(TEMPLATE)];
  const run = (work, items, tasks) => compare(work, ...over(items, tasks), rounds);
  const keys = {
    uriscan: (text) => used(library.canonicalizeUri(text)),
    'normalize-url': (text) => used(normalizeUrl(text, LIKE_OURS)),
  };
  return [
    ...run('canonicalizeUri', urls.map(freshText), keys),
    ...run(
      'canonicalizeUri, each with a query',
      urls.map((text) => freshText(`${text.split(/[?#]/)[0]}?z=1&utm_source=a&b=2`)),
      keys,
    ),
    ...run('expand a template, parsed once', values, {
      uriscan: (each) => used(ours.expand(each)),
      'url-template': (each) => used(theirs.expand(each)),
    }),
  ];
}

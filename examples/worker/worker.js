// An edge worker in front of a shop. It caches product pages under one key for all spellings of their address, mounts
// a manual under /docs, follows /go?to=… only to our own sites, and logs each request without its secrets.
import { canonicalizeUri, redactUri, stripBase, UriError, uriReference, Validator } from 'uriscan';
import { parseTemplate } from 'uriscan/template';

const product = parseTemplate('/products/{id}');
const KEY_PARAMS = { keepParams: ['colour'] };
const MANUAL = 'https://docs.example.com';

const redirectPolicy = new Validator()
  .allowSchemes('https')
  .allowHosts('example.com', '*.example.com')
  .allowPorts(443)
  .forbidUseOfPassword()
  .forbidPrivateHosts();

/** The address that was checked is the one that is sent, so a browser cannot read it another way. */
function follow(url) {
  const to = url.queryParam('to');
  if (!to) return Response.json({ problems: [{ code: 'missing', message: 'give ?to=ADDRESS' }] }, { status: 400 });
  const target = url.resolve(to);
  const problems = redirectPolicy.check(target);
  return problems.length > 0 ? Response.json({ problems }, { status: 400 }) : Response.redirect(target.href, 302);
}

function route(request, origin) {
  // Browsers send `[`, `|` and a stray `%` as they are, so the address is read forgivingly.
  const url = uriReference(request.url);
  const { path } = url.normalize();
  const { method } = request;
  if (path === '/go') return follow(url);
  if (method !== 'GET' && method !== 'HEAD') return origin.fetch(request);

  // The origin is asked for the key itself, so a parameter that is not in the key cannot change what is cached.
  if (product.match(path))
    return origin.fetch(canonicalizeUri(url, KEY_PARAMS), { method, cf: { cacheEverything: true } });

  const page = stripBase(url, '/docs');
  return page === null ? origin.fetch(request) : origin.fetch(MANUAL + page, { method });
}

export default {
  /** `env.ORIGIN` is a service binding, which gets the requests for every host. Without one, each goes to its own host. */
  async fetch(request, env) {
    let response;
    try {
      response = await route(request, env.ORIGIN ?? globalThis);
    } catch (error) {
      if (!(error instanceof UriError)) throw error;
      response = Response.json({ problems: [{ code: error.code, message: error.message }] }, { status: 400 });
    }
    console.log(JSON.stringify({ method: request.method, url: redactUri(request.url), status: response.status }));
    return response;
  },
};

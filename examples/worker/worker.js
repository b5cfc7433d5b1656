// An edge worker in front of a shop. It caches product pages under one key for all spellings of their address,
// follows /go?to=… only to our own sites, and logs each request without its secrets.
import { canonicalizeUri, redactUri, UriError, uriReference, Validator } from 'uriscan';
import { parseTemplate } from 'uriscan/template';

const product = parseTemplate('/products/{id}{?colour}');
const redirect = parseTemplate('/go{?to}');

const redirectPolicy = new Validator()
  .allowSchemes('https')
  .allowHosts('example.com', '*.example.com')
  .allowPorts(443)
  .forbidUseOfPassword()
  .forbidPrivateHosts();

/** The address that was checked is the one that is sent, so a browser cannot read it another way. */
function follow(request, to = '') {
  const target = uriReference(request.url).resolve(to);
  const problems = redirectPolicy.check(target);
  if (to === '' || problems.length > 0) return Response.json({ problems }, { status: 400 });
  return Response.redirect(target.href, 302);
}

/** The origin is asked for the key itself, so a parameter that is not in the key cannot change what is cached. */
function fetchProduct(request, origin) {
  const cacheKey = canonicalizeUri(request.url, { keepParams: ['colour'] });
  return origin.fetch(new Request(cacheKey, { method: request.method }), { cf: { cacheEverything: true } });
}

function route(request, origin) {
  // Browsers send `[`, `|` and a stray `%` as they are, so the address is read forgivingly.
  const { path, query } = uriReference(request.url).normalize();
  const target = query === null ? path : `${path}?${query}`;
  const going = redirect.match(target);
  if (going) return follow(request, going.to);
  if (product.match(target) && ['GET', 'HEAD'].includes(request.method)) return fetchProduct(request, origin);
  return origin.fetch(request);
}

export default {
  /** `env.ORIGIN` is a service binding. Without one, requests go on to the zone's own origin. */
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

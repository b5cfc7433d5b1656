// examples/worker, written with URL and URLPattern. It gives the same answers to the benchmark's requests, though it knows
// fewer spellings of a secret's name.

const product = new URLPattern({ pathname: '/products/:id' });
const MANUAL = 'https://docs.example.com';
const SECRET = /token|secret|password|signature|^(code|key|sid|session|auth|sig)$/i;

function follow(url) {
  const to = url.searchParams.get('to');
  if (!to) return Response.json({ problems: [{ code: 'missing', message: 'give ?to=ADDRESS' }] }, { status: 400 });
  const { protocol, hostname, port, password, href } = new URL(to, url);
  const isOurs = hostname === 'example.com' || hostname.endsWith('.example.com');
  if (protocol === 'https:' && isOurs && port === '' && password === '') return Response.redirect(href, 302);
  const message = `the host "${hostname}" is not allowed`;
  return Response.json({ problems: [{ code: 'not-allowed', component: 'host', message }] }, { status: 400 });
}

function cacheKey(url) {
  const colours = url.search ? url.searchParams.getAll('colour') : [];
  return (
    url.origin +
    url.pathname +
    (colours.length ? `?${new URLSearchParams(colours.map((each) => ['colour', each]))}` : '')
  );
}

function route(request, url, origin) {
  const { method } = request;
  const { pathname } = url;
  if (pathname === '/go') return follow(url);
  if (method !== 'GET' && method !== 'HEAD') return origin.fetch(request);
  if (product.test({ pathname })) return origin.fetch(cacheKey(url), { method, cf: { cacheEverything: true } });
  if (pathname !== '/docs' && !pathname.startsWith('/docs/')) return origin.fetch(request);
  return origin.fetch(MANUAL + (pathname.slice('/docs'.length) || '/') + url.search, { method });
}

function redacted(url) {
  if (url.search)
    for (const key of [...url.searchParams.keys()]) if (SECRET.test(key)) url.searchParams.set(key, 'REDACTED');
  return url.href;
}

export default {
  async fetch(request, env) {
    const url = new URL(request.url);
    const response = await route(request, url, env.ORIGIN);
    console.log(JSON.stringify({ method: request.method, url: redacted(url), status: response.status }));
    return response;
  },
};

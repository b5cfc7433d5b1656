// An edge worker that checks a request's URL against a policy, and answers with its canonical cache key.
import { UriBuilder, ValidationError, Validator } from 'uriscan';

const policy = new Validator()
  .allowSchemes('https')
  .allowHosts('example.com', '*.example.com')
  .allowPorts(443)
  .forbidUseOfPassword();

/** One key for all spellings of a URL. Normalizing comes first, so that `%75tm_source` and `b=%31` sort and drop alike. */
function cacheKey(url) {
  const normal = policy.validate(url).normalize({ schemeBased: true }).copyWith({ userinfo: null, fragment: null });
  const key = UriBuilder.from(normal).removeQuery('utm_*').sortQuery().finalize();
  return key.copyWith({ query: key.query || null }).href;
}

export default {
  fetch(request) {
    try {
      return Response.json({ cacheKey: cacheKey(request.url) });
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      return Response.json({ problems: error.problems }, { status: 400 });
    }
  },
};

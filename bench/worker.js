// The handler of examples/worker, beside the same handler written with URL and URLPattern. This file runs in every runtime.
import ours from '../examples/worker/worker.js';
import { medianRatio } from './operations.js';
import theirs from './worker-with-url.js';

const REQUESTS = 1000;

/** Of ten requests, three are for products, two for the manual, two for redirects, and three go on as they are. */
const TARGETS = [
  (n) => `/products/${n}`,
  (n) => `/products/teapot-${n}?colour=red&utm_source=letter&utm_campaign=week-${n % 52}`,
  (n) => `/products/${n}?gclid=Cj0KCQ${n}jw&colour=sea-green`,
  (n) => `/docs/brewing/step-${n}`,
  (n) => `/docs/search?q=green+tea&page=${n % 9}`,
  (n) => `/go?to=${encodeURIComponent(`https://blog.example.com/posts/${n}`)}`,
  (n) => `/go?to=${encodeURIComponent(n % 20 < 10 ? `/cart?step=${n % 4}` : `https://other.test/${n}`)}`,
  (n) => `/assets/main.${n.toString(16)}.js`,
  (n) => `/account/reset?user=${n}&token=a1b2c3${n}`,
  () => '/',
];

/** The origin and the log are stand-ins that only note what they are given, so that the handlers alone are timed. */
export async function workerSuite({ rounds, now = () => performance.now() }) {
  const requests = Array.from(
    { length: REQUESTS },
    (_, n) => new Request(`https://shop.example.com${TARGETS[n % TARGETS.length](n)}`),
  );
  const page = new Response(null);
  let asked, logged;
  const fetch = (...given) => {
    asked = given;
    return page;
  };
  const env = { ORIGIN: { fetch } };

  async function answerOf(worker, request) {
    asked = [];
    const response = await worker.fetch(request, env);
    const sent = [response.status, response.headers.get('location'), await response.text()];
    return JSON.stringify([sent, asked.map((each) => each.url ?? each), logged]);
  }

  const passOf = (worker) => async () => {
    for (const request of requests) await worker.fetch(request, env);
  };

  const { log } = console;
  console.log = (line) => {
    logged = line;
  };
  try {
    for (const request of requests)
      if ((await answerOf(ours, request)) !== (await answerOf(theirs, request)))
        throw new Error(`${request.url}: the answers differ`);
    return await medianRatio([passOf(ours), passOf(theirs)], rounds, now);
  } finally {
    console.log = log;
  }
}

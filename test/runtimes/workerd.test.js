import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { folder, output, passed, write } from './expected.js';
import { binaries } from './tools.js';

/** Bundles a worker as Wrangler does, and returns what it answers in workerd to each URL. It has no network. */
async function answers(name, source, urls, conditions = ['workerd', 'worker', 'browser']) {
  const outdir = join(folder, name);
  await build({
    stdin: { contents: source, resolveDir: folder },
    outfile: join(outdir, 'index.js'),
    bundle: true,
    format: 'esm',
    conditions,
    loader: { '.wasm': 'copy' },
  });
  const wasm = readdirSync(outdir).filter((file) => file.endsWith('.wasm'));
  write(
    `${name}/driver.js`,
    `export default { async test(_, { worker }) {
      const ask = async (url) => { const response = await worker.fetch(url); return [response.status, await response.json()]; };
      console.log('ANSWERS' + JSON.stringify(await Promise.all(${JSON.stringify(urls)}.map(ask))));
    } };`,
  );
  const common = 'compatibilityDate = "2025-01-01", globalOutbound = "nowhere"';
  const modules = [
    '(name = "index.js", esModule = embed "index.js")',
    ...wasm.map((file) => `(name = "${file}", wasm = embed "${file}")`),
  ];
  write(
    `${name}/config.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "nowhere", network = (allow = [])),
      (name = "worker", worker = (${common}, modules = [${modules}])),
      (name = "driver", worker = (${common}, modules = [(name = "driver.js", esModule = embed "driver.js")], bindings = [(name = "worker", service = "worker")])),
    ]);`,
  );
  const printed = await output('sh', ['-c', '"$0" test config.capnp 2>&1', binaries.workerd()], outdir);
  return { wasm, responses: JSON.parse(/ANSWERS(.*)/.exec(printed)[1]) };
}

const CONFORMANCE = "import { run } from './by-import.js'; export default { fetch: () => Response.json(run()) };";

test('under the workerd condition, imported modules run during a request', async () => {
  expect((await answers('conformance', CONFORMANCE, ['https://a.test/'])).responses).toEqual([
    [200, passed('wasm-simd')],
  ]);
});

test('without the condition, compiling is refused and the JavaScript engine takes over', async () => {
  expect((await answers('fallback', CONFORMANCE, ['https://a.test/'], [])).responses).toEqual([[200, passed('js')]]);
});

test('the example worker', async () => {
  const urls = [
    'https://WWW.example.com:443/a/../%7eb?z=%2f&%75tm_source=x&a=1',
    'https://example.com?utm_x',
    'https://example.com/?',
    'http://example.com.evil.test/',
    'https://example.com/?a|b',
  ];
  const { wasm, responses } = await answers('example', readFileSync('examples/worker/worker.js', 'utf8'), urls);
  expect(responses).toMatchObject([
    [200, { cacheKey: 'https://www.example.com/~b?a=1&z=%2F' }],
    [200, { cacheKey: 'https://example.com/' }],
    [200, { cacheKey: 'https://example.com/' }],
    [400, { problems: [{ component: 'scheme' }, { component: 'host' }, { component: 'port' }] }],
    [400, { problems: [{ code: 'syntax', component: 'query' }] }],
  ]);
  expect(wasm).toEqual([expect.stringMatching(/^reference/)]);
});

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
      const ask = async (url) => { const response = await worker.fetch(url, { redirect: 'manual' }); return [response.status, response.headers.get('location') ?? (await response.json())]; };
      console.log('ANSWERS' + JSON.stringify(await Promise.all(${JSON.stringify(urls)}.map(ask))));
    } };`,
  );
  write(`${name}/origin.js`, 'export default { fetch: ({ url }) => Response.json({ origin: url }) };');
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
      (name = "worker", worker = (${common}, modules = [${modules}], bindings = [(name = "ORIGIN", service = "origin")])),
      (name = "origin", worker = (${common}, modules = [(name = "origin.js", esModule = embed "origin.js")])),
      (name = "driver", worker = (${common}, modules = [(name = "driver.js", esModule = embed "driver.js")], bindings = [(name = "worker", service = "worker")])),
    ]);`,
  );
  const printed = await output('sh', ['-c', '"$0" test config.capnp 2>&1', binaries.workerd()], outdir);
  return { wasm, printed, responses: JSON.parse(/ANSWERS(.*)/.exec(printed)[1]) };
}

const CONFORMANCE =
  "import { run } from './by-import.js'; export default { fetch: async () => Response.json(await run()) };";

test('under the workerd condition, imported modules run during a request', async () => {
  expect((await answers('conformance', CONFORMANCE, ['https://a.test/'])).responses).toEqual([
    [200, passed('wasm-simd')],
  ]);
});

test('without the condition, compiling is refused and the JavaScript engine takes over', async () => {
  expect((await answers('fallback', CONFORMANCE, ['https://a.test/'], [])).responses).toEqual([[200, passed('js')]]);
});

test('the example worker', async () => {
  const go = (to) => `https://shop.example.com/go?to=${encodeURIComponent(to)}`;
  const cases = [
    [
      'https://SHOP.example.com:443/products/%37?utm_source=x&a[]=1&colour=red|blue',
      200,
      { origin: 'https://shop.example.com/products/7?colour=red%7Cblue' },
    ],
    [
      'https://shop.example.com/cart?a[]=100%&token=s3cr3t',
      200,
      { origin: 'https://shop.example.com/cart?a[]=100%&token=s3cr3t' },
    ],
    [go('/cart?a=1'), 302, 'https://shop.example.com/cart?a=1'],
    [go('https://blog.example.com/'), 302, 'https://blog.example.com/'],
    [go('/\\evil.test'), 302, 'https://shop.example.com/%5Cevil.test'],
    [go('//evil.test'), 400, { problems: [{ component: 'host' }] }],
    [go('https://example.com\\@evil.test/'), 400, { problems: [{ code: 'ERR_URI_SYNTAX' }] }],
    [go('https://0x7f.1/'), 400, { problems: [{ code: 'not-allowed' }, { code: 'private-host' }] }],
  ];
  const { wasm, printed, responses } = await answers(
    'example',
    readFileSync('examples/worker/worker.js', 'utf8'),
    cases.map(([url]) => url),
  );
  expect(responses).toMatchObject(cases.map(([, ...answer]) => answer));
  expect(printed).toContain(
    '{"method":"GET","url":"https://shop.example.com/cart?a[]=100%&token=REDACTED","status":200}',
  );
  expect(wasm).toEqual([expect.stringMatching(/^reference/)]);
});

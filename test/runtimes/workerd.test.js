import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { folder, output, passed, write } from './expected.js';
import { binaries } from './tools.js';

/** Bundles a worker as Wrangler does, with a driver that asks it for each URL. It has no network, but FILES has its folder. */
async function prepare(name, source, urls, { conditions = ['workerd', 'worker', 'browser'], flags = [] } = {}) {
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
  const common = `compatibilityDate = "2025-01-01", compatibilityFlags = ${JSON.stringify(flags)}, globalOutbound = "nowhere"`;
  const modules = [
    '(name = "index.js", esModule = embed "index.js")',
    ...wasm.map((file) => `(name = "${file}", wasm = embed "${file}")`),
  ];
  write(
    `${name}/config.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "nowhere", network = (allow = [])),
      (name = "files", disk = (path = ".")),
      (name = "worker", worker = (${common}, modules = [${modules}], bindings = [(name = "ORIGIN", service = "origin"), (name = "FILES", service = "files")])),
      (name = "origin", worker = (${common}, modules = [(name = "origin.js", esModule = embed "origin.js")])),
      (name = "driver", worker = (${common}, modules = [(name = "driver.js", esModule = embed "driver.js")], bindings = [(name = "worker", service = "worker")])),
    ]);`,
  );
  return { outdir, wasm };
}

const responsesIn = (printed) => JSON.parse(/ANSWERS(.*)/.exec(printed)[1]);

async function answers(...worker) {
  const { outdir, wasm } = await prepare(...worker);
  const printed = await output('sh', ['-c', '"$0" test config.capnp 2>&1', binaries.workerd()], outdir);
  return { wasm, printed, responses: responsesIn(printed) };
}

const CONFORMANCE =
  "import { run } from './by-import.js'; export default { fetch: async () => Response.json(await run()) };";

test.each([[[]], [['nodejs_compat', 'enable_nodejs_process_v2']]])(
  'under the workerd condition and the flags %j, imported modules run during a request',
  async (flags) => {
    expect((await answers('conformance', CONFORMANCE, ['https://a.test/'], { flags })).responses).toEqual([
      [200, passed('wasm-simd')],
    ]);
  },
);

test('without the condition, compiling is refused and the JavaScript engine takes over', async () => {
  expect((await answers('fallback', CONFORMANCE, ['https://a.test/'], { conditions: [] })).responses).toEqual([
    [200, passed('js')],
  ]);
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
    ['https://shop.example.com/docs/a/../b?q=%7e', 200, { origin: 'https://docs.example.com/b?q=%7e' }],
    ['https://shop.example.com/docs//evil.test', 200, { origin: 'https://docs.example.com//evil.test' }],
    ['https://shop.example.com/docs-old', 200, { origin: 'https://shop.example.com/docs-old' }],
    ['https://shop.example.com/docs/%2e%2e/admin', 200, { origin: 'https://shop.example.com/admin' }],
    ['https://shop.example.com/go', 400, { problems: [{ code: 'missing' }] }],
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

// workerd does not enforce a Worker's 128 MB by itself. So this is the peak of the whole process, which Linux keeps.
describe.runIf(process.platform === 'linux')('a slow reader of a gzipped log of 300 MB', () => {
  const ROWS = 2_030_000;
  const READER = `import { scanLogStream } from 'uriscan/logs';
    export default { async fetch({ url }, { FILES }) {
      const { pathname } = new URL(url);
      const response = await FILES.fetch('http://files/log.gz');
      const source = pathname === '/whole' ? [new Uint8Array(await response.arrayBuffer())] : response.body;
      let rows = 0;
      for await (const table of scanLogStream(source, { fields: ['status'] })) {
        // The first wait is long enough for a reader that runs ahead to take in all.
        await scheduler.wait(rows === 0 ? 3000 : 2);
        rows += table.length;
      }
      return Response.json(rows);
    } };`;

  function* log(rows) {
    const line = (row) =>
      `192.0.2.${row % 251} - - [04/May/2026:10:00:01 +0000] "GET /teas/${row} HTTP/1.1" 200 512 "-" "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0"\n`;
    for (let first = 0; first < rows; first += 1000)
      yield Array.from({ length: 1000 }, (_, row) => line(first + row)).join('');
  }

  async function peakBytes(path, rows) {
    const { outdir } = await prepare(`slow-${path}`, READER, [`https://a.test/${path}`]);
    await pipeline(log(rows), createGzip({ level: 1 }), createWriteStream(join(outdir, 'log.gz')));
    const child = spawn('sh', ['-c', 'exec "$0" test config.capnp 2>&1', binaries.workerd()], { cwd: outdir });
    let peak = 0;
    const watch = setInterval(() => {
      const [, kibibytes = 0] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8')) ?? [];
      peak = Math.max(peak, 1024 * kibibytes);
    }, 10);
    const [printed] = await Promise.all([text(child.stdout), once(child, 'exit').finally(() => clearInterval(watch))]);
    expect(responsesIn(printed)).toEqual([[200, rows]]);
    return peak;
  }

  test.each(['stream', 'whole'])('takes less than half of 128 MB more than for 1,000 rows: %s', async (path) => {
    const [small, large] = [await peakBytes(path, 1000), await peakBytes(path, ROWS)];
    expect(large - small).toBeLessThan(64e6);
  });
});

import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { folder, passed, write } from './expected.js';
import { launchChromium, onPath, serve } from './tools.js';

const entry = write('page.js', "import { run } from './by-import.js'; globalThis.result = run();");
const read = (name) => readFileSync(join(folder, name), 'utf8');

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function resultOf(files, headers) {
  const server = await serve(
    { '/': '<!doctype html><script type="module" src="/page.js"></script>', ...files },
    headers,
  );
  const page = await browser.newPage();
  try {
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    await Promise.race([page.goto(server.origin), failed]);
    return await page.evaluate(() => globalThis.result);
  } finally {
    await page.close();
    server.close();
  }
}

/** The single file, with no bundler. */
const plain = (use) => ({
  '/uriscan.js': read('node_modules/uriscan/build/uriscan.min.js'),
  ...Object.fromEntries(
    ['report.js', 'cases.js', 'check.js', 'log-cases.js', 'check-log.js'].map((name) => [`/${name}`, read(name)]),
  ),
  '/run.js': `import * as all from './uriscan.js'; import { report } from './report.js'; report(all).then(${use});`,
});
const inPage = {
  ...plain('globalThis.settle'),
  '/page.js': "globalThis.result = new Promise((settle) => { globalThis.settle = settle; import('./run.js'); });",
};

test('a page with a plain module script', async () => {
  expect(await resultOf(inPage)).toEqual(passed('wasm-simd'));
});

test('a Web Worker', async () => {
  const page = `const worker = new Worker('/run.js', { type: 'module' });
    globalThis.result = new Promise((resolve, reject) => Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }));`;
  expect(await resultOf({ ...plain('postMessage'), '/page.js': page })).toEqual(passed('wasm-simd'));
});

test.each([
  ["'self'", 'js'],
  ["'self' 'wasm-unsafe-eval'", 'wasm-simd'],
])('under script-src %s the engine is %s', async (sources, engine) => {
  expect(await resultOf(inPage, { 'content-security-policy': `default-src 'none'; script-src ${sources}` })).toEqual(
    passed(engine),
  );
});

const bundled = async (conditions) =>
  (await esbuild({ entryPoints: [entry], bundle: true, minify: true, write: false, conditions })).outputFiles[0].text;

test('bundled by esbuild', async () => {
  expect(await resultOf({ '/page.js': await bundled() })).toEqual(passed('wasm-simd'));
});

test.each(['react-native', 'edge-light', 'uriscan-js'])(
  'bundled for %s, it never mentions WebAssembly',
  async (condition) => {
    const code = await bundled([condition]);
    expect(code).not.toMatch(/WebAssembly/);
    expect(await resultOf({ '/page.js': code })).toEqual(passed('js'));
  },
);

test('bundled by Vite', async () => {
  write('index.html', '<script type="module" src="./page.js"></script>');
  const { output } = await vite({ root: folder, configFile: false, logLevel: 'warn', build: { write: false } });
  const files = output.map(({ fileName, code, source }) => [
    fileName === 'index.html' ? '/' : `/${fileName}`,
    code ?? source,
  ]);
  expect(await resultOf(Object.fromEntries(files))).toEqual(passed('wasm-simd'));
});

test('Firefox', async () => {
  const profile = mkdtempSync(join(folder, 'firefox-'));
  // Every request that is not for loopback goes to a proxy on a closed port of loopback.
  const settings = {
    'network.proxy.type': 1,
    'network.proxy.socks': '127.0.0.1',
    'network.proxy.socks_port': 1,
    'network.proxy.socks5_remote_dns': true,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'browser.dom.window.dump.enabled': true,
  };
  writeFileSync(
    join(profile, 'user.js'),
    Object.entries(settings)
      .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
      .join(''),
  );
  const page =
    '<!doctype html><script type="module">import "/page.js"; dump("RESULT" + JSON.stringify(await globalThis.result) + "END");</script>';
  const server = await serve({ '/': page, '/page.js': await bundled() });
  const program = process.env.FIREFOX ?? onPath('firefox-esr', 'firefox');
  const firefox = spawn(program, ['--headless', '--no-remote', '--profile', profile, server.origin], {
    env: { PATH: process.env.PATH, HOME: profile },
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let printed = '';
  firefox.stdout.on('data', (chunk) => {
    printed += chunk;
  });
  try {
    await vi.waitFor(() => expect(printed).toContain('END'), { timeout: 200_000, interval: 200 });
    expect(JSON.parse(/RESULT(.*)END/.exec(printed)[1])).toEqual(passed('wasm-simd'));
  } finally {
    process.kill(-firefox.pid, 'SIGKILL');
    server.close();
  }
});

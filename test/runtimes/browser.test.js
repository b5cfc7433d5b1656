import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folder, passed, write } from './expected.js';
import { launchChromium, serve } from './tools.js';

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
  ...Object.fromEntries(['report.js', 'cases.js', 'check.js'].map((name) => [`/${name}`, read(name)])),
  '/run.js': `import * as all from './uriscan.js'; import { report } from './report.js'; ${use}(report(all, all));`,
});
const inPage = { ...plain('globalThis.result = '), '/page.js': "import './run.js';" };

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

import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { BUNDLE } from './support/engine.js';

async function bundleOf(statement, minify = false) {
  const { outputFiles } = await build({
    stdin: { contents: statement, resolveDir: BUNDLE },
    bundle: true,
    format: 'esm',
    minify,
    write: false,
  });
  return outputFiles[0].text;
}

const EVERYTHING = ['index', 'bulk', 'logs', 'template', 'domain', 'schemes', 'grammar', 'ajv', 'compat']
  .map((entry) => `export * from './${entry}.js';`)
  .join('');

test('a program that imports only parseUri does not bundle the rest', async () => {
  const [small, whole] = await Promise.all([bundleOf("export { parseUri } from './index.js';"), bundleOf(EVERYTHING)]);
  for (const word of [
    'addCredentials',
    'allowSchemes',
    'segment-nz',
    'geturl',
    'addSpans',
    'addGroups',
    'fbclid',
    'REDACTED',
    'fe80',
    'TemplateError',
    'haproxy',
    'tldts',
    'isbot',
  ])
    expect([word, whole.includes(word), small.includes(word)]).toEqual([word, true, false]);
});

test('only a program that reads a stream bundles the inflater, and none the deflater beside it', async () => {
  const [small, whole] = await Promise.all([bundleOf("export { scanLog } from './logs.js';"), bundleOf(EVERYTHING)]);
  expect([/crcTable/.test(whole), /crcTable/.test(small), /longest_match/.test(whole)]).toEqual([true, false, false]);
});

test("the library needs nothing of Node's, of the command's, or of the network", async () => {
  expect(await bundleOf(EVERYTHING)).not.toMatch(
    /["']node:|commander|csv-parse|import\.meta|\bfetch\(|(?<!globalThis\.)\bBuffer\b/,
  );
});

test.each([
  ['template', 6500],
  ['grammar', 6000],
])('uriscan/%s shares a file with the scanner, and bundles none of it', async (entry, limit) => {
  expect(gzipSync(await bundleOf(`export * from './${entry}.js';`, true), { level: 9 }).length).toBeLessThan(limit);
});

test('the entries export these names, and no others', async () => {
  const names = async (entry) =>
    Object.keys(await import(`${BUNDLE}/${entry}.js`))
      .sort()
      .join(' ');
  expect(await names('index')).toBe(
    'IdnaError IriReference ResolutionError SECRET_PARAMS TRACKING_PARAMS UriBuilder UriError UriLimitError UriReference UriSyntaxError ValidationError Validator ' +
      'addressKind canonicalizeUri decodeComponent encodeComponent engine iriReference isValidHttp isValidIri isValidUri normalizeIri normalizeUri parseIri parseUri ' +
      'redactUri resolveIri resolveUri stripBase toIri toUri tryParseIri tryParseUri uriReference urlparse',
  );
  expect(
    await Promise.all(['bulk', 'logs', 'template', 'domain', 'schemes', 'grammar', 'ajv', 'compat'].map(names)),
  ).toEqual([
    'UriTable findUris scanLines scanStream',
    'LogTable detectLog queryLog redactLog scanLog scanLogStream summarizeLog',
    'TemplateError parseTemplate',
    'isSameSite publicSuffix registrableDomain subdomain',
    'fromFilePath parseDataUri parseMailto parseUrn toFilePath',
    'compose formatPatterns matches parseRule pattern patterns',
    'formats uriResolver',
    'default equal escapeComponent normalize parse resolve resolveComponent resolveComponents serialize unescapeComponent',
  ]);
});

test('nothing is made at import, and text is parsed without TextEncoder and TextDecoder', () => {
  const entries = ['index', 'bulk', 'logs', 'template', 'schemes', 'domain', 'grammar', 'ajv', 'compat'].map(
    (entry) => `${pathToFileURL(BUNDLE)}/${entry}.js`,
  );
  const script = `
    const { WebAssembly: real } = globalThis;
    await import('tldts');
    for (const name of ['TextEncoder', 'TextDecoder', 'Buffer']) delete globalThis[name];
    Object.defineProperty(globalThis, 'WebAssembly', { configurable: true, get() { console.log('too early'); } });
    const all = {};
    for (const entry of ${JSON.stringify(entries)}) Object.assign(all, await import(entry));
    Object.defineProperty(globalThis, 'WebAssembly', { value: real });
    console.log(all.parseIri('//例/🚀?é').query, all.isValidUri('/\\ud800'), all.uriReference(Uint8Array.of(47, 195, 169, 255)).path, all.scanLog('{"url":"/é"}').text(0));`;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })).toBe(
    'é false /%C3%A9%FF /é\n',
  );
});

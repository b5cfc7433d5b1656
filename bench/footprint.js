// What the library costs before it does any work: bytes in a bundle, and time to the first parse.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ENTRIES } from '../scripts/bundle.js';
import { rowsOf } from './measure.js';
import { ENVIRONMENT, NODE } from './timing.js';

/** A project in which both libraries are found by name, as users find them. */
export function linkedProject(folder) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/uriscan'));
  symlinkSync(resolve('bench/node_modules/fast-uri'), join(folder, 'node_modules/fast-uri'));
  return folder;
}

/** The heading and the rows of a table. */
export async function bundleSizes(project) {
  const { BUNDLER_NAMES, bundleOf, gzippedSize } = await import('../test/runtimes/bundlers.js');
  const three = 'parseUri, normalizeUri, resolveUri';
  const allOf = async (entry) => {
    const from = entry === 'index' ? 'uriscan' : `uriscan/${entry}`;
    const names = Object.keys(await import(`../build/default/${entry}.js`)).filter((name) => name !== 'default');
    return [`All of \`${from}\``, names.join(), { from }];
  };
  const programs = [
    ['Three functions, for a browser', three],
    ['Three functions, with WebAssembly alone', three, { conditions: ['uriscan-wasm'] }],
    ['Three functions, with the JavaScript engine alone', three, { conditions: ['uriscan-js'] }],
    ['Three functions, for workerd, with the .wasm', three, { conditions: ['workerd'] }],
    ['Three functions of fast-uri', 'parse, normalize, resolve', { from: 'fast-uri' }],
    ...['resolveUri', 'isValidUri', 'redactUri', 'encodeComponent'].map((name) => [`\`${name}\``, name]),
    ...(await Promise.all(['index', ...ENTRIES].map(allOf))),
  ];
  const rows = [];
  for (const [title, names, options] of programs) {
    const sizes = [];
    for (const bundler of BUNDLER_NAMES)
      sizes.push(gzippedSize(await bundleOf(bundler, project, names, options), project));
    rows.push([title, ...sizes.map((size) => `${(size / 1000).toFixed(1)} kB`)]);
  }
  return [['Bundle', ...BUNDLER_NAMES], rows];
}

export function firstParse(project, rounds) {
  const scripts = {
    uriscan: "(await import('uriscan')).parseUri",
    'fast-uri': "(await import('fast-uri')).default.parse",
  };
  const samples = { uriscan: [], 'fast-uri': [] };
  for (const [name, parse] of Object.entries(scripts)) {
    writeFileSync(
      join(project, `${name}.mjs`),
      `const start = performance.now(); const { host } = ${parse}('https://example.com/a'); const end = performance.now(); console.log(host && end - start);`,
    );
  }
  for (let round = 0; round < 5 * rounds; round++) {
    for (const name of Object.keys(scripts))
      samples[name].push(
        1e6 * execFileSync(NODE, [`${name}.mjs`], { cwd: project, env: ENVIRONMENT, encoding: 'utf8' }),
      );
  }
  return rowsOf('import and first parse', samples);
}

// A program, bundled for production by each of three bundlers with their default settings.
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build as esbuild } from 'esbuild';
import { defaultClientConditions, build as vite } from 'vite';
import webpack from 'webpack';

/** A worker's platform takes its .wasm files as they are, so they stay imports. */
const WASM = /\.wasm$/;

/** Each gives the code of the bundle. `conditions` are set as docs/runtimes.md says. */
const BUNDLERS = {
  async esbuild(entry, conditions) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, external: ['*.wasm'] };
    return (await esbuild({ entryPoints: [entry], conditions, ...options })).outputFiles[0].text;
  },

  async Vite(entry, conditions = []) {
    const { output } = await vite({
      root: join(entry, '..'),
      configFile: false,
      logLevel: 'warn',
      resolve: { conditions: [...conditions, ...defaultClientConditions] },
      build: { write: false, rolldownOptions: { input: entry, external: WASM, makeAbsoluteExternalsRelative: false } },
    });
    return output.map(({ code }) => code).join('');
  },

  async webpack(entry, conditions = []) {
    const path = join(entry, '..');
    const stats = await promisify(webpack)({
      mode: 'production',
      entry,
      resolve: { conditionNames: [...conditions, '...'] },
      output: { path, filename: 'bundle.js', module: true },
      experiments: { outputModule: true },
      externals: WASM,
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return readFileSync(join(path, 'bundle.js'), 'utf8');
  },
};

export const BUNDLER_NAMES = Object.keys(BUNDLERS);

/** Bundles a program that imports `names` and keeps them in `globalThis.used`. `project` has the package installed. */
export function bundleOf(bundler, project, names, { from = 'uriscan', conditions } = {}) {
  const entry = join(mkdtempSync(join(project, 'bundle-')), 'main.mjs');
  writeFileSync(entry, `import { ${names} } from '${from}'; globalThis.used = [${names}];`);
  return BUNDLERS[bundler](entry, conditions);
}

/** The gzipped bytes of a bundle, and of each .wasm file that it imports. */
export function gzippedSize(code, project) {
  const imported = Array.from(code.matchAll(/["`]\.\/(\w+\.wasm)["`]/g), ([, name]) =>
    readFileSync(join(project, 'node_modules/uriscan/build/workerd', name)),
  );
  return [code, ...imported].reduce((size, file) => size + gzipSync(file, { level: 9 }).length, 0);
}

// Bundles src/ into build/: the library once for each engine, one file for a <script>, and the command.
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const LIBRARY_ENTRIES = {
  index: 'src/index.ts',
  bulk: 'src/bulk/index.ts',
  grammar: 'src/grammar/index.ts',
  ajv: 'src/ajv.ts',
};

/** Points `#engine` at one of src/scanner/engines/, and leaves .wasm files as imports beside the bundle. */
function enginePlugin(engine, outdir) {
  return {
    name: 'engine',
    setup(bundler) {
      bundler.onResolve({ filter: /^#engine$/ }, () => ({ path: resolve(`src/scanner/engines/${engine}.ts`) }));
      bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => {
        return { path: `./${basename(path)}`, external: true, sideEffects: false };
      });
    },
  };
}

async function bundleFor(engine, outdir, options) {
  const { metafile } = await build({
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // Inlines the layout's constants, and leaves the code readable in a stack trace.
    minifySyntax: true,
    legalComments: 'none',
    metafile: true,
    outdir,
    plugins: [enginePlugin(engine, outdir)],
    ...options,
  });
  return Object.keys(metafile.inputs);
}

/** Returns the paths of all the files that went in. */
export async function bundle() {
  const library = { entryPoints: LIBRARY_ENTRIES, splitting: true };
  const inputs = await Promise.all([
    bundleFor('automatic', 'build/default', library),
    bundleFor('workerd', 'build/workerd', library),
    bundleFor('javascript', 'build/js', library),
  ]);
  return inputs.flat();
}

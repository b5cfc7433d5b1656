import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The gzipped bytes of a program that is bundled and minified as a user would do it, with any .wasm beside it. */
export async function bundleSize(contents, resolveDir, conditions) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    outdir: 'out',
    loader: { '.wasm': 'copy' },
    conditions,
  });
  return outputFiles.reduce((size, file) => size + gzipSync(file.contents, { level: 9 }).length, 0);
}

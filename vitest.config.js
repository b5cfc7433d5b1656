import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** The whole suite, against the bundles of one engine. */
function project(name, bundle, sources) {
  return {
    resolve: {
      alias: [
        { find: /^uriscan$/, replacement: resolve(`build/${bundle}/index.js`) },
        { find: /^uriscan\/(\w+)$/, replacement: resolve(`build/${bundle}/$1.js`) },
        { find: /^#engine\/(\w+)$/, replacement: resolve(`src/scanner/engines/${sources}/$1.ts`) },
      ],
    },
    test: {
      name,
      env: { URISCAN_TEST_ENGINE: name },
      include: ['test/**/*.test.js'],
      exclude: ['test/runtimes/**'],
      setupFiles: ['test/support/seed.js'],
      server: { deps: { external: [/\/build\//] } },
      testTimeout: 120_000,
    },
  };
}

export default defineConfig({
  test: { maxWorkers: 2, projects: [project('wasm-simd', 'default', 'automatic'), project('js', 'js', 'javascript')] },
});

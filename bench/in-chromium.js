import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { launchChromium, serve } from '../test/runtimes/tools.js';
import { sourceWithoutSimd } from './library.js';

/** Without these, a page's clock ticks only ten times a millisecond. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

export async function inChromium(corpus, rounds) {
  const { outputFiles } = await build({ entryPoints: ['bench/suites.js'], bundle: true, format: 'esm', write: false });
  const files = {
    '/': '',
    '/suites.js': outputFiles[0].text,
    '/uriscan.js': readFileSync('build/uriscan.min.js'),
    '/plain.js': sourceWithoutSimd(),
  };
  const server = await serve(files, ISOLATED);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(server.origin);
    const rows = await page.evaluate(
      async (given) =>
        (await import('/suites.js')).mainSuite({
          ...given,
          library: await import('/uriscan.js'),
          plain: await import('/plain.js'),
        }),
      { corpus, rounds },
    );
    return { version: browser.version(), rows };
  } finally {
    await browser.close();
    server.close();
  }
}

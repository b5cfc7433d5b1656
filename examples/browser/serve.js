// Serves this folder on loopback, with its scripts bundled, and opens it in a terminal session.
import { spawn } from 'node:child_process';
import { context } from 'esbuild';

const folder = 'examples/browser';
const entryPoints = ['inspector', 'log-view', 'log-worker'].map((name) => `${folder}/${name}.js`);
const bundler = await context({ entryPoints, bundle: true, format: 'esm', outdir: `${folder}/bundled`, write: false });
const { port } = await bundler.serve({ servedir: folder, host: '127.0.0.1', port: Number(process.env.PORT ?? 0) });
const address = `http://127.0.0.1:${port}/`;
console.log(`The page is at ${address} (Ctrl-C stops the server)`);

if (process.stdout.isTTY) {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform] ?? 'xdg-open';
  spawn(opener, [address], { stdio: 'ignore' }).on('error', () => console.log('Open it in a browser.'));
}

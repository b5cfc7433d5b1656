// Takes the README's picture of examples/browser: node test/runtimes/screenshot.js
import { readdirSync, readFileSync } from 'node:fs';
import { launchChromium, serve } from './tools.js';

const [path = 'docs/browser.png', width = '1200'] = process.argv.slice(2);
const files = Object.fromEntries(
  readdirSync('examples/browser').map((name) => [`/${name}`, readFileSync(`examples/browser/${name}`)]),
);
const server = await serve({ ...files, '/uriscan.min.js': readFileSync('build/uriscan.min.js') });
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: Number(width), height: 600 } });
await page.goto(`${server.origin}/index.html`);
const log = readFileSync('examples/access.log', 'utf8');
const buffer = Buffer.from(log.replace('q=oolong', 'q=oolong|assam') + log.repeat(9999));
await page.setInputFiles('#file', { name: 'access.log', mimeType: 'text/plain', buffer });
await page.waitForSelector('#results');
await page.screenshot({ path, fullPage: true });
await browser.close();
server.close();

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchChromium } from './tools.js';

const LOG = readFileSync('examples/access.log', 'utf8');
const MARKUP = '<img/src=x>';

let server;
let address;
let browser;
let page;

beforeAll(async () => {
  server = spawn(process.execPath, ['examples/browser/serve.js'], { stdio: ['pipe', 'pipe', 'inherit'] });
  [address] = /http:\S+/.exec(await once(server.stdout, 'data'));
  browser = await launchChromium();
});
afterAll(async () => {
  server?.kill();
  await browser?.close();
});
beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 360, height: 740 } });
  await page.goto(address);
  return () => page.close();
});

const texts = (selector) => page.locator(selector).allTextContents();
const fitsWidth = () => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

async function type(text) {
  await page.keyboard.press('Tab');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type(text);
}

test('by keyboard: parts are coloured in place, and the forms stand beside those of URL', async () => {
  await type('//u@É:1/a/../%7e?q#f');
  await type('s://b/');
  expect(await texts('#coloured span[class]')).toEqual(['u', 'É', '1', '/a/../%7e', 'q', 'f']);
  expect(await texts('#coloured')).toEqual(['//u@É:1/a/../%7e?q#f']);
  expect(await texts('#forms tbody td:nth-of-type(1)')).toEqual([
    '//u@É:1/~?q#f',
    's://u@É:1/%7e?q#f',
    '//u@xn--9ca:1/a/../%7e?q#f',
    '//u@É:1/a/../~?q#f',
  ]);
  expect((await texts('#forms tbody td:nth-of-type(2)'))[0]).toBe('refused');
  await page.keyboard.press('Tab');
  expect(await page.evaluate(() => document.activeElement.id)).toBe('file');
});

test('an error is marked where it is, and input stays text', async () => {
  const text = `http://a/${'b'.repeat(80)}${MARKUP}`;
  await type(text);
  expect([await texts('#coloured'), await texts('mark')]).toEqual([[text], ['<']]);
  expect(await page.textContent('#verdict')).toMatch(/"<" is not allowed in the path.*index 89/);
  expect([await page.locator('img').count(), await fitsWidth()]).toEqual([0, true]);
});

test('a dropped log gives charts, invalid rows and throughput, and the page keeps drawing', async () => {
  const frames = await page.evaluate(
    async ([log, markup]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File([log.replace('/cart', `/${markup}`), ...Array(99).fill(new Blob([log.repeat(100)]))], `${markup}.log`),
      );
      dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
      let count = 0;
      for (; document.getElementById('results').hidden; count++) await new Promise(requestAnimationFrame);
      return count;
    },
    [LOG, MARKUP],
  );
  expect(frames).toBeGreaterThan(1);
  expect(await page.textContent('#summary')).toMatch(/237,624 rows, 1 invalid.*MB\/s/);
  expect((await texts('#paths li'))[0]).toBe('/49,505');
  expect((await texts('#hosts li span'))[0]).toBe('shop.example.com');
  expect(await texts('#invalid li')).toEqual([expect.stringMatching(/^Line 12: .*<img/)]);
  expect([await page.locator('img').count(), await fitsWidth()]).toEqual([0, true]);
});

test.each([
  ['gzipped', gzipSync('http://a/\nhttp://a/b')],
  ['UTF-16', Buffer.from('\ufeffhttp://a/\r\nhttp://a/b', 'utf16le')],
])('a chosen list that is %s', async (_, buffer) => {
  await page.setInputFiles('#file', { name: 'list', mimeType: 'application/octet-stream', buffer });
  await page.waitForSelector('#results');
  expect(await texts('#hosts li')).toEqual(['a2']);
});

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchChromium, startExamplePage } from './tools.js';

const LOG = readFileSync('examples/access.log', 'utf8');
const MARKUP = '<img/src=x>';

let server;
let address;
let browser;
let page;

beforeAll(async () => {
  ({ server, address } = await startExamplePage());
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
  expect(await page.textContent('#summary')).toMatch(/format combined: 237,624 rows, 1 invalid.*MB\/s/);
  expect((await texts('#routes li'))[0]).toBe('/49,505');
  expect((await texts('#sites li span'))[0]).toBe('example.com');
  expect(await texts('#invalid li')).toEqual([expect.stringMatching(/^Line 12: .*<img/)]);
  expect([await page.locator('img').count(), await fitsWidth()]).toEqual([0, true]);
});

test.each([
  ['gzipped', gzipSync('http://a/\nhttp://a/b')],
  ['a CSV', Buffer.from('n,url\n1,http://a/\n2,"http://a/b,c"')],
  ['UTF-16', Buffer.from('\ufeffhttp://a/\r\nhttp://a/b', 'utf16le')],
])('a chosen list that is %s', async (_, buffer) => {
  await page.setInputFiles('#file', { name: 'list', mimeType: 'application/octet-stream', buffer });
  await page.waitForSelector('#results');
  expect(await texts('#sites li')).toEqual(['a2']);
});

test('the sample log has a chart, routes and sites, and can be narrowed to a status', async () => {
  await page.click('#sample');
  await page.waitForSelector('#results');
  expect([await page.locator('#chart div').count(), await page.textContent('#timeline-title')]).toEqual([
    48,
    expect.stringMatching(/each hour/),
  ]);
  expect([await texts('#routes li span'), await texts('#sites li span')]).toEqual([
    expect.arrayContaining(['/orders/{id}', '/']),
    ['example.com', 'example.org'],
  ]);
  await page.selectOption('#status', '4xx');
  await page.waitForSelector('#results');
  expect([(await texts('#routes li span')).sort(), await page.inputValue('#status'), await fitsWidth()]).toEqual([
    ['/teas/rooibos', '/wp-login.php'],
    '4xx',
    true,
  ]);
});

test('a file that is no log says so', async () => {
  await page.setInputFiles('#file', { name: 'x', mimeType: 'text/plain', buffer: Buffer.from('10:00 GET /a 200') });
  await page.getByText('could not be read: cannot tell the format').waitFor();
});

import { expect, test } from 'vitest';
import { columnsOf } from '../cases/check-log.js';
import { hrefsOf, streamed } from './read.js';

/** Whole, and a byte at a time. */
async function expectRead(input, expected) {
  const [, ...fields] = Object.keys(expected);
  for (const chunks of [[input], Array.from(Buffer.from(input), (byte) => Uint8Array.of(byte))])
    expect(columnsOf(await streamed(chunks, { fields }), ['href', ...fields])).toEqual(expected);
}

test.each([
  ['link text,"Page\ntitle",url,note\nx,y,/a,z\n'],
  ['"a,b";"c\r\n\r\nd";url\r\n/x;/y;/a\r\n'],
  ['Links of May\n\n"say ""url""","a\nb",url\n/x,/y,/a\n'],
])('a header is split as its rows are: %j', (input) => expectRead(input, { href: ['/a'] }));

test.each([
  ['in another order', 'status,url\n404,/b\n'],
  ['with a column more, and a byte-order mark', '\ufeffnote,status,URL\nx,404,/b\n'],
  ['that is the same', 'url,status\n/b,404\n'],
])('a header %s tells the columns of the rows below it', (_, rest) =>
  expectRead(`url,status\n/a,200\n${rest}`, { href: ['/a', '/b'], status: ['200', '404'] }),
);

test('a row that has the name of a column in another is a row', () => {
  expect(hrefsOf('url,note\n/a,url\n/b,note\n')).toEqual(['/a', '/b']);
});

test('a CRLF in a cell is kept, wherever a chunk ends', () =>
  expectRead('url,note\r\n/a,"x\r\ny\rz"\r\n/b,w\r\n', { href: ['/a', '/b'], note: ['x\r\ny\rz', 'w'] }));

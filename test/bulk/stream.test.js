import { Readable } from 'node:stream';
import fc from 'fast-check';
import { scanLines, scanStream } from 'uriscan/bulk';
import { expect, test, vi } from 'vitest';
import { anything, cutInto } from '../support/arbitraries.js';
import { logLine, rowsOf } from './rows.js';

async function streamed(source, options) {
  const tables = [];
  for await (const table of scanStream(source, options)) tables.push(table);
  return tables.flatMap(rowsOf);
}

test('however a stream is cut into chunks, the rows are the same', async () => {
  const piece = fc.oneof(
    anything,
    anything.map((target) => logLine(`GET ${target} HTTP/1.1`)),
    fc.constantFrom('\n', '\r', '\r\n', '\r\n', ' ', '\ufeff', '\n#'),
  );
  const options = fc.record({ format: fc.constantFrom('lines', 'uri-list', 'access-log', 'text'), iri: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(piece), fc.array(fc.nat()), options, async (pieces, places, given) => {
      const bytes = Buffer.from(pieces.join(''));
      expect(await streamed(cutInto(bytes, places), given)).toEqual(rowsOf(scanLines(bytes, given)));
    }),
  );
});

test('chunks of one unit, of text or in a buffer that is reused', async () => {
  const text = '\ufeffa🚀\r\n\r\rb\n\r\nc';
  function* reused() {
    const buffer = new Uint8Array(1);
    for (const byte of Buffer.from(text)) yield buffer.fill(byte);
  }
  const expected = [
    [1, 'invalid', 'a🚀'],
    [4, 'valid', 'b'],
    [6, 'valid', 'c'],
  ];
  expect([await streamed(reused()), await streamed(text.split(''))]).toEqual([expected, expected]);
});

test('Node streams and web streams', async () => {
  const expected = [
    [1, 'valid', 'ab'],
    [2, 'valid', 'c'],
  ];
  expect(await streamed(Readable.from([Buffer.from('a'), Buffer.from('b\nc')]))).toEqual(expected);
  expect(await streamed(new Blob(['ab\nc']).stream())).toEqual(expected);
});

test('leaving early cancels a web stream, and its failure is passed on', async () => {
  const cancel = vi.fn();
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue('a\n'), cancel });
  for await (const _ of scanStream(endless)) break;
  expect([cancel.mock.calls.length, endless.locked]).toEqual([1, false]);
  await expect(
    streamed(new ReadableStream({ pull: (controller) => controller.error(new Error('gone')) })),
  ).rejects.toThrow('gone');
});

test('a line above the limit is reported, and the rest is read', async () => {
  const chunks = ['a\n', ...Array(65).fill(Buffer.alloc(1 << 20, 'x')), '\r', '\nb'];
  expect(await streamed(chunks)).toEqual([
    [1, 'valid', 'a'],
    [2, 'invalid', ''],
    [3, 'valid', 'b'],
  ]);
});

test('a source of another type is refused at once', () => {
  for (const source of ['a', Buffer.from('a'), null, {}]) expect(() => scanStream(source)).toThrow(TypeError);
});

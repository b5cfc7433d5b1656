// A Node stream of a file is read in larger chunks than its default.
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { queryLog } from 'uriscan/logs';
import { afterAll, expect, test } from 'vitest';

const LINES = 30_000;
const log = Buffer.from(Array.from({ length: LINES }, (_, line) => `/é/${'a'.repeat(70)}?${line}\n`).join(''));
const folder = mkdtempSync(join(tmpdir(), 'uriscan-'));
const path = join(folder, 'list');
writeFileSync(path, log);
afterAll(() => rmSync(folder, { recursive: true }));

/** Checks that every line came once, and returns the size of the stream's reads. */
async function readSizeOf(stream) {
  const { rows } = await queryLog(stream, { measures: ['count', 'distinct:query', 'distinct:path'] });
  expect(rows).toEqual([{ count: LINES, 'distinct:query': LINES, 'distinct:path': 1 }]);
  return stream.readableHighWaterMark;
}

test.each([
  [{}, 1 << 19],
  [{ encoding: 'utf8' }, 1 << 19],
  [{ highWaterMark: 5000 }, 5000],
])('with %j, reads have %d bytes', async (options, size) => {
  expect(await readSizeOf(createReadStream(path, options))).toBe(size);
});

test('what is buffered already is not lost', async () => {
  const stream = createReadStream(path);
  await once(stream, 'readable');
  await readSizeOf(stream);
});

test.each([false, true])('what a file system gives at once is not lost, with a listener: %s', async (listens) => {
  let position = 0;
  const fs = {
    read(_fd, buffer, offset, length, _position, done) {
      const count = log.copy(buffer, offset, position, position + length);
      position += count;
      done(null, count, buffer);
    },
    close: (_fd, done) => done(),
  };
  const stream = createReadStream('', { fd: 99, fs });
  // A stream starts to read only after its first turn.
  await setImmediate();
  let heard = 0;
  if (listens) stream.on('data', ({ length }) => (heard += length));
  expect([await readSizeOf(stream), heard]).toEqual(listens ? [1 << 16, log.length] : [1 << 19, 0]);
});

test('a missing file rejects with its error', async () => {
  await expect(queryLog(createReadStream(join(folder, 'missing')), {})).rejects.toMatchObject({ code: 'ENOENT' });
});

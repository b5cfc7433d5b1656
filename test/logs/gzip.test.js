// The one reader of gzip, over each of its inflaters.
import { PassThrough } from 'node:stream';
import { setTimeout as wait } from 'node:timers/promises';
import { constants, crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { queryLog, scanLogStream } from 'uriscan/logs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { gunzip } from '../../src/logs/read/unpack/gzip.ts';

const pathsOf = (count) => Array.from({ length: count }, (_, index) => `/${(index * 7919) % 100_003}`);
const textOf = (paths) => paths.map((path) => `${path}\n`).join('');
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const flipped = (bytes, index) =>
  Buffer.from(bytes).fill(bytes.at(index) ^ 1, bytes.length + index, bytes.length + index + 1);

/** All in one buffer, as a file gives them. */
function* chunksOf(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let start = 0; start < bytes.length; start += size) yield buffer.subarray(0, bytes.copy(buffer, 0, start));
}

async function outcomeOf(source) {
  const paths = [];
  try {
    for await (const table of scanLogStream(source))
      for (let row = 0; row < table.length; row++) paths.push(table.text(row));
  } catch ({ code, message }) {
    return { text: textOf(paths), code, message };
  }
  return { text: textOf(paths) };
}

/** Every optional part of a header (RFC 1952 §2.3.1). */
function withFullHeader(text) {
  const header = join([0x1f, 0x8b, 8, 0x1e, 0, 0, 0, 0, 0, 3], [4, 0, 65, 0, 0, 0], 'a.log\0', 'a comment\0');
  const words = new Uint8Array(Uint32Array.of(crc32(header), crc32(text), text.length).buffer);
  return join(header, words.subarray(0, 2), deflateRawSync(text), words.subarray(4));
}

describe.each(["Node's zlib", 'the portable inflater'])('with %s', (inflater) => {
  beforeEach(() => {
    if (inflater !== "Node's zlib") vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  });
  afterEach(() => vi.restoreAllMocks());

  describe.each([
    [3, [1, 7, 1000]],
    [12_000, [4099, 1 << 20]],
  ])('members of %i lines', (count, sizes) => {
    const text = textOf(pathsOf(count));
    const member = gzipSync(text);
    const WRONG = 'the gzip data is damaged: its checksum or its length is wrong';
    test.each([
      ['two', join(member, member), 2],
      ['an empty one between', join(member, gzipSync(''), member), 2],
      ['padding after each', join(member, Buffer.alloc(99), member, [0]), 2],
      ['a line that spans two', join(gzipSync(text.slice(0, 4)), gzipSync(text.slice(4))), 1],
      ['a full header', join(withFullHeader(text), member), 2],
      ['junk after', join(member, 'j'), 1, 'there is more data after the end of the gzip data'],
      ['junk after padding', join(member, [0, 0], 'junk'), 1, 'there is more data after the end of the gzip data'],
      ['a cut in a header', join(member, withFullHeader(text).subarray(0, 18)), 1, 'the gzip data is cut off'],
      [
        'a cut in the data',
        gzipSync(`${text}/cut`, { finishFlush: constants.Z_SYNC_FLUSH }),
        1,
        'the gzip data is cut off',
      ],
      ['a cut in the trailer', member.subarray(0, -1), 1, 'the gzip data is cut off'],
      ['a wrong checksum', flipped(member, -8), 1, WRONG],
      ['a wrong length', flipped(member, -4), 1, WRONG],
      ['a bad block', join(member, member.subarray(0, 10), [0xff]), 1, 'the gzip data is damaged: invalid block type'],
      [
        'reserved flags',
        join(member, Buffer.from(member).fill(0x20, 3, 4)),
        1,
        'the gzip data is damaged: unknown flags in a header',
      ],
    ])('%s', async (_, bytes, times, message) => {
      for (const size of sizes) {
        expect(await outcomeOf(chunksOf(bytes, size))).toEqual({
          text: text.repeat(times),
          ...(message && { code: 'ERR_URI_FORMAT', message }),
        });
      }
    });
  });

  test('a question about damaged data has no answer', async () => {
    await expect(queryLog(flipped(gzipSync('/a\n'), -8), {})).rejects.toThrow(/checksum/);
  });

  test("the source's own error comes as it is", async () => {
    const source = function* () {
      yield gzipSync('/a\n').subarray(0, 12);
      throw new Error('the disk is gone');
    };
    expect((await outcomeOf(source())).message).toBe('the disk is gone');
  });

  test('small members do not make a table each', async () => {
    // With the clock at rest, no member seems to come late.
    vi.spyOn(Date, 'now').mockReturnValue(0);
    let tables = 0;
    for await (const _ of scanLogStream([Buffer.concat(Array(1000).fill(gzipSync('/a\n')))])) tables++;
    expect(tables).toBeLessThan(100);
  });

  test('one small chunk is inflated no further than it is read', { tags: ['huge'] }, async () => {
    const chunks = gunzip([gzipSync(Buffer.alloc(48 << 20, '/a\n'), { level: 1 })]);
    const before = process.memoryUsage().arrayBuffers;
    expect((await chunks.next()).value.length).toBeLessThanOrEqual(1 << 20);
    await wait(100);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(16 << 20);
    await chunks.return();
  });

  test('the source is not read ahead of a loop that waits', async () => {
    const packed = gzipSync(textOf(pathsOf(100_000)), { level: 0 });
    let taken = 0;
    const source = async function* () {
      for (const chunk of chunksOf(packed, 1 << 16)) {
        taken++;
        yield chunk;
      }
    };
    for await (const _ of scanLogStream(source())) {
      await wait(50);
      break;
    }
    expect(taken).toBeLessThanOrEqual(3);
  });

  describe.each([50, 30_000])('a source that stalls after %i lines', (count) => {
    const start = gzipSync(textOf(pathsOf(count)), { finishFlush: constants.Z_SYNC_FLUSH });
    const SOURCES = {
      'a web stream'() {
        const cancel = vi.fn();
        const source = new ReadableStream({ start: (controller) => controller.enqueue(start), cancel });
        return [source, () => cancel.mock.calls.length > 0];
      },
      'a Node stream'() {
        const source = new PassThrough();
        source.write(start);
        return [source, () => source.destroyed];
      },
    };

    describe.each(Object.keys(SOURCES))('as %s', (kind) => {
      test('gives its rows, and is closed by a break', async () => {
        const [source, isClosed] = SOURCES[kind]();
        let rows = 0;
        for await (const table of scanLogStream(source, { format: 'lines' })) {
          rows += table.length;
          if (rows === count) break;
        }
        expect(isClosed()).toBe(true);
      });

      test.each([(abort) => abort(), (abort) => setTimeout(abort, 20)])('is closed by %s', async (when) => {
        const [source, isClosed] = SOURCES[kind]();
        const controller = new AbortController();
        const onProgress = ({ read }) => read === count && when(() => controller.abort(new Error('enough')));
        await expect(queryLog(source, { format: 'lines', signal: controller.signal, onProgress })).rejects.toThrow(
          'enough',
        );
        expect(isClosed()).toBe(true);
      });
    });

    test('is closed by a break while a part of a line is held', async () => {
      const cancel = vi.fn();
      const source = new ReadableStream({
        start(controller) {
          controller.enqueue(join(gzipSync('/first'), gzipSync(`\n${textOf(pathsOf(count))}/part`)));
        },
        cancel,
      });
      for await (const _ of scanLogStream(source, { format: 'lines' })) break;
      expect(cancel).toHaveBeenCalled();
    });
  });
});

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { detectLog, scanLog } from 'uriscan/logs';
import { describe, expect, test } from 'vitest';
import { columnsOf, optionsOf } from '../cases/check-log.js';
import { uriscan } from '../cli/run.js';
import { FIELDS, streamed } from './read.js';

const CASES = ['logs', 'more-logs'].flatMap((name) => JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8')));

describe.each(CASES)('$name', (each) => {
  const names = Object.keys(each.expect);
  const options = optionsOf(each);

  test('whole, byte by byte, gzipped, and as UTF-16 with CRLF', async () => {
    expect(columnsOf([scanLog(each.input, options)], names)).toEqual(each.expect);
    const sources = [
      Array.from(Buffer.from(each.input), (byte) => Uint8Array.of(byte)),
      [gzipSync(each.input)],
      [Buffer.from(`\ufeff${each.input.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ];
    for (const source of sources) expect(columnsOf(await streamed(source, options), names)).toEqual(each.expect);
  });

  test('the format string that detection gives reads the same', () => {
    const { logFormat } = detectLog(each.input, each.options);
    const all = [...FIELDS, 'duration_ms'];
    const read = (more) => columnsOf([scanLog(each.input, { ...options, fields: all, ...more })], ['href', ...all]);
    expect(read({ logFormat: logFormat ?? undefined })).toEqual(read({}));
  });

  test.concurrent('through the command', { tags: ['huge'] }, async () => {
    const { logFormat, field } = options;
    const flags = [...(logFormat ? ['--log-format', logFormat] : []), ...(field ? ['--field', field] : [])];
    const { stdout, code } = await uriscan(['export', '--columns', names.join(), ...flags], {
      input: each.input,
    });
    const rows = stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
    const given = Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name]?.toString() ?? null)]));
    expect([given, code]).toEqual([each.expect, 0]);
  });
});

// The field locators against JSON.parse and csv-parse. `npm run fuzz` runs these for much longer.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { UriError } from 'uriscan';
import { scanLog } from 'uriscan/logs';
import { expect, test } from 'vitest';
import { columnsOf } from '../cases/check-log.js';
import { cutInto } from '../support/arbitraries.js';
import { FIELDS, streamed } from './read.js';

const PIECES = [...'a"\\/{}[]:,;|-é🚀\t\n\r \x01', '\\"', '""', '\\\\', '"a":', 'x'.repeat(29)];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 9 }).map((pieces) => pieces.join(''));
const places = fc.array(fc.nat(), { maxLength: 4 });
const runs = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) });

const trimmed = (value) => value.replace(/^[ \t]+|[ \t]+$/g, '');
const orNull = (value) => (value === '' || value === '-' ? null : value);

/** Whole, and cut into chunks anywhere. */
async function expectColumns(input, options, cuts, expected) {
  expect(columnsOf([scanLog(input, options)], options.fields)).toEqual(expected);
  expect(columnsOf(await streamed(cutInto(Buffer.from(input), cuts), options), options.fields)).toEqual(expected);
}

const key = fc.oneof(fc.constantFrom('a', 'b', 'a', 'b', 'ab', 'é"'), text);
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text.map((each) => `<${each}>`),
    fc.constantFrom(1, -2.5e30, true, null),
    tie('record'),
    fc.array(tie('value'), { maxLength: 3 }),
  ),
  record: fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
}));
const PATHS = ['a', 'b', 'é"', 'a.b', 'a.b.a', 'b.0', 'b.1.a', 'a.0.0'];

function lookUp(value, path) {
  const found = path.split('.').reduce((at, name) => (at && typeof at === 'object' ? at[name] : undefined), value);
  if (Array.isArray(found))
    return found.length === 0 ? null : found.length === 1 && typeof found[0] === 'string' ? found[0] : 'array';
  return found === undefined || typeof found === 'object' ? null : `${found}`;
}

/** The same JSON, with its letters escaped or its tokens spaced out. */
const SPELLINGS = [
  JSON.stringify,
  (value) =>
    JSON.stringify(value).replace(/\\.|[bé\ud800-\udfff]/g, (found) =>
      found.length > 1 ? found : `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
  (value) =>
    JSON.stringify(value, null, 1)
      .replaceAll('\n', '')
      .replace(/"(?:[^"\\]|\\.)*"/g, '$& '),
];

test('JSON lines and arrays give what JSON.parse gives', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(record, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(...SPELLINGS),
      fc.boolean(),
      places,
      async (records, spell, isArray, cuts) => {
        const lines = records.map(spell);
        const options = { format: isArray ? 'json' : 'jsonl', field: 'a', fields: PATHS };
        const input = isArray ? `[${lines.join(',\n')}]` : lines.join('\n');
        const expected = Object.fromEntries(
          PATHS.map((path) => [path, lines.map((line) => lookUp(JSON.parse(line), path))]),
        );
        for (const tables of [[scanLog(input, options)], await streamed(cutInto(Buffer.from(input), cuts), options)]) {
          const found = Object.entries(columnsOf(tables, PATHS)).map(([path, values]) => [
            path,
            values.map((value) => (value?.[0] === '[' && Array.isArray(JSON.parse(value)) ? 'array' : value)),
          ]);
          expect(Object.fromEntries(found)).toEqual(expected);
        }
      },
    ),
    runs(0.4),
  ));

test('a JSON record that is cut anywhere is never read', () =>
  fc.assert(
    fc.property(record, fc.nat(), (value, place) => {
      const line = JSON.stringify({ url: '/a', value });
      const table = scanLog(`${line.slice(0, 1 + (place % (line.length - 1)))}\n${line}`, {
        format: 'jsonl',
        field: 'url',
      });
      expect([table.status(0), table.error(0) !== null, table.text(1)]).toEqual(['missing', true, '/a']);
    }),
    runs(0.4),
  ));

test('tables give what csv-parse gives', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 4 }),
      fc.constantFrom(',', ';', '|'),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      places,
      async (rows, delimiter, end, quotesAll, cuts) => {
        const cell = (value) => (quotesAll || /[",;|\t\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
        const input = [['url', 'a', 'b', 'c'], ...rows.map((row) => ['/', ...row])]
          .map((row) => row.map(cell).join(delimiter))
          .join(end);
        const records = parse(input, { delimiter, columns: true });
        const fields = ['a', 'b', 'c'];
        await expectColumns(
          input,
          { format: 'csv', fields },
          cuts,
          Object.fromEntries(fields.map((name) => [name, records.map((each) => orNull(trimmed(each[name])))])),
        );
      },
    ),
    runs(0.4),
  ));

const hexEscaped = (value) =>
  value.replace(/["\\]|[^ -\uffff]/g, (found) => `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`);
const WRITERS = {
  jsonl: [{}, (a, b) => JSON.stringify({ a, url: '/', b })],
  csv: [{}, (a, b) => `a,url,b\n"${a.replaceAll('"', '""')}",/,"${b.replaceAll('"', '""')}"`],
  logfmt: [{}, (a, b) => `a=${JSON.stringify(a)} url=/ b=${JSON.stringify(b)}`],
  'access-log': [{ logFormat: '"$a" $uri "$b"' }, (a, b) => `"${hexEscaped(a)}" / "${JSON.stringify(b).slice(1, -1)}"`],
};

test.each(Object.keys(WRITERS))('%s: each kind of byte at each place across two blocks of 64', (format) => {
  const [options, write] = WRITERS[format];
  for (const piece of PIECES) {
    const values = Array.from({ length: 135 }, (_, place) => `<${'p'.repeat(place)}${piece}${piece}>`);
    const input = values.map((value) => write(value, `<${piece}>`)).join('\n');
    expect(columnsOf([scanLog(input, { ...options, format, fields: ['a', 'b'] })], ['a', 'b'])).toEqual({
      a: values,
      b: values.map(() => `<${piece}>`),
    });
  }
});

test('a damaged log gives rows or a UriError, and the same rows for any choice of fields', () => {
  const cases = JSON.parse(readFileSync('test/cases/logs.json', 'utf8'));
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', '<', '>', '=', '#', '%', '&', '\0', '\\u', ...PIECES));
  fc.assert(
    fc.property(fc.constantFrom(...cases), fc.array(edit, { maxLength: 5 }), ({ input, options }, edits) => {
      const damaged = edits.reduce(
        (now, [place, cut, piece]) => now.slice(0, place % now.length) + piece + now.slice((place % now.length) + cut),
        input,
      );
      const read = (fields) => {
        try {
          return columnsOf([scanLog(damaged, { ...options, fields })], ['href', ...fields]).href;
        } catch (error) {
          if (!(error instanceof UriError)) throw error;
          return error.message;
        }
      };
      expect(read(FIELDS)).toEqual(read([]));
    }),
    runs(0.6),
  );
});

// The direction of imports, as docs/development.md gives it.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** A place may import its own files, and those of the places before it. */
const PLACES = [
  /^(assembly\/shared|build\/scanner)\//,
  /^src\/(errors\.|messages\.|ambient\.)/,
  /^src\/scanner\//,
  /^src\/transform\//,
  /^src\/reference\//,
  /^src\/(validator|grammar|edge|template|domain|schemes|compat|ajv)\/|^src\/index\./,
  /^src\/bytes\//,
  /^src\/bulk\//,
  /^src\/logs\/formats\//,
  /^src\/logs\/read\//,
  /^src\/logs\/detect\//,
  /^src\/logs\/query\//,
  /^src\/logs\/run\//,
  /^src\/logs\/(table|edit|redact)\//,
  /^src\/logs\//,
  /^src\/cli\//,
];
const rankOf = (path) => PLACES.findIndex((place) => place.test(path));

function importsIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:^(?:import|export|\}).* from |import\()'([^']+)'/gm)].map(
        ([, name]) => ({
          file,
          target: name[0] === '.' ? posix.join(posix.dirname(file), name) : name,
          isLocal: name[0] === '.',
        }),
      ),
    );
}

test('a place imports only the places before it', () => {
  const local = importsIn('src').filter(({ isLocal }) => isLocal);
  expect(local.length).toBeGreaterThan(100);
  expect(local.filter(({ file, target }) => rankOf(target) < 0 || rankOf(target) > rankOf(file))).toEqual([]);
});

test('so does a place in the engine, and no module imports another', () => {
  const places = [
    'shared',
    'bytes',
    'uri',
    'tally',
    'lines',
    'export',
    'logs/batch',
    'logs/columns',
    'logs/records',
    'modules',
  ];
  const rank = (path) => places.findIndex((place) => path.startsWith(`assembly/${place}/`));
  const all = importsIn('assembly');
  expect(all.length).toBeGreaterThan(100);
  expect(
    all.filter(({ file, target }) => rank(target) < 0 || rank(target) > rank(file) || target.includes('/modules/')),
  ).toEqual([]);
});

test("only the command imports Node's modules", () => {
  const users = importsIn('src').filter(({ target }) => target.startsWith('node:'));
  expect(new Set(users.map(({ file }) => file.split('/')[1]))).toEqual(new Set(['cli']));
});

test('what both compilers read imports nothing else', () => {
  expect(importsIn('assembly/shared').filter(({ target }) => !target.startsWith('assembly/shared/'))).toEqual([]);
});

test('no two files of the reader of logs import each other', () => {
  const pairs = importsIn('src/logs').map(({ file, target }) => [file, target.replace(/\.js$/, '.ts')]);
  expect(pairs.filter(([file, target]) => pairs.some((other) => other[0] === target && other[1] === file))).toEqual([]);
});

test("the command asks rows by name, and knows neither a plan nor the engine's columns", () => {
  const users = importsIn('src/cli').filter(({ target }) => /^assembly\/shared\/(layout|plan|columns)/.test(target));
  // These two name a component by its number, to have it repaired.
  expect(users.map(({ file }) => file).sort()).toEqual(['src/cli/commands/join.ts', 'src/cli/jobs/edit.ts']);
});

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENGINE } from './support/engine.js';

test.skipIf(ENGINE === 'js')("the public types hold in a user's strict project", () => {
  const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--types', ''];
  const { stdout, status } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...flags, 'test/types/usage.ts'],
    { encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test('every public name and member has a hover text', () => {
  const read = (path) => readFileSync(path, 'utf8');
  const entries = Object.values(JSON.parse(read('package.json')).exports).flatMap(({ types }) => types?.default ?? []);
  const exported = entries.flatMap((path) => [
    ...read(path).matchAll(/^export (?:type )?\{(.*?)\}|^export (?:declare )?\w+ (\w+)/gm),
  ]);
  // The base class of both kinds of reference is public through them.
  const names = new Set([
    'Reference',
    ...exported.flatMap(([, list, name]) => name ?? list.replaceAll('type ', '').match(/\w+/g) ?? []),
  ]);
  const bare = [];
  for (const file of readdirSync('build/types/src', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    let owner;
    read(`build/types/src/${file}`)
      .split('\n')
      .forEach((line, index, lines) => {
        const declared = /^export (?:declare )?(?:abstract )?(?:class|interface|function|const|type) (\w+)/.exec(
          line,
        )?.[1];
        if (/^\S/.test(line)) owner = names.has(declared) ? declared : undefined;
        const member = declared ?? /^ {4}(?:(?:readonly|static|get) )*([\w'~[\].-]+)\??[(:<]/.exec(line)?.[1];
        if (owner && member && !lines[index - 1]?.endsWith('*/')) bare.push(declared ?? `${owner}.${member}`);
      });
  }
  expect([names.size > 70, bare.join(' ')]).toEqual([true, '']);
});

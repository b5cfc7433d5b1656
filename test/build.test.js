import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withImports } from '../scripts/build.js';

const MODULES = readdirSync('assembly/modules');
const dependentsOf = (file) => MODULES.filter((module) => withImports(`assembly/modules/${module}`).has(file));

test.each([
  ['assembly/logs/columns/folds.ts', ['logs.ts']],
  ['assembly/bytes/calendar.ts', ['export.ts', 'logs.ts']],
  ['assembly/uri/ip-literal.ts', ['lines.ts', 'logs.ts', 'reference.ts']],
])('an edit of %s rebuilds only %j', (file, modules) => {
  expect(dependentsOf(file)).toEqual(modules);
});

test('an edit of any AssemblyScript file rebuilds some module', () => {
  const files = readdirSync('assembly', { recursive: true }).filter((name) => name.endsWith('.ts'));
  expect(files.filter((name) => dependentsOf(`assembly/${name.replaceAll('\\', '/')}`).length === 0)).toEqual([]);
});

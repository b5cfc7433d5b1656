import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folder, output, tarball, write } from './expected.js';
import { binaries } from './tools.js';

async function expectWorking(project) {
  expect(await output(join(project, 'node_modules/.bin/uriscan'), ['cut', '-d', 'http://a/'], project)).toBe('a\n');
  expect(await output(process.execPath, ['-p', "require('uriscan').parseUri('//a').host"], project)).toBe('a\n');
}

test('the packed file gives a library and a command', () => expectWorking(folder));

test('a git URL gives a library and a command', async () => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const repository = join(folder, 'repository');
  const files = await output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], '.');
  for (const file of files.split('\0').filter(Boolean)) {
    mkdirSync(dirname(join(repository, file)), { recursive: true });
    cpSync(file, join(repository, file));
  }
  await output(
    'sh',
    ['-c', 'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm all'],
    repository,
  );
  const project = join(folder, 'from-git');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await output('npm', ['install', '--silent', `git+file://${repository}`], project);
  await expectWorking(project);
});

test('publint', async () => {
  expect(await output(binaries.script('publint'), ['--strict', tarball])).toContain('All good');
});

test('are-the-types-wrong, for a package that is ESM only', async () => {
  await expect(
    output(binaries.script('attw'), ['--profile', 'esm-only', '--no-definitely-typed', tarball]),
  ).resolves.toContain('uriscan/bulk');
});

test("the types hold in a user's strict project", async () => {
  write(
    'typed.ts',
    `import type { StandardSchemaV1 } from '${resolve('node_modules/@standard-schema/spec/dist/index.js')}';
    import type { Options } from '${resolve('node_modules/ajv/dist/ajv.js')}';
    import { parseIri, parseUri, resolveUri, type IriReference, type UriReference, Validator } from 'uriscan';
    import { formats, uriResolver } from 'uriscan/ajv';
    import { scanStream } from 'uriscan/bulk';
    import { matches, patterns } from 'uriscan/grammar';
    export const options: Options = { formats, uriResolver };
    export const schema: StandardSchemaV1<unknown, UriReference> = new Validator();
    export const iri: IriReference = parseIri(resolveUri(new URL('a:b'), parseUri('c'))).normalize();
    export const tables = scanStream(new Blob([patterns.URI_reference]).stream(), { format: 'access-log' });
    // @ts-expect-error: a part is read-only
    iri.host = 'a';
    // @ts-expect-error: there is no such rule
    matches('a', 'nope');`,
  );
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--types', ''];
  expect(
    await output(resolve('node_modules/.bin/tsc'), [...flags, 'typed.ts']).catch((error) => error.stdout || `${error}`),
  ).toBe('');
});

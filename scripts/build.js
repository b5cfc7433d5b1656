// Builds build/. A step is skipped when nothing that goes into it has changed.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';

const COMPILER_INPUTS = ['asconfig.json', 'scripts/compile-scanner.js', 'package-lock.json'];
const PACKAGE_INPUTS = [
  ...COMPILER_INPUTS,
  'assembly',
  'src',
  'scripts',
  'package.json',
  'tsconfig.json',
  'tsconfig.types.json',
];

function filesIn(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

/** An AssemblyScript file, and all that it imports, directly or not. */
export function withImports(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/ from '(\.[^']*?)(?:\.js)?';/g))
    withImports(posix.join(posix.dirname(file), `${path}.ts`), found);
  return found;
}

/** Runs those of the steps that are stale, all in one call. A step's stamp holds the digest of its inputs. */
async function runStale(steps, run) {
  const stale = steps.flatMap(({ name, inputs, outputs }) => {
    const hash = createHash('sha256');
    for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
    const [stamp, digest] = [`build/${name}.stamp`, hash.digest('hex')];
    const isFresh = [stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === digest;
    return isFresh ? [] : [{ name, outputs, stamp, digest }];
  });
  if (stale.length === 0) return;
  const names = stale.map(({ name }) => name);
  console.error(`Building: ${names.join(', ')}`);
  for (const path of stale.flatMap(({ stamp, outputs }) => [stamp, ...outputs]))
    rmSync(path, { recursive: true, force: true });
  await run(names);
  for (const { stamp, digest } of stale) writeFileSync(stamp, digest);
}

function moduleStep(file) {
  const name = basename(file, '.ts');
  return {
    name,
    inputs: [...withImports(`assembly/modules/${file}`), ...COMPILER_INPUTS],
    outputs: ['wasm', 'hex.js', 'plain.wasm', 'plain.js'].map((ending) => `build/scanner/${name}.${ending}`),
  };
}

/** The bundles hold other packages' code, so their licences ship beside them. */
function writeNotices(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    // The loader has no licence file of its own. It is part of AssemblyScript, which has.
    const home = name === '@assemblyscript/loader' ? 'node_modules/assemblyscript' : folder;
    const texts = readdirSync(home).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const licences = texts.map((file) => readFileSync(join(home, file), 'utf8').trim());
    // This one gives its licences at the top of its code.
    if (name === 'xz-decompress')
      licences.push(readFileSync(join(home, 'dist/package/xz-decompress.js'), 'utf8').split('*/')[0]);
    // This one has zlib's licence only in its source map.
    if (name === 'pako') {
      const { sourcesContent } = JSON.parse(readFileSync(join(home, 'dist/pako.mjs.map'), 'utf8'));
      licences.push(/^\/\/ \(C\) 1995.*?source distribution\.$/ms.exec(sourcesContent.join('\n'))[0]);
    }
    if (licences.length === 0) throw new Error(`${name} is bundled, and has no licence file`);
    return [`${name} ${version} (${license})`, ...licences].join('\n\n');
  });
  writeFileSync('build/THIRD-PARTY-NOTICES.txt', `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

export async function build() {
  const modules = readdirSync('assembly/modules')
    .filter((file) => file.endsWith('.ts'))
    .map(moduleStep);
  await runStale(modules, async (names) => (await import('./compile-scanner.js')).compileModules(names));
  const outputs = ['default', 'workerd', 'js', 'wasm', 'cli', 'types', 'uriscan.min.js', 'uriscan.1'].map(
    (name) => `build/${name}`,
  );
  await runStale([{ name: 'package', inputs: PACKAGE_INPUTS, outputs }], async () => {
    writeNotices(await (await import('./bundle.js')).bundle());
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
      stdio: ['ignore', 2, 2],
    });
    await (await import('./commonjs.js')).writeCommonJs(filesIn);
    writeFileSync('build/uriscan.1', execFileSync(process.execPath, ['build/cli/main.js', 'man']));
  });
}

// Compiles assembly/modules/ to build/scanner/: each module as SIMD WebAssembly, as its hexadecimal digits, and as plain JavaScript.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import asc from 'assemblyscript/asc';

/** wasm2js is done before V8 has optimized it, which takes twice as long as its work. Set so, an unknown flag is no error. */
const BASELINE_ONLY = "data:text/javascript,import v8 from 'node:v8'; v8.setFlagsFromString('--liftoff-only');";

async function compile(entry, target, ...flags) {
  const { error, stderr } = await asc.main([entry, '--config', 'asconfig.json', '--target', target, ...flags]);
  if (error) throw new Error(`${entry} (${target}): ${error.message}\n${stderr}`);
}

/** wasm2js declares every view of memory and every Math function, and a minifier may not drop them. */
function withoutUnused(source) {
  return source.replace(/^ +(?:var )?(HEAP\w+|Math_\w+) = .*\n/gm, (line, name) =>
    new RegExp(`\\b${name}\\b(?! = )`).test(source) ? line : '',
  );
}

/** wasm2js makes one instance at import. Wrapped in a function, its output makes one at each call instead. */
async function toJavaScript(stem) {
  const wasm2js = fileURLToPath(import.meta.resolve('binaryen/bin/wasm2js'));
  // It writes a file, since nobody reads a pipe while this process compiles.
  await promisify(execFile)(process.execPath, [
    '--import',
    BASELINE_ONLY,
    wasm2js,
    '-O3',
    `${stem}.plain.wasm`,
    '-o',
    `${stem}.plain.js`,
  ]);
  const source = readFileSync(`${stem}.plain.js`, 'utf8');
  const exportsStart = source.indexOf('\nexport var ');
  if (exportsStart < 0 || !source.includes('var retasmFunc') || /^import /m.test(source)) {
    throw new Error(`wasm2js wrote ${stem}.plain.js in a form that this script does not know`);
  }
  const body = withoutUnused(source.slice(0, exportsStart));
  writeFileSync(`${stem}.plain.js`, `export default function create() {\n${body}\nreturn retasmFunc;\n}\n`);
}

/** The plain builds come first, so that wasm2js has another core while the rest are compiled. */
export async function compileModules(names) {
  mkdirSync('build/scanner', { recursive: true });
  const modules = names.map((name) => [name, `assembly/modules/${name}.ts`, `build/scanner/${name}`]);
  const translations = [];
  for (const [, entry, stem] of modules) {
    await compile(entry, 'plain', '--outFile', `${stem}.plain.wasm`, '--textFile', `${stem}.plain.wat`);
    translations.push(toJavaScript(stem));
  }
  for (const [name, entry, stem] of modules) {
    // Every bundle has this module, whose hot calls are marked for inlining by hand.
    const size = name === 'reference' ? ['--shrinkLevel', '2', '--converge'] : [];
    await compile(entry, 'simd', ...size, '--outFile', `${stem}.wasm`, '--textFile', `${stem}.wat`);
    // Base64 is shorter, but hides the repeats of the bytes from gzip, and so ends up a fifth larger.
    writeFileSync(`${stem}.hex.js`, `export default '${readFileSync(`${stem}.wasm`, 'hex')}';\n`);
  }
  await Promise.all(translations);
}

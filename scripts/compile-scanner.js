// Compiles assembly/ to build/scanner/: each module as SIMD WebAssembly, as base64, and as plain JavaScript.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

export const LIBRARY_MODULES = {
  reference: 'assembly/uri/index.ts',
  lines: 'assembly/lines/index.ts',
  logs: 'assembly/logs.ts',
  tally: 'assembly/tally/index.ts',
};
const MODULES = { ...LIBRARY_MODULES, export: 'assembly/export/index.ts' };
const OUT = 'build/scanner';

async function compile(entry, target, name) {
  const files = ['--outFile', `${OUT}/${name}.wasm`, '--textFile', `${OUT}/${name}.wat`];
  const { error, stderr } = await asc.main([entry, '--config', 'asconfig.json', '--target', target, ...files]);
  if (error) throw new Error(`${entry} (${target}): ${error.message}\n${stderr}`);
}

/** wasm2js declares every view of memory and every Math function, and a minifier may not drop them. */
function withoutUnused(source) {
  return source.replace(/^ +(?:var )?(HEAP\w+|Math_\w+) = .*\n/gm, (line, name) =>
    new RegExp(`\\b${name}\\b(?! = )`).test(source) ? line : '',
  );
}

/** wasm2js makes one instance at import. Wrapped in a function, its output makes one at each call instead. */
function toJavaScript(wasmFile) {
  const wasm2js = fileURLToPath(import.meta.resolve('binaryen/bin/wasm2js'));
  const source = execFileSync(process.execPath, [wasm2js, '-O3', wasmFile], { encoding: 'utf8' });
  const exportsStart = source.indexOf('\nexport var ');
  if (exportsStart < 0 || !source.includes('var retasmFunc') || /^import /m.test(source)) {
    throw new Error(`wasm2js wrote ${wasmFile} in a form that this script does not know`);
  }
  return `export default function create() {\n${withoutUnused(source.slice(0, exportsStart))}\nreturn retasmFunc;\n}\n`;
}

export async function compileScanner() {
  mkdirSync(OUT, { recursive: true });
  for (const [name, entry] of Object.entries(MODULES)) {
    await compile(entry, 'simd', name);
    await compile(entry, 'plain', `${name}-plain`);
    const base64 = readFileSync(`${OUT}/${name}.wasm`, 'base64');
    writeFileSync(`${OUT}/${name}.base64.js`, `export default '${base64}';\n`);
    writeFileSync(`${OUT}/${name}.plain.js`, toJavaScript(`${OUT}/${name}-plain.wasm`));
  }
}

import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { output, passed, write } from './expected.js';
import { binaries } from './tools.js';

write('main.js', "import { run } from './by-import.js'; console.log(JSON.stringify(await run()));");

const RUNTIMES = [
  [`Node ${process.versions.node}`, () => [process.execPath]],
  ['Node 24', () => [binaries.node24()]],
  ['Node 26', () => [binaries.node26()]],
  ['Deno', () => [binaries.deno(), 'run', '--no-remote', '--allow-read']],
  ['Bun', () => [binaries.bun(), '--no-install']],
];

test.each(RUNTIMES.flatMap(([name, command]) => ['main.js', 'by-require.cjs'].map((file) => [name, file, command])))(
  '%s runs %s',
  async (_, file, command) => {
    const [program, ...flags] = command();
    expect(JSON.parse(await output(program, [...flags, file]))).toEqual(passed('wasm-simd'));
  },
);

test.each([
  ['Deno', () => [binaries.deno(), 'run', '--no-remote', '--allow-all']],
  ['Bun', () => [binaries.bun(), '--no-install']],
])('the command under %s reads a file that is large enough for threads', async (name, command) => {
  const [program, ...flags] = command();
  const line = '192.0.2.7 - - [04/May/2026:10:00:01 +0000] "GET /a HTTP/1.1" 200 5 "-" "curl/8.6.0"\n';
  const log = write(`${name}.log`, line.repeat(750_000));
  const args = [...flags, 'node_modules/uriscan/build/cli/main.js', 'count', '--by', 'path', log];
  expect(await output(program, args)).toBe('750000\t/a\n');
  rmSync(log);
});

test('node --conditions=uriscan-wasm runs WebAssembly', async () => {
  expect(JSON.parse(await output(process.execPath, ['--conditions=uriscan-wasm', 'main.js']))).toEqual(
    passed('wasm-simd'),
  );
});

test.each(['--jitless', '--conditions=uriscan-js', '--conditions=react-native', '--conditions=edge-light'])(
  'node %s runs the JavaScript engine',
  async (flag) => {
    expect(JSON.parse(await output(process.execPath, [flag, 'main.js']))).toEqual(passed('js'));
  },
);

test.runIf(process.platform === 'linux' && process.arch === 'x64').each([
  ['there is no SIMD', '"$0" --no-enable-sse4-1 main.js'],
  ['there is no address space', 'ulimit -v 4000000; "$0" main.js'],
])('the JavaScript engine takes over when %s', async (_, script) => {
  expect(JSON.parse(await output('sh', ['-c', script, process.execPath]))).toEqual(passed('js'));
});

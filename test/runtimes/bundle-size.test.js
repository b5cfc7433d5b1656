// What a program does not import, it does not bundle. The package is the packed one.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { BUNDLER_NAMES, bundleOf, gzippedSize } from './bundlers.js';
import { folder } from './expected.js';

const THREE = 'parseUri, normalizeUri, resolveUri';

describe.each(BUNDLER_NAMES)('%s', (bundler) => {
  test.each([
    [THREE, {}, 17_000],
    [THREE, { conditions: ['workerd'] }, 13_000],
    ['isValidUri', {}, 9500],
    ['resolveUri', {}, 11_500],
    ['parseTemplate', { from: 'uriscan/template' }, 6500],
    ['redactUri', {}, 5500],
    ['encodeComponent', {}, 1200],
    ['TRACKING_PARAMS', {}, 500],
  ])('%s with %j fits %i bytes, gzipped', async (names, options, limit) => {
    const code = await bundleOf(bundler, folder, names, options);
    expect(code.includes('.wasm')).toBe(options.conditions !== undefined);
    expect(gzippedSize(code, folder)).toBeLessThan(limit);
  });

  test.each([
    [undefined, 'wasm-simd', 'js', 17_000],
    ['uriscan-js', 'js', 'js', 14_000],
    ['uriscan-wasm', 'wasm-simd', undefined, 14_000],
  ])('with the condition %s, the engine is %s, and without WebAssembly %s', async (condition, usual, other, limit) => {
    const code = await bundleOf(bundler, folder, `engine, ${THREE}`, { conditions: condition && [condition] });
    const use = `used[2](used[1](used[3]('HTTP://a/b/', '../c'))) + ' ' + used[0]()`;
    const run = (before) => runInNewContext(`${before}; ${code}; ${use}`);
    expect(run('')).toBe(`http://a/c ${usual}`);
    if (other) expect(run('delete globalThis.WebAssembly')).toBe(`http://a/c ${other}`);
    else expect(() => run('delete globalThis.WebAssembly')).toThrow(/WebAssembly/);
    expect(gzippedSize(code, folder)).toBeLessThan(limit);
  });
});

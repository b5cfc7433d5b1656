// Writes a CommonJS twin beside each module and each file of types, for tools such as Jest that cannot require ESM.
// The twins share their chunks as the modules do, so all entries have the same classes.
import { readFileSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';

const toTwins = (source) => source.replace(/((?:from |import\()["']\.[^"']*)\.js(["'])/g, '$1.cjs$2');

/** TypeScript 5 compiles CommonJS for ES5 unless told otherwise, which has no iterables, no Map and no #private. */
const forOldTargets = (types) => `/// <reference lib="es2018" />\n${types.replace(/^ *#private;\n/gm, '')}`;

export async function writeCommonJs(filesIn) {
  for (const file of ['build/default', 'build/js'].flatMap(filesIn)) {
    const { code } = await transform(toTwins(readFileSync(file, 'utf8')), { format: 'cjs', platform: 'node' });
    writeFileSync(file.replace(/\.js$/, '.cjs'), code);
  }
  for (const file of filesIn('build/types'))
    writeFileSync(file.replace(/\.d\.ts$/, '.d.cts'), forOldTargets(toTwins(readFileSync(file, 'utf8'))));
}

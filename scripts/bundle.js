// Bundles src/ into build/: the library once for each engine, one file for a <script>, and the command.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Each is `uriscan/NAME`, by the pattern in package.json. */
export const ENTRIES = ['bulk', 'logs', 'template', 'domain', 'schemes', 'grammar', 'ajv', 'compat'];

const LIBRARY = {
  entryPoints: { index: 'src/index.ts', ...Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}/index.ts`])) },
  splitting: true,
};

const STANDALONE = {
  stdin: {
    contents: ['.', 'bulk', 'logs', 'template', 'schemes']
      .map((entry) => `export * from './src/${entry}/index.js';`)
      .join(''),
    resolveDir: '.',
  },
  outfile: 'build/uriscan.min.js',
  minify: true,
  // A <script> has nobody to resolve a package's name.
  external: [],
  banner: {
    js: `/*! uriscan ${version} (MIT), with punycode (MIT), pako (MIT and Zlib), isbot (Unlicense) and @assemblyscript/loader (Apache-2.0) */`,
  },
};

const COMMAND = {
  entryPoints: { main: 'src/cli/main.ts' },
  outdir: 'build/cli',
  splitting: true,
  platform: 'node',
  define: { URISCAN_VERSION: JSON.stringify(version) },
  // The bundled CommonJS packages load Node's own modules by require.
  banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
};

/** One CommonJS file, which is the quickest for a thread to load; and the few lines that load it. */
const HELPER = {
  entryPoints: ['src/cli/threads/helper.ts', 'src/cli/threads/helper-main.ts'],
  outdir: 'build/cli',
  outExtension: { '.js': '.cjs' },
  minifyWhitespace: true,
  format: 'cjs',
  platform: 'node',
};

/** The JavaScript engine is large, and the command seldom needs it. So it lies beside the command until it does. */
const lazyFallback = {
  name: 'lazy-fallback',
  setup(bundler) {
    bundler.onResolve({ filter: /\.plain\.cjs$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /\.plain\.js$/ }, async ({ path }) => {
      const name = `${basename(path, '.js')}.cjs`;
      const { code } = await transform(readFileSync(path, 'utf8'), { format: 'cjs', minifySyntax: true });
      mkdirSync('build/cli', { recursive: true });
      writeFileSync(`build/cli/${name}`, code);
      return { contents: `export default () => require('./${name}').default();` };
    });
  },
};

/** Few runs call these functions, and loading their modules takes as long as a small command does. */
const SELDOM = { isbot: 'isbot', 'node:child_process': 'spawn' };

/** To import one of Node's modules is to load all that its getters give, such as streams. To require it is not. */
const required = {
  name: 'required',
  setup(bundler) {
    bundler.onResolve({ filter: /^(isbot$|node:)/, namespace: 'file' }, ({ path, importer, kind }) => {
      if (path === 'isbot' || (path in SELDOM && importer.includes('commander'))) return { path, namespace: 'seldom' };
      return kind === 'import-statement' ? { path, namespace: 'required' } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
    bundler.onLoad({ filter: /./, namespace: 'seldom' }, ({ path }) => ({
      contents: `let own; export const ${SELDOM[path]} = (...given) => (own ??= require('${path}')).${SELDOM[path]}(...given);`,
    }));
  },
};

/**
 * esbuild makes a chunk for each set of entries that share some code, and each file takes Node a millisecond to load. So
 * every entry is made to import all of `core`, which then lies in one chunk.
 */
function oneChunk(core) {
  return {
    name: 'one-chunk',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.|^src/ }, ({ kind, path, resolveDir }) => {
        const file = relative('.', resolve(resolveDir, path)).replace(/\.js$/, '.ts');
        const isEntry = kind === 'dynamic-import' || (kind === 'entry-point' && file !== COMMAND.entryPoints.main);
        return isEntry ? { path: file, namespace: 'entry' } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
        const names = /^export default /m.test(readFileSync(path, 'utf8')) ? ['*', '{ default }'] : ['*'];
        const exports = names.map((each) => `export ${each} from ${JSON.stringify(`./${path}`)};`);
        return { contents: [`import './${core}';`, ...exports].join('\n'), resolveDir: '.' };
      });
    },
  };
}

/** Points `#engine/*` at one of src/scanner/engines/, and leaves .wasm files as imports beside the bundle. */
function enginePlugin(engine) {
  return {
    name: 'engine',
    setup(bundler) {
      bundler.onResolve({ filter: /^#engine\// }, ({ path }) => ({
        path: resolve(`src/scanner/engines/${engine}/${basename(path)}.ts`),
      }));
      bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({
        path: `./${basename(path)}`,
        external: true,
        sideEffects: false,
      }));
    },
  };
}

/** Changes what a dependency does as it is imported. The build fails if the code to change is no longer there. */
function patched(name, filter, pattern, replacement) {
  return {
    name,
    setup(bundler) {
      bundler.onLoad({ filter }, ({ path }) => {
        const source = readFileSync(path, 'utf8');
        const contents = source.replace(pattern, replacement);
        if (contents === source) throw new Error(`${name} has changed: see what it now does at import`);
        return { contents };
      });
    },
  };
}

/** The loader makes a TextDecoder as it is imported, for strings that we never read. Some runtimes have none. */
const quietLoader = patched(
  '@assemblyscript/loader',
  /@assemblyscript.loader.index\.js$/,
  /^const utf16 = (new TextDecoder\(.*?\));/m,
  'const utf16 = { decode: (units) => $1.decode(units) };',
);

/** pako fills its tables as it is imported. Unless that is marked as pure, a bundle keeps them, and with them its deflater. */
const purePako = patched(
  'pako',
  /pako\.mjs$/,
  /(?<=^var \w+ = )(?=new \w*Array\(|makeTable\()|^(?=zero\$1\()|(?=new config\()/gim,
  '/* @__PURE__ */ ',
);

/** punycode reads `String.fromCharCode` as it is imported, which a bundler would keep in every program. */
const purePunycode = patched(
  'punycode',
  /punycode\.es6\.js$/,
  '= String.fromCharCode;',
  '= (code) => String.fromCharCode(code);',
);

/** No chunk has side effects, and a user's bundler would warn of an import that takes nothing from one. */
const withoutBareImports = (code) => code.replace(/^import "\.\/chunk-\w+\.js";\n/gm, '');

/** Doc comments ship in the .d.ts files. Here, their letters outside ASCII would make Node decode the whole file more slowly. */
const withoutDocComments = (code) => code.replace(/^ +\/\*\*.*?\*\/\n/gms, '');

/** A class at the top level, as esbuild prints it: it ends at the first line that starts with a brace. */
const TOP_LEVEL_CLASS = /(?<=^(?:\S.*)?\b([\w$]+) = )class(?: (?!extends )([\w$]+))?( [\s\S]*?^\})/gm;

/**
 * A bundler keeps an unused class that has a parent or a computed key, and with it all that its methods call. Every
 * bundler drops an unused call that is marked as pure, so such a class is made in one.
 */
function withPureClasses(code) {
  return code.replace(TOP_LEVEL_CLASS, (whole, variable, name, rest) =>
    /^ extends |^ {2}(async )?\*?\[/m.test(rest) ? `/* @__PURE__ */ (() => class ${name ?? variable}${rest})()` : whole,
  );
}

async function bundleFor(engine, options, plugins = []) {
  const { metafile } = await build({
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // Inlines the layout's constants, and leaves the code readable in a stack trace.
    minifySyntax: true,
    legalComments: 'none',
    metafile: true,
    // oneChunk's import is meant to run nothing.
    logOverride: { 'ignored-bare-import': 'silent' },
    // Their lists of public suffixes and of bots change often, so users must be able to update them by themselves.
    external: ['tldts', 'isbot'],
    plugins: [enginePlugin(engine), quietLoader, purePako, purePunycode, ...plugins],
    ...options,
  });
  for (const file of options.splitting ? Object.keys(metafile.outputs) : [])
    writeFileSync(file, withPureClasses(withoutDocComments(withoutBareImports(readFileSync(file, 'utf8')))));
  return Object.keys(metafile.inputs);
}

/** Returns the paths of all the files that went in. */
export async function bundle() {
  const inputs = await Promise.all([
    bundleFor('automatic', { ...LIBRARY, outdir: 'build/default' }, [oneChunk('src/index.ts')]),
    // A worker is always bundled, and a bundler copies each .wasm that a chunk names, even if nothing uses it.
    bundleFor('workerd', { ...LIBRARY, outdir: 'build/workerd' }),
    bundleFor('javascript', { ...LIBRARY, outdir: 'build/js' }, [oneChunk('src/index.ts')]),
    bundleFor('webassembly', { ...LIBRARY, outdir: 'build/wasm' }, [oneChunk('src/index.ts')]),
    bundleFor('automatic', STANDALONE),
    bundleFor('automatic', COMMAND, [lazyFallback, required, oneChunk('src/cli/program.ts')]),
    bundleFor('automatic', HELPER, [lazyFallback, required]),
  ]);
  for (const name of ['reference', 'lines', 'logs', 'tally'])
    copyFileSync(`build/scanner/${name}.wasm`, `build/workerd/${name}.wasm`);
  chmodSync('build/cli/main.js', 0o755);
  return inputs.flat();
}

// Runs the built command as a black box.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ENGINE } from '../support/engine.js';

const root = mkdtempSync(join(tmpdir(), 'uriscan-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder that holds `files`. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, 'run-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: name.startsWith('bin/') ? 0o755 : 0o644 });
  }
  return folder;
}

// The command falls back to the JavaScript engine by itself when WebAssembly is taken away.
const preload = ENGINE === 'js' ? '--import "data:text/javascript,delete globalThis.WebAssembly"' : '';
const home = folderWith({
  'bin/uriscan': `#!/bin/sh\nexec '${process.execPath}' ${preload} '${resolve('build/cli/main.js')}' "$@"\n`,
});

/** Nothing of the user's is passed on: no display, no clipboard, no rule file, no proxy. */
export function environment(folder, extra = {}) {
  return {
    PATH: `${folder}/bin:${home}/bin:${process.env.PATH}`,
    HOME: folder,
    LANG: 'C.UTF-8',
    URISCAN_PASTE: 'true',
    ...extra,
  };
}

/** Starts a program in a session of its own, so that it has no terminal to ask on. */
export function start(program, args, { files, folder = folderWith(files), env } = {}) {
  const child = spawn(program, args, { cwd: folder, env: environment(folder, env), detached: true });
  const output = { stdout: [], stderr: [] };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => output[name].push(chunk));
  child.stdin.on('error', () => {});
  const text = (name) => Buffer.concat(output[name]).toString();
  const done = new Promise((settle, fail) => {
    child
      .on('error', fail)
      .on('close', (code) => settle({ stdout: text('stdout'), stderr: text('stderr'), code, folder }));
  });
  return { child, done, text };
}

export function run(program, args, options = {}) {
  const { child, done } = start(program, args, options);
  child.stdin.end(options.input ?? '');
  return done;
}

export const uriscan = (args, options) => run('uriscan', args, options);
export const shell = (script, options) => run('sh', ['-c', script], options);

/** One test a row. `args` is split at spaces unless it is an array; `out` and `err` are exact text or a pattern. */
export function table(rows, defaults = {}) {
  for (const row of rows) {
    const { name, args, out = '', err = '', code = 0, ...options } = { ...defaults, ...row };
    test.concurrent(name ?? `${[args].flat().join(' ')}`, async () => {
      const result = await uriscan(Array.isArray(args) ? args : args.split(' '), options);
      const like = (wanted) => (wanted instanceof RegExp ? expect.stringMatching(wanted) : wanted);
      expect(result).toMatchObject({ stdout: like(out), stderr: like(err), code });
    });
  }
}

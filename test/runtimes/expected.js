import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inject } from 'vitest';

export const { folder, tarball, caseCount } = inject('consumer');

/** The report of a run in which all went well. */
export const passed = (engine) => ({
  engine,
  cases: caseCount,
  failures: [],
  hosts: [
    ['a', 2],
    ['b', 1],
  ],
  oneLibrary: true,
  gzippedLog: ['jsonl', '/a'],
  gzipMembers: {
    joined: '80000',
    padded: '80000',
    junk: '40000, then there is more data after the end of the gzip data',
    cut: '40000, then the gzip data is cut off',
    checksum: '40000, then the gzip data is damaged: its checksum or its length is wrong',
  },
  question: [{ route: '/teas/{id}', day: '2026-05-05', 'sum:bytes': 18_000 }],
  others: ['/a?b=1', '/?key=REDACTED', 'loopback', '7', 'urn'],
});

export function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export async function output(program, args, cwd = folder) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

/** The block of a page of the manual that is in `language` and holds `text`. */
export function recipe(page, language, text) {
  const blocks = readFileSync(`docs/${page}.md`, 'utf8').matchAll(
    new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'),
  );
  return [...blocks].find(([, code]) => code.includes(text))[1];
}

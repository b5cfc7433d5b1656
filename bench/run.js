// npm run bench -- [SECTION…] [--all] [--write] [--data FOLDER] [--rounds N]

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadCorpus } from './corpus.js';
import { engineSuite } from './engines.js';
import { bundleSizes, firstParse, linkedProject } from './footprint.js';
import { commandSuite, distinctValues, scaleSuite } from './processes.js';
import { chart, markdown, ratioTable, times } from './report.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    all: { type: 'boolean' },
    write: { type: 'boolean' },
    data: { type: 'string' },
    rounds: { type: 'string', default: '21' },
  },
});
const data = options.data ?? process.env.URISCAN_DATA ?? '../shared/data';
const corpus = loadCorpus(data);
const rounds = Number(options.rounds);
const scratch = linkedProject(mkdtempSync(join(tmpdir(), 'uriscan-bench-')));
const charted = [];

function inNode(suite, bundle = 'default', node = process.execPath) {
  return JSON.parse(
    execFileSync(node, ['bench/in-node.js', suite, bundle, data, options.rounds], {
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  );
}

function withTargets(rows) {
  charted.push(...rows);
  return ratioTable(rows, true);
}

async function otherRuntimes() {
  const node24 = (await import('../test/runtimes/tools.js')).binaries.node24();
  const chromium = await (await import('./in-chromium.js')).inChromium(corpus, rounds);
  const columns = [inNode('mainSuite', 'default', node24), chromium.rows, inNode('mainSuite', 'js')];
  const names = [
    `Node ${execFileSync(node24, ['-p', 'process.versions.node']).toString().trim()}`,
    `Chromium ${chromium.version.split('.')[0]}`,
    'JavaScript engine',
  ];
  return markdown(
    ['Work', 'Peer', ...names],
    columns[0].map(({ work, peer }, index) => [
      work,
      peer,
      ...columns.map((rows) => (rows[index] ? times(rows[index].ratio) : '')),
    ]),
  );
}

const SECTIONS = {
  machine: () =>
    `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model} (${process.platform} ${process.arch}), over ${corpus.source}: ${corpus.urls.length} references and ${corpus.pairs.length} pairs.`,
  main: () => withTargets(inNode('mainSuite')),
  bounds: () => ratioTable(inNode('boundSuite'), false, 'No parser'),
  peers: () => ratioTable(inNode('peerSuite')),
  size: async () => markdown(['Bundle', 'Gzipped', 'Limit'], await bundleSizes(scratch)),
  start: () => ratioTable(firstParse(scratch, rounds), true),
  shapes: () => ratioTable(inNode('shapeSuite')),
  commands: () => withTargets(commandSuite(corpus, scratch, rounds)),
  engines: () => ratioTable(engineSuite(corpus, scratch, rounds)),
  scale: () =>
    `${markdown(['Work', '240 MB', '2.4 GB'], scaleSuite(corpus, scratch))}\n\n\`count --top 2\` over ${distinctValues(scratch)}.`,
  runtimes: otherRuntimes,
};
const QUICK = ['machine', 'main', 'peers', 'size', 'start'];

try {
  if (options.data && corpus.source.includes('generated')) throw new Error(`${data} has no urls.txt`);
  for (const name of options.all ? Object.keys(SECTIONS) : positionals.length ? positionals : QUICK) {
    if (!Object.hasOwn(SECTIONS, name)) throw new Error(`the sections are ${Object.keys(SECTIONS).join(', ')}`);
    const text = await SECTIONS[name]();
    console.log(`## ${name}\n\n${text}\n`);
    if (!options.write) continue;
    const marked = new RegExp(`(?<=<!-- ${name} -->\\n).*?(?=<!-- end -->)`, 's');
    writeFileSync(
      'docs/performance.md',
      readFileSync('docs/performance.md', 'utf8').replace(marked, () => `${text}\n`),
    );
  }
  if (options.write && options.all)
    writeFileSync(
      'docs/performance.svg',
      chart(charted, `How many times as fast uriscan is, on Node ${process.versions.node}`),
    );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

// npm run bench -- [SECTION…] [--all] [--write] [--data FOLDER] [--rounds N]

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadCorpus } from './corpus.js';
import { engineSuite } from './engines.js';
import { bundleSizes, firstParse, linkedProject } from './footprint.js';
import { chunksInWorkerd, firstCallsInWorkerd, operationsInWorkerd, workerInWorkerd } from './in-workerd.js';
import { detectionTimes, inferredSuite } from './inferred.js';
import { commandSuite } from './processes.js';
import { programSuite } from './programs.js';
import { chart, markdown, marked, ratiosIn, ratioTable } from './report.js';
import { distinctValues, longInputSuite, scaleSuite } from './scale.js';
import { NODE } from './timing.js';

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
/** Whole processes take seconds each, so they get fewer rounds. */
const processRounds = Math.ceil(rounds / 3);
const nodeName = `Node ${execFileSync(NODE, ['-p', 'process.versions.node']).toString().trim()}`;

function inNode(suite, bundle = 'default', node = NODE) {
  return JSON.parse(
    execFileSync(node, ['bench/in-node.js', suite, bundle, data, options.rounds], {
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  );
}

async function inEachRuntime() {
  const { binaries } = await import('../test/runtimes/tools.js');
  const chromium = await (await import('./in-chromium.js')).operationsInChromium(corpus, rounds);
  const major = (version) => version.split('.')[0];
  const columns = {
    [major(nodeName)]: inNode('operationSuite'),
    ...(NODE !== process.execPath && {
      [`Node ${major(process.versions.node)}`]: inNode('operationSuite', 'default', process.execPath),
    }),
    workerd: await operationsInWorkerd(corpus, scratch, rounds),
    Bun: inNode('operationSuite', 'default', binaries.bun()),
    [`Chromium ${major(chromium.version)}`]: chromium.rows,
    'JavaScript engine': inNode('operationSuite', 'js'),
  };
  return markdown(
    ['Work', 'Peer', ...Object.keys(columns)],
    chromium.rows.map(({ work, peer }, index) => [
      work,
      peer,
      ...Object.values(columns).map((rows) => (rows[index].ratio ? marked(rows[index].ratio) : '')),
    ]),
  );
}

async function exampleWorker() {
  const { binaries } = await import('../test/runtimes/tools.js');
  const ratios = {
    workerd: await workerInWorkerd(scratch, rounds),
    [nodeName.split('.')[0]]: inNode('workerSuite'),
    Bun: inNode('workerSuite', 'default', binaries.bun()),
  };
  return markdown(
    ['Work', 'Peer', ...Object.keys(ratios)],
    [['The handler of examples/worker', 'URL and URLPattern', ...Object.values(ratios).map(marked)]],
  );
}

/** Drawn from the page, so that the two agree whichever sections were last measured. */
function drawChart(page) {
  const [main, engines] = ['main', 'engines'].map((name) => ratiosIn(page, name, 'Ratio'));
  const isShown = ({ work }) => !work.includes(',') || work.endsWith('all three');
  const fasterPeer = (row) => engines.every(({ work, ratio }) => work !== row.work || ratio >= row.ratio);
  return chart([
    [nodeName, [...ratiosIn(page, 'runtimes', 'Node').filter(isShown), main.find(({ work }) => work === 'scanLines')]],
    [
      'Logs, beside the faster of DuckDB and ClickHouse',
      engines.filter((row) => fasterPeer(row) && !row.peer.startsWith('uriscan')),
    ],
  ]);
}

const SECTIONS = {
  machine: () =>
    `${nodeName} on ${availableParallelism()} cores of ${cpus()[0].model} (${process.platform} ${process.arch}), over ${corpus.source}: ${corpus.urls.length} references and ${corpus.pairs.length} pairs.`,
  main: () => ratioTable(inNode('mainSuite')),
  bounds: () => ratioTable(inNode('boundSuite'), 'No parser'),
  peers: () => ratioTable(inNode('peerSuite')),
  compat: () => ratioTable(inNode('compatSuite')),
  entries: () => ratioTable(inNode('entrySuite')),
  size: async () => markdown(...(await bundleSizes(scratch))),
  start: () => ratioTable(firstParse(scratch, rounds)),
  shapes: () => ratioTable(inNode('shapeSuite')),
  commands: () => ratioTable(commandSuite(corpus, scratch, processRounds)),
  engines: () => ratioTable(engineSuite(corpus, scratch, processRounds)),
  inferred: () => ratioTable(inferredSuite(corpus, scratch, processRounds), 'Inferred'),
  detection: () => markdown(['Log', 'First call', 'Later calls'], detectionTimes(corpus, scratch, rounds)),
  programs: () => ratioTable(programSuite(corpus, scratch, processRounds)),
  chunks: async () => ratioTable(await chunksInWorkerd(corpus, scratch, rounds)),
  workerd: async () =>
    markdown(['Call', 'The first', 'After one at the top level'], await firstCallsInWorkerd(scratch, processRounds)),
  scale: () =>
    `${markdown(['Work', '200 MB', '2 GB'], scaleSuite(corpus, scratch))}\n\n\`count --top 2\` over ${distinctValues(scratch)}.`,
  long: () => markdown(['Work (and its size)', 'At that size', 'At ten times'], longInputSuite()),
  runtimes: inEachRuntime,
  worker: exampleWorker,
};
const onPage = (name) => readFileSync('docs/performance.md', 'utf8').includes(`<!-- ${name} -->`);
const QUICK = ['machine', 'main', 'peers', 'size', 'start'];

try {
  if (options.data && corpus.source.includes('generated')) throw new Error(`${data} has no urls.txt`);
  for (const name of options.all ? Object.keys(SECTIONS).filter(onPage) : positionals.length ? positionals : QUICK) {
    if (!Object.hasOwn(SECTIONS, name)) throw new Error(`the sections are ${Object.keys(SECTIONS).join(', ')}`);
    const text = await SECTIONS[name]();
    console.log(`## ${name}\n\n${text}\n`);
    if (!options.write) continue;
    const section = new RegExp(`(?<=<!-- ${name} -->\\n).*?(?=<!-- end -->)`, 's');
    writeFileSync(
      'docs/performance.md',
      readFileSync('docs/performance.md', 'utf8').replace(section, () => `${text}\n`),
    );
  }
  if (options.write) writeFileSync('docs/performance.svg', drawChart(readFileSync('docs/performance.md', 'utf8')));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

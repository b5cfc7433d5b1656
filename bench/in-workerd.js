// The library in workerd: everyday work, its first calls, and sources of small chunks.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { logFile } from './log-files.js';
import { rowsOf } from './measure.js';

/** Returns a function that runs the worker in a new process, and gives the JSON that it logs after `SAMPLES`. */
async function workerOf(contents, folder, log = '') {
  const { binaries } = await import('../test/runtimes/tools.js');
  const outdir = mkdtempSync(join(folder, 'worker-'));
  buildSync({
    stdin: { contents, resolveDir: folder },
    outfile: join(outdir, 'index.js'),
    bundle: true,
    format: 'esm',
    conditions: ['workerd'],
    external: ['./log.bin'],
    loader: { '.wasm': 'copy' },
  });
  writeFileSync(join(outdir, 'log.bin'), log);
  const kinds = { js: 'esModule', wasm: 'wasm', bin: 'data' };
  const modules = ['index.js', ...readdirSync(outdir).filter((name) => /\.(wasm|bin)$/.test(name))].map(
    (name) => `(name = "${name}", ${kinds[name.split('.').pop()]} = embed "${name}")`,
  );
  writeFileSync(
    join(outdir, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "nowhere", network = (allow = [])),
      (name = "worker", worker = (compatibilityDate = "2025-01-01", globalOutbound = "nowhere", modules = [${modules}]))]);`,
  );
  return () => {
    const { stdout, stderr } = spawnSync(binaries.workerd(), ['test', 'config.capnp'], {
      cwd: outdir,
      encoding: 'utf8',
    });

    const samples = JSON.parse(/SAMPLES(.*)/.exec(stdout + stderr)?.[1] ?? 'null');
    if (!samples) throw new Error(`workerd failed, or its answers differ: ${stdout}${stderr}`);
    return samples;
  };
}

/** A worker's clock moves only at I/O, hence the timer. */
const NOW = 'const now = () => new Promise((resolve) => setTimeout(() => resolve(Date.now()), 0));';

export async function operationsInWorkerd(corpus, folder, rounds) {
  const worker = `import * as main from 'uriscan'; import { parseTemplate } from 'uriscan/template';
    import { operationSuite } from ${JSON.stringify(resolve('bench/operations.js'))}; import log from './log.bin';
    ${NOW}
    export default { async test() {
      const corpus = JSON.parse(new TextDecoder().decode(log));
      const rows = await operationSuite({ library: { ...main, parseTemplate }, corpus, rounds: ${rounds}, now });
      console.log('SAMPLES' + JSON.stringify(rows));
    } };`;
  return (await workerOf(worker, folder, JSON.stringify(corpus)))();
}

export async function workerInWorkerd(folder, rounds) {
  const worker = `import { workerSuite } from ${JSON.stringify(resolve('bench/worker.js'))};
    ${NOW}
    export default { async test() {
      const ratio = await workerSuite({ rounds: ${rounds}, now });
      console.log('SAMPLES' + ratio);
    } };`;
  return (await workerOf(worker, folder))();
}

const chunkWorker = (rounds) => `import { scanLogStream } from 'uriscan/logs'; import log from './log.bin';
  const bytes = new Uint8Array(log);
  ${NOW}
  function ofChunks(size) {
    let at = 0;
    return new ReadableStream({ pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += size))) : stream.close()) });
  }
  async function* generated() {
    for (let at = 0; at < bytes.length; at += 4096) yield bytes.subarray(at, at + 4096);
  }
  const scanned = (source) => scanLogStream(source, { fields: ['status'] });
  const WAYS = {
    large: () => scanned(ofChunks(1 << 20)),
    'scanLogStream on a generator of 4 kB chunks': () => scanned(generated()),
    'scanLogStream on a stream of 4 kB chunks': () => scanned(ofChunks(4096)),
    'reading that stream, and nothing else': () => ofChunks(4096),
    'scanLogStream on a body': () => scanned(new Response(bytes).body),
    'reading that body, and nothing else': () => new Response(bytes).body,
  };
  export default { async test() {
    const samples = {}, totals = new Set();
    for (let round = -2; round < ${rounds}; round++) {
      for (const [name, make] of Object.entries(WAYS)) {
        const pieces = make(), start = await now();
        let total = 0;
        for await (const piece of pieces) total += piece.length;
        const time = 1e6 * ((await now()) - start);
        if (round >= 0) (samples[name] ??= []).push(time);
        if (total !== bytes.length) totals.add(total);
      }
    }
    if (totals.size === 1) console.log('SAMPLES' + JSON.stringify(samples));
  } };`;

export async function chunksInWorkerd(corpus, folder, rounds) {
  const run = await workerOf(chunkWorker(rounds), folder, readFileSync(logFile(folder, corpus, 'log', 50)));
  const { large, ...others } = run();
  return Object.entries(others).flatMap(([work, uriscan]) =>
    rowsOf(`workerd: ${work}, 50 MB`, { uriscan, 'scanLogStream on chunks of 1 MiB': large }),
  );
}

const LINE = JSON.stringify('192.0.2.7 - - [04/May/2026:10:00:01 +0000] "GET /a HTTP/1.1" 200 512 "-" "curl/8.6.0"');
const FIRST_CALLS = [
  ['`parseUri`', 'uriscan', "parseUri('https://example.com/a').host"],
  ['`scanLog` of one line', 'uriscan/logs', `scanLog(${LINE}).length`],
  ["The same, with `format: 'combined'`", 'uriscan/logs', `scanLog(${LINE}, { format: 'combined' }).length`],
  ["`matches(text, 'URI')`", 'uriscan/grammar', "matches('https://example.com/a', 'URI')"],
];

/** Each is timed in a request, in a new worker: once as it comes, and once after the same call at the top level. */
export async function firstCallsInWorkerd(folder, rounds) {
  const rows = [];
  for (const [work, entry, call] of FIRST_CALLS) {
    const row = [work];
    for (const warming of ['', `${call};`]) {
      const run = await workerOf(
        `import { ${/^\w+/.exec(call)} } from '${entry}'; ${warming}
        ${NOW}
        export default { async test() {
          const start = await now(), answer = ${call}, end = await now();
          if (answer) console.log('SAMPLES' + JSON.stringify([end - start]));
        } };`,
        folder,
      );
      const times = Array.from({ length: rounds }, () => run()[0]).sort((a, b) => a - b);
      row.push(`${times[rounds >> 1]} ms`);
    }
    rows.push(row);
  }
  return rows;
}

// Runs one suite in a process of its own, of Node or of Bun, and prints its rows as JSON: in-node.js SUITE BUNDLE DATA ROUNDS
import { boundSuite } from './bounds.js';
import { loadCorpus } from './corpus.js';
import { loadLibrary, sourceWithoutSimd } from './library.js';
import { operationSuite } from './operations.js';
import { compatSuite, mainSuite, peerSuite, shapeSuite } from './suites.js';

const [suite, bundle, data, rounds] = process.argv.slice(2);
const suites = { mainSuite, operationSuite, peerSuite, shapeSuite, boundSuite, compatSuite };
// normalize-url does not load in Node 20.
if (suite === 'entrySuite') suites.entrySuite = (await import('./entries.js')).entrySuite;
// Nor does it have URLPattern.
if (suite === 'workerSuite') suites.workerSuite = (await import('./worker.js')).workerSuite;
const plain =
  suite === 'mainSuite' &&
  (await import(`data:text/javascript;base64,${Buffer.from(sourceWithoutSimd()).toString('base64')}`));
const rows = await suites[suite]({
  library: await loadLibrary(bundle),
  compat: await import(`../build/${bundle}/compat.js`),
  plain,
  corpus: loadCorpus(data),
  rounds: Number(rounds),
});
console.log(JSON.stringify(rows));

// Scans a file off the main thread, and posts its progress and then a summary.
import { scanLines, scanStream } from './uriscan.min.js';

const TOP = 8;
const SHOWN_INVALID = 20;
const SHOWN_LENGTH = 200;

async function open(file, onBytes = () => {}) {
  const signature = new DataView(await new Blob([file.slice(0, 2), '  ']).arrayBuffer()).getUint16(0);
  const counter = new TransformStream({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const stream = file.stream().pipeThrough(counter);
  if (signature === 0x1f8b) return stream.pipeThrough(new DecompressionStream('gzip'));
  const utf16 = { 65534: 'utf-16le', 65279: 'utf-16be' }[signature];
  return utf16 ? stream.pipeThrough(new TextDecoderStream(utf16)) : stream;
}

/** It is a log if, read as one, its first rows have requests. */
async function formatOf(file) {
  const reader = (await open(file)).getReader();
  const { value = '' } = await reader.read();
  reader.cancel().catch(() => {});
  return scanLines(value, { format: 'access-log' }).validCount > 0 ? 'access-log' : 'lines';
}

function addCounts(totals, table, component) {
  for (const [value, count] of table.countBy(component)) totals.set(value, (totals.get(value) ?? 0) + count);
}

const topOf = (totals) =>
  [...totals]
    .sort((a, b) => b[1] - a[1])
    .slice(0, TOP)
    .map(([value, count]) => [value.slice(0, SHOWN_LENGTH), count]);

async function summarize(file) {
  const format = await formatOf(file);
  const isLog = format === 'access-log';
  let read = 0;
  const onBytes = (length) => {
    read += length;
    postMessage({ progress: read / (isLog ? 2 : 1) / file.size });
  };

  const summary = { isLog, rows: 0, invalidCount: 0, missingCount: 0, invalid: [] };
  const paths = new Map();
  const hosts = new Map();
  const started = performance.now();
  for await (const table of scanStream(await open(file, onBytes), { format })) {
    summary.rows += table.length;
    addCounts(paths, table, 'path');
    if (!isLog) addCounts(hosts, table, 'host');
    for (let index = 0; table.validCount < table.length && index < table.length; index++) {
      const status = table.status(index);
      if (status === 'missing') summary.missingCount++;
      if (status === 'invalid' && summary.invalidCount++ < SHOWN_INVALID) {
        summary.invalid.push({
          line: table.line(index),
          text: table.text(index).slice(0, SHOWN_LENGTH),
          message: table.error(index).message,
        });
      }
    }
  }
  const seconds = (performance.now() - started) / 1000;
  // A request target has no host, so a log's hosts are those of its referers.
  if (isLog)
    for await (const table of scanStream(await open(file, onBytes), { format, field: 'referer' }))
      addCounts(hosts, table, 'host');
  return { ...summary, seconds, paths: topOf(paths), hosts: topOf(hosts) };
}

addEventListener('message', ({ data: file }) => {
  summarize(file).then(
    (summary) => postMessage({ summary }),
    (error) => postMessage({ failure: error.message }),
  );
});

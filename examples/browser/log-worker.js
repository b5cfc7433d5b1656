// Scans a file off the main thread, and posts its progress and then a summary.
import { scanLogStream } from 'uriscan/logs';
import { FIELDS, Summary } from './summary.js';

async function summarize({ file, status }) {
  let read = 0;
  const counter = new TransformStream({
    transform(chunk, controller) {
      read += chunk.length;
      postMessage({ progress: read / file.size });
      controller.enqueue(chunk);
    },
  });
  const summary = new Summary(status);
  const started = performance.now();
  for await (const table of scanLogStream(file.stream().pipeThrough(counter), { fields: FIELDS })) summary.add(table);
  return { ...summary.result(), seconds: (performance.now() - started) / 1000 };
}

addEventListener('message', ({ data }) => {
  summarize(data).then(
    (summary) => postMessage({ summary }),
    (error) => postMessage({ failure: error.message }),
  );
});

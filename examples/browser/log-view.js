import { byId, element, visible } from './dom.js';

const number = (value) => value.toLocaleString('en', { maximumFractionDigits: 1 });
let worker;

function showBars(id, counts) {
  const bars = counts.map(([value, count]) => {
    const bar = element('li', '', element('span', '', visible(value) || '(empty)'), element('b', '', number(count)));
    bar.style.setProperty('--share', `${(100 * count) / counts[0][1]}%`);
    return bar;
  });
  byId(id).replaceChildren(...(bars.length ? bars : [element('li', '', 'None')]));
}

function showSummary(file, { isLog, rows, invalidCount, missingCount, invalid, seconds, paths, hosts }) {
  const counts = `${number(rows)} rows, ${number(invalidCount)} invalid, ${number(missingCount)} without a URI`;
  const speed = `${number(file.size / 1e6 / Math.max(seconds, 1e-4))} MB/s`;
  byId('summary').textContent =
    `${visible(file.name)}: ${counts}. Read and counted in ${number(seconds * 1000)} ms (${speed}).`;
  byId('hosts-title').textContent = isLog ? 'Top referring hosts' : 'Top hosts';
  byId('invalid-title').textContent =
    `Invalid rows${invalidCount > invalid.length ? ` (the first ${invalid.length})` : ''}`;
  showBars('paths', paths);
  showBars('hosts', hosts);
  const items = invalid.map(({ line, text, message }) =>
    element('li', '', `Line ${line}: ${message}`, element('code', 'bad', visible(text))),
  );
  byId('invalid').replaceChildren(...(items.length ? items : [element('li', '', 'None')]));
  byId('results').hidden = false;
}

function scan(file) {
  if (!file) return;
  worker?.terminate();
  worker = new Worker(new URL('log-worker.js', import.meta.url), { type: 'module' });
  Object.assign(byId('progress'), { hidden: false, value: 0 });
  byId('results').hidden = true;
  byId('summary').textContent = `Scanning ${visible(file.name)}…`;
  const receive = ({ progress, summary, failure }) => {
    Object.assign(byId('progress'), { hidden: progress === undefined, value: progress ?? 0 });
    if (summary) showSummary(file, summary);
    if (failure !== undefined) byId('summary').textContent = `${visible(file.name)} could not be read: ${failure}`;
  };
  worker.addEventListener('message', ({ data }) => receive(data));
  worker.addEventListener('error', () => receive({ failure: 'the worker did not start' }));
  worker.postMessage(file);
}

byId('file').addEventListener('change', ({ target }) => scan(target.files[0]));
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') scan(event.dataTransfer.files[0]);
  });
}

import { byId, element, visible } from './dom.js';
import { sampleLog } from './sample-log.js';

const number = (value) => value.toLocaleString('en', { maximumFractionDigits: 1 });
let worker;
let current;

function showBars(id, counts) {
  const bars = counts.map(([value, count]) => {
    const bar = element('li', '', element('span', '', visible(value) || '(empty)'), element('b', '', number(count)));
    bar.style.setProperty('--share', `${(100 * count) / counts[0][1]}%`);
    return bar;
  });
  byId(id).replaceChildren(...(bars.length ? bars : [element('li', '', 'None')]));
}

function showChart({ unit, bars }) {
  byId('timeline').hidden = bars.length === 0;
  if (bars.length === 0) return;
  const when = ([time]) => new Date(time).toISOString().slice(0, 16).replace('T', ' ');
  const peak = bars.reduce((best, bar) => (bar[1] > best[1] ? bar : best));
  const columns = bars.map((bar) => {
    const column = Object.assign(element('div', ''), { title: `${when(bar)}: ${number(bar[1])}` });
    column.style.height = `${(100 * bar[1]) / peak[1]}%`;
    return column;
  });
  byId('chart').replaceChildren(...columns);
  byId('chart').ariaLabel = `The most were ${number(peak[1])}, at ${when(peak)} UTC`;
  byId('timeline-title').textContent = `Requests in each ${unit} (at most ${number(peak[1])})`;
  byId('first-time').textContent = when(bars[0]);
  byId('last-time').textContent = `${when(bars.at(-1))} UTC`;
}

function showStatuses(statuses, chosen) {
  const classes = [...new Set(statuses.filter((status) => /^\d{3}$/.test(status)).map((status) => `${status[0]}xx`))];
  const options = [...classes, ...statuses].map(
    (status) => new Option(visible(status), status, false, status === chosen),
  );
  byId('status').replaceChildren(new Option('all', ''), ...options);
  byId('status-label').hidden = statuses.length === 0;
}

function showSummary(file, status, summary) {
  const { format, rows, invalidCount, missingCount, invalid, seconds } = summary;
  const counts = `${number(rows)} rows, ${number(invalidCount)} invalid, ${number(missingCount)} without a URI`;
  const speed = `${number(file.size / 1e6 / Math.max(seconds, 1e-4))} MB/s`;
  byId('summary').textContent =
    `${visible(file.name)}, in the format ${format}: ${counts}. Read and counted in ${number(seconds * 1000)} ms (${speed}).`;
  showStatuses(summary.statuses, status);
  showChart(summary.timeline);
  byId('sites-title').textContent = summary.sitesAreReferers ? 'Top referring sites' : 'Top sites';
  byId('invalid-title').textContent =
    `Invalid rows${invalidCount > invalid.length ? ` (the first ${invalid.length})` : ''}`;
  showBars('routes', summary.routes);
  showBars('sites', summary.sites);
  const items = invalid.map(({ line, text, message }) =>
    element('li', '', `Line ${line}: ${message}`, element('code', 'bad', visible(text))),
  );
  byId('invalid').replaceChildren(...(items.length ? items : [element('li', '', 'None')]));
  byId('results').hidden = false;
}

function scan(file, status = '') {
  if (!file) return;
  current = file;
  worker?.terminate();
  worker = new Worker(new URL('log-worker.js', import.meta.url), { type: 'module' });
  Object.assign(byId('progress'), { hidden: false, value: 0 });
  byId('results').hidden = true;
  byId('summary').textContent = `Scanning ${visible(file.name)}…`;
  const receive = ({ progress, summary, failure }) => {
    Object.assign(byId('progress'), { hidden: progress === undefined, value: progress ?? 0 });
    if (summary) showSummary(file, status, summary);
    if (failure !== undefined) byId('summary').textContent = `${visible(file.name)} could not be read: ${failure}`;
  };
  worker.addEventListener('message', ({ data }) => receive(data));
  worker.addEventListener('error', () => receive({ failure: 'the worker did not start' }));
  worker.postMessage({ file, status });
}

byId('file').addEventListener('change', ({ target }) => scan(target.files[0]));
byId('sample').addEventListener('click', () => scan(sampleLog()));
byId('status').addEventListener('change', ({ target }) => scan(current, target.value));
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') scan(event.dataTransfer.files[0]);
  });
}

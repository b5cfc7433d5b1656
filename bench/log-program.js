// One way for a program to read a log, in a process of its own: log-program.js WAY FILE. It prints its answer.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

const [way, path] = process.argv.slice(2);
const stream = () => createReadStream(path);
const TOP = 50;
const logs = () => import('../build/default/logs.js');

/** Each pattern reads no more than it must. Listening for lines is quicker than awaiting each. */
function eachMatch(pattern, visit) {
  const lines = createInterface({ input: stream(), crlfDelay: Number.POSITIVE_INFINITY });
  lines.on('line', (line) => {
    const match = pattern.exec(line);
    if (match) visit(match);
  });
  return new Promise((resolve) => lines.on('close', resolve));
}

const COMBINED = /^(\S+) \S+ \S+ \[([^\]]+)\] "(\S+) (\S+) [^"]*" (\d{3}) (\S+) "([^"]*)" "([^"]*)"/;

const WAYS = {
  async queryLog() {
    const { rows } = await (await logs()).queryLog(stream(), { by: ['path'], top: TOP });
    return rows.map((row) => [row.path, row.count]);
  },
  async readlinePaths() {
    const counts = new Map();
    await eachMatch(/"[A-Z]+ ([^ ?]+)/, ([, target]) => counts.set(target, (counts.get(target) ?? 0) + 1));
    return [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, TOP);
  },
  async numbers() {
    let total = 0;
    for await (const table of (await logs()).scanLogStream(stream(), { fields: ['status', 'bytes'] })) {
      const [statuses, sizes] = [table.numbers('status'), table.numbers('bytes')];
      for (let row = 0; row < table.length; row++) if (statuses[row] < 400) total += sizes[row];
    }
    return total;
  },
  /** As it is usually written: a loop that awaits each line, and one pattern for all its fields. */
  async usualNumbers() {
    let total = 0;
    for await (const line of createInterface({ input: stream(), crlfDelay: Number.POSITIVE_INFINITY })) {
      const match = COMBINED.exec(line);
      if (match && Number(match[5]) < 400) total += Number(match[6]);
    }
    return total;
  },
  async readlineNumbers() {
    let total = 0;
    await eachMatch(/" (\d{3}) (\d+)/, ([, status, size]) => {
      if (Number(status) < 400) total += Number(size);
    });
    return total;
  },
};

console.log(JSON.stringify(await WAYS[way]()));

// Whole processes beside DuckDB and ClickHouse. Each gets a query that reads no more than it must.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { logFile } from './log-files.js';
import { COMMAND, race, timed } from './timing.js';

const TOP = 50;
const peer = (engine, sql) => [process.execPath, 'bench/engine.cjs', engine, sql];
const top = (value, from) =>
  `SELECT count(*) AS n, ${value} AS v FROM ${from} GROUP BY v ORDER BY n DESC, v LIMIT ${TOP}`;
const columns = (count) => `{${Array.from({ length: count }, (_, index) => `'c${index}': 'VARCHAR'`)}}`;
const spaced = (path, count, more) =>
  `read_csv('${path}', delim = ' ', auto_detect = false, columns = ${columns(count)}, ${more})`;

const duckLog = (path) => spaced(path, 10, "quote = '\"', escape = '\\', null_padding = true, strict_mode = false");
const DUCK_LOG_PATH = "split_part(split_part(c5, ' ', 2), '?', 1)";
const clickLines = (path) => `file('${path}', LineAsString)`;
const clickWord = (number) => `splitByChar(' ', line, ${number})[${number}]`;

const logQueries = (path) => ({
  DuckDB: top(DUCK_LOG_PATH, duckLog(path)),
  ClickHouse: top(`cutQueryString(${clickWord(7)})`, clickLines(path)),
});

/** The work, the file, our flags, and the peers' queries. */
const COUNTS = [
  ['count --by path, combined log', 'log', 480, ['--by', 'path'], logQueries],
  [
    'count --by path, JSON lines',
    'jsonl',
    400,
    ['--by', 'path'],
    (path) => ({
      DuckDB: top(
        "split_part(request.uri, '?', 1)",
        `read_ndjson('${path}', columns = {request: 'STRUCT(uri VARCHAR)'})`,
      ),
      ClickHouse: top('cutQueryString(request.uri)', `file('${path}', JSONEachRow, 'request Tuple(uri String)')`),
    }),
  ],
  [
    'count --by path, CSV',
    'csv',
    300,
    ['--by', 'path'],
    (path) => ({
      DuckDB: top(
        "split_part(c3, '?', 1)",
        `read_csv('${path}', header = true, auto_detect = false, columns = ${columns(8)})`,
      ),
      ClickHouse: top('cutQueryString(url)', `file('${path}', CSVWithNames, 'url String')`),
    }),
  ],
  [
    'count --by path, W3C',
    'w3c',
    300,
    ['--by', 'path'],
    (path) => ({
      DuckDB: top('c4', spaced(path, 10, "quote = '', skip = 1")),
      ClickHouse: top(clickWord(5), `${clickLines(path)} WHERE NOT startsWith(line, '#')`),
    }),
  ],
  ['count --by path, gzip', 'gz', 240, ['--by', 'path'], logQueries],
];

function expectSameOutput(work, commands, folder) {
  const [ours, ...theirs] = Object.values(commands).map((command) => {
    timed(command, join(folder, 'answer'));
    return readFileSync(join(folder, 'answer'), 'utf8');
  });
  if (theirs.some((answer) => answer !== ours)) throw new Error(`${work}: the answers differ`);
}

export function engineSuite(corpus, folder, rounds, only = '') {
  return COUNTS.filter(([work]) => work.includes(only)).flatMap(([work, kind, megabytes, flags, queries]) => {
    const path = logFile(folder, corpus, kind, megabytes);
    const peers = Object.entries(queries(path)).map(([name, sql]) => [name, peer(name.toLowerCase(), sql)]);
    const commands = {
      uriscan: [...COMMAND, 'count', ...flags, '--top', `${TOP}`, path],
      ...Object.fromEntries(peers),
    };
    expectSameOutput(work, commands, folder);
    return race(`${work}, ${megabytes} MB`, commands, rounds);
  });
}

// One query in a process of its own, with its rows printed as TSV: engine.cjs duckdb|clickhouse SQL
const [engine, sql] = process.argv.slice(2);

async function duckdb() {
  const connection = await (await require('@duckdb/node-api').DuckDBInstance.create()).connect();
  return (await connection.runAndReadAll(sql))
    .getRows()
    .map((row) => `${row.join('\t')}\n`)
    .join('');
}

(engine === 'duckdb' ? duckdb() : Promise.resolve(require('chdb').query(sql, 'TSVRaw'))).then((text) =>
  process.stdout.write(text),
);

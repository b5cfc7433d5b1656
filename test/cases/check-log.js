/** What a case of logs.json expects, as a table gives it. This runs in any JavaScript runtime. */
export function columnsOf(tables, names) {
  const column = (name) =>
    tables.flatMap((table) =>
      Array.from({ length: table.length }, (_, index) =>
        name === 'href' ? table.get(index, name) : table.field(index, name),
      ),
    );
  return Object.fromEntries(names.map((name) => [name, column(name)]));
}

export function optionsOf({ options, expect }) {
  return { ...options, fields: Object.keys(expect).filter((name) => name !== 'href') };
}

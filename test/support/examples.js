/** An example of the manual as a module. A line that ends in `// => value` or `// throws Name` becomes an assertion. */
export function withAssertions(code) {
  const body = code
    .replace(/^(.*); \/\/ => (.*)$/gm, 'checked++; assert.deepStrictEqual($1, $2);')
    .replace(/^(.*); \/\/ throws (\w+)$/gm, "checked++; assert.throws(() => $1, { name: '$2' });");
  return `import assert from 'node:assert'; export let checked = 0;\n${body}`;
}

// redact and --keep-line, over each case of logs.json.
import { readFileSync } from 'node:fs';
import { redactUri, UriBuilder } from 'uriscan';
import { scanLog } from 'uriscan/logs';
import { describe, expect, test } from 'vitest';
import { logLine } from '../bulk/rows.js';
import { columnsOf } from '../cases/check-log.js';
import { FIELDS } from '../logs/read.js';
import { folderWith, shell, start, table } from './run.js';
import { HAS_TERMINAL, screenOf } from './terminal.js';

const CASES = JSON.parse(readFileSync('test/cases/logs.json', 'utf8')).filter(({ options }) => !options?.field);
const read = (text, options) => columnsOf([scanLog(text, { ...options, fields: FIELDS })], ['href', ...FIELDS]);

/** Runs a command over many files at once, and gives the output for each. */
async function overEach(command, inputs, logFormat) {
  const MARK = '\n# mark\n';
  const files = Object.fromEntries(
    inputs.flatMap((input, index) => [
      [`logs/${index}.a`, input],
      [`logs/${index}.b`, MARK],
    ]),
  );
  const { child, done } = start(
    'uriscan',
    [...command, ...(logFormat ? ['--log-format', logFormat] : []), '-i', 'logs'],
    { folder: folderWith(files) },
  );
  child.stdin.end();
  return (await done).stdout.split(MARK).slice(0, -1);
}

describe.each(
  [...new Set(CASES.map(({ options }) => options?.logFormat))].map((logFormat) => [logFormat ?? 'detected', logFormat]),
)('%s', (_, logFormat) => {
  const inputs = CASES.filter(({ options }) => options?.logFormat === logFormat).map(({ input }) => input);
  const withSecrets = inputs.map((input) =>
    input
      .replaceAll('ref=home', 'ref=home&token=s3cr3t,x')
      .replaceAll('org/post', 'org/post?sig=s3cr3t')
      .replace('"/teas"', '"/teas?token=s3cr3t"'),
  );
  const expectChanged = (outputs, change) =>
    withSecrets.forEach((input, index) => {
      const before = read(input, { logFormat });
      expect(read(outputs[index], { logFormat }), outputs[index]).toEqual({ ...before, ...change(before) });
    });

  test.each(['redact', 'edit --remove-query nothing --keep-line'])(
    '%s leaves each byte of what has nothing to change',
    async (command) => {
      const all = [...inputs, ...inputs.map((input) => `\ufeff${input.replaceAll('\n', '\r\n')}\r\n`)];
      expect(await overEach(command.split(' '), all, logFormat)).toEqual(all);
    },
  );

  test('redact hides each secret, and the other fields read the same', async () => {
    const outputs = await overEach(['redact'], withSecrets, logFormat);
    const redacted = (values) => values.map((value) => value && redactUri(value));
    expect(outputs.join()).not.toMatch(/s3cr3t|,x/);
    expectChanged(outputs, ({ href, referer }) => ({ href: redacted(href), referer: redacted(referer) }));
  });

  test('edit --keep-line changes the reference, and the other fields read the same', async () => {
    const outputs = await overEach(
      ['edit', '--keep-line', '--remove-query', 'token', '--append', "query=k=a,'%", '--iri'],
      withSecrets,
      logFormat,
    );
    const edited = (href) =>
      `${UriBuilder.from(href.replace(/^api/, '//api')).removeQuery('token').extendQueryWith({ k: "a,'%" })}`
        .replace('//api', 'api')
        .replace('%C3%A9', 'é');
    expectChanged(outputs, ({ href }) => ({ href: href.map((each) => each && edited(each)) }));
  });

  test('match --keep-line gives a log of the rows that match', async () => {
    const outputs = await overEach(['match', '--keep-line', '-v', '-p', '/teas/*'], inputs, logFormat);
    inputs.forEach((input, index) => {
      const kept = read(input, { logFormat }).href.filter((href) => href && !href.includes('/teas/'));
      if (kept.length > 0) expect(read(outputs[index], { logFormat }).href.filter(Boolean)).toEqual(kept);
      if (input[0] === '[' && input[1] === '\n') expect(JSON.parse(outputs[index])).toHaveLength(1);
    });
  });
});

describe('redact', () => {
  const row = (marked, more) => ({
    name: marked,
    args: 'redact',
    input: marked.replace(/[«»]/g, ''),
    out: marked.replace(/«.*?»/g, 'REDACTED'),
    ...more,
  });
  table([
    row('{"url":"/a?token=«x»&pageToken=1"}\n', { args: 'redact --keep-param page*' }),
    row('::1|/a?pin=«x»|200|pin=«y»\n', {
      args: ['redact', '--param', 'PIN', '--log-format', '$remote_addr|$request_uri|$status|$args'],
    }),
    { args: 'redact a b', files: { a: '/?key=1', b: '/\x1b\n' }, out: '/?key=REDACTED\n/\x1b\n' },
    {
      args: 'redact a',
      files: { a: Buffer.from('\ufeff/?key=1\n', 'utf16le') },
      out: `${Buffer.from('\ufeff/?key=REDACTED\n', 'utf16le')}`,
    },
    { args: 'redact https://u:p@h/', err: /cannot read it/, code: 2 },
  ]);

  test('keeps bytes that are not UTF-8, and a CRLF that is cut between reads', async () => {
    const files = { a: Buffer.from(`${'/\xe9'.padEnd(2 ** 17 - 1, 'a')}\r\n/\xff\r`, 'latin1') };
    expect(
      await shell('uriscan redact a | cmp - a && uriscan match --keep-line -i a 2>/dev/null | cmp - a', { files }),
    ).toMatchObject({ stdout: '', code: 0 });
  });
});

describe('--keep-line', () => {
  const holders = {
    JSON: (line) => `${JSON.stringify({ n: 1, message: line })}\n`,
    logfmt: (line) => `n=1 message=${JSON.stringify(line)}\n`,
    CSV: (line) => `n,message\n1,"${line.replaceAll('"', '""')}"\n`,
  };
  table(
    Object.entries(holders).map(([name, hold]) => ({
      args: 'edit --remove-query x --keep-line --field message',
      name: `a whole line in a field of ${name}`,
      input: hold(logLine('GET /a?x=1&y=2 HTTP/1.1').trimEnd()),
      out: hold(logLine('GET /a?y=2 HTTP/1.1').trimEnd()),
    })),
  );
  table([
    {
      args: 'edit --keep-line --remove-query t',
      input: 'n,url\n1,/a?t=1\n\n2,\n',
      out: 'n,url\n1,/a\n\n2,\n',
      err: /stdin:4/,
    },
    {
      args: 'edit --keep-line --remove-query t',
      name: 'a broken line',
      input: '{"url":"/a"}\n{"url":"/b?t=1","x',
      out: '{"url":"/a"}\n{"url":"/b","x',
      err: /stdin:2/,
      code: 1,
    },
    {
      args: 'edit --keep-line --remove-query t',
      name: 'W3C',
      input: '#Fields: cs-uri-query cs-uri-stem\nt=1 /a\n',
      out: '#Fields: cs-uri-query cs-uri-stem\n- /a\n',
    },
    { args: 'normalize --keep-line', input: logLine('GET //a/%7e| HTTP/1.1'), out: logLine('GET //a/~%7C HTTP/1.1') },
    { args: 'canonicalize --keep-line --where n=2', input: 'n;url\n1;/a\n2; /b?gclid=1 \n', out: 'n;url\n2; /b \n' },
    { args: 'match --keep-line --format text', input: 'See http://a/', err: /--format text/, code: 2 },
  ]);
});

test.skipIf(!HAS_TERMINAL)('on a terminal, control characters stay escaped', async () => {
  const screen = await screenOf('uriscan redact f; uriscan match --keep-line -i f 2>/dev/null', {
    files: { f: '/\x1b[2J\u202e\n' },
  });
  expect(screen).toBe('/%1B[2J%E2%80%AE\n'.repeat(2));
});

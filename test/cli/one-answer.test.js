// The library, the command on one thread and the command on several all go through one function. So they give one answer.
import { createReadStream, existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { queryLog, summarizeLog } from 'uriscan/logs';
import { describe, expect, test } from 'vitest';
import { FORMATS, question, request } from '../logs/plain-query.js';
import { ENGINE } from '../support/engine.js';
import { folderWith, shell } from './run.js';
import { fitsFlags, flagsOf, SPY } from './threads.js';

const oddHref = fc.constantFrom('http://例え.jp/a', 'https://bücher.example/é?a=1&a=3', 'http://a:b/', '/a|b');
const anyRequest = fc.oneof(
  { arbitrary: request, weight: 4 },
  {
    arbitrary: fc.tuple(request, oddHref, oddHref).map(([each, href, referer]) => ({ ...each, href, referer })),
    weight: 1,
  },
);
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const objectsIn = (text) => text.split('\n').filter(Boolean).map(JSON.parse);

/** `input` ends a command line. A redirection is read by one thread, and a large file by several. */
async function commandAnswers(folder, { by, measures, top, ...filters }, input, env) {
  const run = (command, asked) =>
    shell(`uriscan ${command} --json ${flagsOf(asked).map(quoted).join(' ')} ${input}`, { folder, env });
  const [stats, summary] = [await run('stats', { by, measures, top, ...filters }), await run('summary', filters)];
  const { stdout: matched } = await run('stats', { ...filters, measures: ['count'] });
  return {
    rows: objectsIn(stats.stdout),
    matched: objectsIn(matched)[0].count,
    hasFailed: stats.code === 1,
    summary: objectsIn(summary.stdout)[0],
    reports: stats.stderr.replaceAll('stdin', 'log'),
  };
}

async function libraryAnswers(folder, asked) {
  const { by, measures, top, ...filters } = asked;
  const { rows, read, matched, failed } = await queryLog(createReadStream(join(folder, 'log')), asked);
  const summary = await summarizeLog(createReadStream(join(folder, 'log')), filters);
  expect(summary.read).toBe(read);
  return { rows, matched, hasFailed: failed > 0, summary };
}

describe.each(Object.entries(FORMATS))('%s', (_, { options, header, lineOf }) => {
  const asked = question.filter(fitsFlags).map((each) => ({ ...each, ...options }));
  const lines = (minLength) =>
    fc.array(anyRequest, { minLength, maxLength: 2 * minLength }).map((all) => all.map(lineOf).join(''));

  test('the library and the command', () =>
    fc.assert(
      fc.asyncProperty(lines(30), asked, async (text, each) => {
        const folder = folderWith({ log: header + text });
        const { reports, ...answers } = await commandAnswers(folder, each, '< log');
        expect(answers).toEqual(await libraryAnswers(folder, each));
      }),
      { numRuns: 6 },
    ));

  test.skipIf(ENGINE === 'js' || availableParallelism() < 2)(
    'and the command on several threads',
    { tags: ['huge'] },
    () =>
      fc.assert(
        fc.asyncProperty(fc.noShrink(lines(300)), asked, async (text, each) => {
          const folder = folderWith({ log: header + text.repeat(Math.ceil(52e6 / text.length)), 'spy.cjs': SPY });
          const shared = await commandAnswers(folder, each, 'log', { NODE_OPTIONS: '--require ./spy.cjs' });
          expect(existsSync(join(folder, 'pieces'))).toBe(true);
          expect(shared).toEqual(await commandAnswers(folder, each, '< log'));
          expect(shared).toMatchObject(await libraryAnswers(folder, each));
          rmSync(join(folder, 'log'));
        }),
        { numRuns: 2 },
      ),
  );
});

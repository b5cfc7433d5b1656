import { describe, expect, test } from 'vitest';
import { uriscan } from './run.js';
import { HAS_TERMINAL, screenOf } from './terminal.js';

const URIS = ['https://bob:s3cret@h.test/', 'https://bob:S3c/r;e t#@x@h.test/'];
const PLACES = [
  'URI',
  'cut -i URI',
  'handle URI',
  'count --merge URI',
  'cut --to=URI',
  'cut --format URI',
  'open --config URI a:',
  'count --top URI a',
];

test.concurrent.each(URIS.flatMap((uri) => PLACES.map((place) => [place, uri])))('%s, with %s', async (place, uri) => {
  const { stderr, code } = await uriscan(place.split(' ').map((word) => word.replace('URI', uri)));
  expect([stderr, code]).toEqual([expect.stringMatching(/bob:\*+@h\.test/), 2]);
  expect(stderr).not.toMatch(/s3c/i);
});

test('a line end in an argument starts no line of a message', async () => {
  expect((await uriscan(['a\nb\x1b'])).stderr).toBe("uriscan: unknown command 'a%0Ab%1B'\n");
});

describe.skipIf(!HAS_TERMINAL)('the line above a caret', () => {
  test.each(['#', '/', '?', ' ', '@'])('hides a password that holds %j', async (mark) => {
    expect(await screenOf(`uriscan validate 'https://bob:s3c${mark}ret@h.test/'`)).toContain(
      'https://bob:*******@h.test/',
    );
  });
});

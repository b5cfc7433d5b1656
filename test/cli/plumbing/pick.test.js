import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { table, uriscan } from '../run.js';
import { HAS_TERMINAL, inTerminal, screenOf } from '../terminal.js';

const HISTORY = '.local/state/uriscan/history';
const files = {
  '.config/uristart.conf': "s DEFAULT: echo opened '%U'\naction say it: echo said '%p'",
  '.config/uriscan/bookmarks': '# mine\nx:marked  a note\nx:old\n',
  [HISTORY]: 'x:old\nx://h/new from a page\n',
};

/** A chooser that shows its menu on standard error, and takes the first line that matches. */
const choosing = (pattern) => ({
  URISCAN_CHOOSER: `tee menu | grep -E -m 1 '${pattern}'; cat menu >&2`,
  URISCAN_COPY: 'cat',
});
const ACTIONS = 'open\ncopy\ncopy part\nforget\nsay it\n';

describe('pick', () => {
  table(
    [
      {
        name: 'from the saved places',
        env: { ...choosing('clip|^open'), URISCAN_PASTE: 'echo see x://clip.' },
        out: 'opened x://clip\n',
        err: `x://h/new from a page\nx:old\nx:marked a note\nx://clip\n${ACTIONS}`,
      },
      {
        name: 'from standard input',
        input: 'Note: x://a and <x://b>\nx:c\nx://a \x1b[2J',
        env: choosing('x:c|^say'),
        out: 'said c\n',
        err: `x://a\nx://b\nx:c\n${ACTIONS}`,
      },
      { name: 'copy', env: choosing('new|^copy$'), out: 'x://h/new', err: /copy/ },
      {
        name: 'copy one part',
        env: choosing('new|^copy part|^domain'),
        out: 'h',
        err: /scheme: x\ndomain: h\npath: \/new\n$/,
      },
      {
        name: 'a named action',
        args: ['pick', '--action', 'say it'],
        env: { URISCAN_CHOOSER: 'head -n 1' },
        out: 'said /new\n',
      },
      {
        name: 'dmenu',
        files: { ...files, 'bin/dmenu': '#!/bin/sh\nhead -n 1' },
        env: { DISPLAY: ':99' },
        out: 'opened x://h/new\n',
      },
      {
        args: 'pick --bookmarks b',
        files: { ...files, b: 'x:other' },
        env: choosing('other|^open'),
        out: 'opened x:other\n',
        err: /x:old\nx:other\nopen/,
      },
      { args: 'pick --bookmarks absent', err: /no bookmarks file absent/, code: 2 },
      { name: 'cancelled', env: { URISCAN_CHOOSER: 'false' }, err: /nothing was chosen/, code: 1 },
      { name: 'no way to ask', err: /URISCAN_CHOOSER/, code: 2 },
      { name: 'nothing to pick', files: {}, err: /no URI to pick/, code: 1 },
    ],
    { args: 'pick', files },
  );

  test.skipIf(!HAS_TERMINAL)('on a terminal, fzf is used if it is there', async () => {
    const screen = await screenOf('uriscan pick', { files: { ...files, 'bin/fzf': '#!/bin/sh\nhead -n 1' } });
    expect(screen).toBe('opened x://h/new\n');
  });

  test('forget', async () => {
    const { folder } = await uriscan(['pick'], { files, env: choosing('new|^forget') });
    expect(readFileSync(join(folder, HISTORY), 'utf8')).toBe('x:old\n');
  });

  test.skipIf(!HAS_TERMINAL)(
    'the numbered prompt asks on the terminal, while the URIs come through a pipe',
    async () => {
      // Only the test's own folders are searched, so that an installed fzf is not found.
      const { child, done, text } = inTerminal(
        `printf 'x:a\\nx:b\\n' | PATH=$(dirname "$(command -v uriscan)") uriscan pick`,
        { files },
      );
      for (const [prompt, answer] of [
        [/ {2}2 {2}x:b\r\nURI \[1-2/, '9'],
        [/9\r\nURI \[1-2/, '2'],
        [/action \[1-5/, '1'],
      ]) {
        await vi.waitFor(() => expect(text('stdout')).toMatch(prompt), { timeout: 30_000 });
        child.stdin.write(`${answer}\n`);
      }
      expect(await done).toMatchObject({ stdout: expect.stringMatching(/opened x:b\r\n$/), code: 0 });
    },
  );
});

// The history file: one URI a line, with an optional comment after white space. Lines that a change does not
// concern keep their bytes, so it is edited as Latin-1, in which every byte is a character.

import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { printable } from '../../messages.js';
import { iriReference } from '../../reference/parse.js';
import { errorCode, Failure, reasonOf } from '../failure.js';
import { historyPath } from './options.js';

/** A lock that a killed run left behind is taken over after `stale` milliseconds, well within the tries. */
const LOCKING = { realpath: false, stale: 5000 };
const MOST_TRIES = 400;

/** Waits only for another run. The library's own retries would wait on a folder that cannot be written too. */
async function lockWhenFree(path: string): Promise<() => Promise<void>> {
  for (let tries = 1; ; tries++) {
    try {
      return await lock(path, LOCKING);
    } catch (error) {
      if (errorCode(error) !== 'ELOCKED' || tries === MOST_TRIES) throw error;
      await setTimeout(10 + Math.random() * 80);
    }
  }
}

const asLatin1 = (text: string): string => Buffer.from(text).toString('latin1');
const uriOf = (line: string): string => line.replace(/^(\xef\xbb\xbf)?[ \t]*/, '').split(/[ \t\r]/, 1)[0];

/** The URI as it is stored: no password, and nothing that could end its field. */
function storedForm(uri: string): string {
  const reference = iriReference(uri);
  const { href } =
    reference.password === null ? reference : reference.copyWith({ userinfo: reference.username || null });
  return asLatin1(href.replace(/\s/g, encodeURIComponent));
}

/** The new file takes the old one's place in one step, so a reader never sees half of it. */
async function update(change: (lines: string[]) => string[]): Promise<void> {
  const given = historyPath();
  try {
    mkdirSync(dirname(given), { recursive: true, mode: 0o700 });
    const path = existsSync(given) ? realpathSync(given) : given;
    const release = await lockWhenFree(path);
    try {
      const text = existsSync(path) ? readFileSync(path, 'latin1') : '';
      const lines = change(text ? text.replace(/\n$/, '').split('\n') : []);
      rmSync(`${path}.new`, { force: true });
      writeFileSync(`${path}.new`, lines.map((line) => `${line}\n`).join(''), {
        encoding: 'latin1',
        mode: 0o600,
        flag: 'wx',
        flush: true,
      });
      renameSync(`${path}.new`, path);
    } finally {
      await release();
    }
  } catch (error) {
    throw new Failure(`cannot update the history ${given}: ${reasonOf(error)}`);
  }
}

export function remember(uri: string, comment = ''): Promise<void> {
  const stored = storedForm(uri);
  // A comment is often the page that linked here, which may have a password of its own.
  const note = printable(comment.replace(/\s+/g, ' ').trim()).replace(/(\/\/[^/?#:\s]*):(?!\d+\/)\S*@/g, '$1@');
  return update((lines) =>
    lines.some((line) => uriOf(line) === stored) ? lines : [...lines, note ? `${stored} ${asLatin1(note)}` : stored],
  );
}

export function forget(uri: string): Promise<void> {
  const forms = [storedForm(uri), asLatin1(uri)];
  return update((lines) => lines.filter((line) => !forms.includes(uriOf(line))));
}

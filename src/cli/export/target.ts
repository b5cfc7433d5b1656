// Where an export goes. A file is written under another name and then renamed, so it appears whole or not at all.
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { writeAll } from '../blocking.js';
import { Failure, reasonOf } from '../failure.js';
import { STANDARD_INPUT } from '../input/file.js';
import { statsOf } from '../input/paths.js';
import { cleanUpAtEnd } from '../interrupt.js';
import { writeBytes } from '../output/results.js';
import { STDOUT } from '../output/terminal.js';

const SYNC_BYTES = 8 << 20;
const MOST_LINKS = 40;

export interface Target {
  write(bytes: Uint8Array): void;
  /** Gives the file its name. Without this call, it is removed when the process ends. */
  commit(): Promise<void>;
}

/** It ends the run, where a `Failure` would end only the input that is being read. */
export class WriteFailure extends Error {}

export const isOutput = (name: string): boolean => ['-', '/dev/stdout', '/dev/fd/1'].includes(name);

/** A link should go on pointing where it does, even if nothing is there yet. */
function pathBehind(given: string): string {
  let path = given;
  for (let links = 0; links < MOST_LINKS && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); links++)
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  return path;
}

function expectNoInput(target: Stats | undefined, inputs: readonly string[]): void {
  const isTarget = (path: string): boolean => {
    const input = path === STANDARD_INPUT ? fstatSync(0) : statsOf(path);
    return input?.dev === target?.dev && input?.ino === target?.ino;
  };
  if (target?.isFile() && inputs.some(isTarget))
    throw new Failure('the file to write is one of the inputs: give --to another');
}

export function openTarget(given: string | undefined, inputs: readonly string[]): Target {
  const toOutput = given === undefined || isOutput(given);
  const existing = toOutput ? fstatSync(STDOUT) : statsOf(given);
  expectNoInput(existing, inputs);
  if (toOutput) return { write: (bytes) => writeBytes(bytes, 0, bytes.length), async commit() {} };

  const attempt = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw new WriteFailure(`cannot write ${given}: ${reasonOf(error)}`);
    }
  };
  // A device or a pipe cannot be replaced.
  if (existing && !existing.isFile()) {
    const special = attempt(() => openSync(given, 'w'));
    return {
      write: (bytes) => attempt(() => writeAll(special, bytes)),
      commit: async () => attempt(() => closeSync(special)),
    };
  }
  const path = attempt(() => pathBehind(given));
  const draft = join(dirname(path), `.${basename(path).slice(0, 60)}.${randomBytes(4).toString('hex')}.part`);
  cleanUpAtEnd(() => statsOf(draft) && rmSync(draft));
  const fd = attempt(() => openSync(draft, 'wx'));
  if (existing) attempt(() => fchmodSync(fd, existing.mode));

  // The disk catches up in the background, so that the last sync has little left to wait for.
  let syncing: Promise<void> | undefined;
  let syncError: Error | null = null;
  let unsynced = 0;
  const sync = (): Promise<void> =>
    new Promise((done) => {
      unsynced = 0;
      fsync(fd, (error) => {
        syncError ??= error;
        syncing = undefined;
        done();
      });
    });
  return {
    write(bytes) {
      attempt(() => writeAll(fd, bytes));
      unsynced += bytes.length;
      if (unsynced >= SYNC_BYTES) syncing ??= sync();
    },
    async commit() {
      await syncing;
      await sync();
      attempt(() => {
        if (syncError) throw syncError;
        closeSync(fd);
        renameSync(draft, path);
      });
    },
  };
}

// Where an export goes. A file is written under another name and then renamed, so it appears whole or not at all.
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeAll } from '../blocking.js';
import { Failure, reasonOf } from '../failure.js';
import { STANDARD_INPUT } from '../input/file.js';
import { statsOf } from '../input/paths.js';
import { writeBytes } from '../output/results.js';
import { STDOUT } from '../output/terminal.js';

export interface Target {
  write(bytes: Uint8Array): void;
  /** Gives the file its name. Without this call, it is removed at exit. */
  commit(): void;
}

/** It ends the run, where a `Failure` would end only the input that is being read. */
export class WriteFailure extends Error {}

function expectNoInput(target: Stats | undefined, inputs: readonly string[]): void {
  const isTarget = (path: string): boolean => {
    const input = path === STANDARD_INPUT ? fstatSync(0) : statsOf(path);
    return input?.dev === target?.dev && input?.ino === target?.ino;
  };
  if (target?.isFile() && inputs.some(isTarget))
    throw new Failure('the file to write is one of the inputs: give --to another');
}

export function openTarget(given: string | undefined, inputs: readonly string[]): Target {
  const toOutput = given === undefined || given === STANDARD_INPUT;
  const existing = toOutput ? fstatSync(STDOUT) : statsOf(given);
  expectNoInput(existing, inputs);
  if (toOutput) return { write: (bytes) => writeBytes(bytes, 0, bytes.length), commit() {} };

  const attempt = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw new WriteFailure(`cannot write ${given}: ${reasonOf(error)}`);
    }
  };
  // A device or a pipe cannot be replaced, and a link should go on pointing where it does.
  const isSpecial = existing !== undefined && !existing.isFile();
  const path = existing && !isSpecial ? realpathSync(given) : given;
  const draft = join(dirname(path), `.${basename(path).slice(0, 60)}.${randomBytes(4).toString('hex')}.part`);
  const fd = attempt(() => (isSpecial ? openSync(path, 'w') : openSync(draft, 'wx')));
  if (!isSpecial) process.on('exit', () => rmSync(draft, { force: true }));
  if (existing && !isSpecial) attempt(() => fchmodSync(fd, existing.mode));
  return {
    write: (bytes) => attempt(() => writeAll(fd, bytes)),
    commit: () =>
      attempt(() => {
        if (!isSpecial) fsyncSync(fd);
        closeSync(fd);
        if (!isSpecial) renameSync(draft, path);
      }),
  };
}

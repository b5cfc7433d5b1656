// Starting other programs.
import { type StdioOptions, spawn } from 'node:child_process';
import { accessSync, constants, openSync } from 'node:fs';
import { constants as system } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Chunks } from '../../bytes/chunks.js';
import { Failure, reasonOf } from '../failure.js';
import { flush } from '../output/results.js';
import type { Invocation } from './template.js';

const KEYBOARD_SIGNALS = ['SIGINT', 'SIGQUIT'] as const;
const ignore = (): void => {};

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, program), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** The controlling terminal, which is there even when standard input is a pipe. */
export function openTerminal(): number | undefined {
  try {
    return openSync('/dev/tty', 'r+');
  } catch {
    return undefined;
  }
}

export interface Streams {
  /** Data to send, or a descriptor to hand over. By default the command shares our standard input. */
  input?: Chunks | Uint8Array[] | number;
  captureOutput?: boolean;
}

/** Runs a script in the POSIX shell. The exit code is the shell's own: 128 plus the number of a signal. */
export async function runShell(
  { script, variables }: Invocation,
  { input, captureOutput }: Streams = {},
): Promise<{ code: number; output: string }> {
  flush();
  const stdio: StdioOptions = [
    typeof input === 'object' ? 'pipe' : (input ?? 'inherit'),
    captureOutput ? 'pipe' : 'inherit',
    'inherit',
  ];
  const output: Buffer[] = [];
  let child: ReturnType<typeof spawn>;
  try {
    child = spawn('/bin/sh', ['-c', '--', script], { stdio, env: { ...process.env, ...variables } });
  } catch (error) {
    throw new Failure(`cannot start /bin/sh: ${reasonOf(error)}`);
  }
  // As system(3) does: the terminal sends these to the command too, which may be a pager that has a use for them.
  for (const signal of KEYBOARD_SIGNALS) process.on(signal, ignore);
  child.stdout?.on('data', (chunk) => output.push(chunk));
  const ended = new Promise<number | Error>((resolve) => {
    child
      .on('error', resolve)
      .on('close', (code, signal) => resolve(code ?? 128 + system.signals[signal as NodeJS.Signals]));
  });

  const { stdin } = child;
  if (stdin && typeof input === 'object') {
    // A command may stop reading before the end. That is its own affair.
    stdin.on('error', () => {});
    try {
      for await (const chunk of input) if (await new Promise((resolve) => stdin.write(chunk, resolve))) break;
    } finally {
      stdin.end();
    }
  }
  const code = await ended;
  for (const signal of KEYBOARD_SIGNALS) process.off(signal, ignore);
  if (code instanceof Error) throw new Failure(`cannot start /bin/sh: ${reasonOf(code)}`);
  return { code, output: Buffer.concat(output).toString() };
}

import { spawnSync } from 'node:child_process';
import { start } from './run.js';

/** Tests that need a system tool are skipped without it, but never where .ci/run has installed them all. */
export function has(...tools) {
  return (
    process.env.URISCAN_ALL_TOOLS === '1' ||
    tools.every((tool) => spawnSync('sh', ['-c', `command -v ${tool}`]).status === 0)
  );
}

export const HAS_TERMINAL = process.platform === 'linux' && has('script');

/** Starts a shell command on a real pseudo-terminal, whose screen comes back as standard output. */
export function inTerminal(command, options = {}) {
  return start('script', ['-qec', command, '/dev/null'], {
    ...options,
    env: { TERM: 'xterm', SHELL: '/bin/sh', ...options.env },
  });
}

export async function screenOf(command, options) {
  return (await inTerminal(command, options).done).stdout.replaceAll('\r\n', '\n');
}

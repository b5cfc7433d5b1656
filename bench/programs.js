// The library's reader of logs, as a program uses it.
import { execFileSync } from 'node:child_process';
import { logFile } from './log-files.js';
import { NODE, race } from './timing.js';

const LEAST = 'readline, and a pattern for just those fields';

/** `ways` has a way of log-program.js for each contender. */
function besideReadline(work, ways, path, rounds) {
  const commandOf = ([name, way]) => [name, [NODE, 'bench/log-program.js', way, path]];
  const commands = Object.fromEntries(Object.entries(ways).map(commandOf));
  const answers = Object.values(commands).map(([program, ...args]) =>
    execFileSync(program, args, { encoding: 'utf8' }),
  );
  if (new Set(answers).size > 1) throw new Error(`${work}: the answers differ`);
  return race(`${work}, 480 MB`, commands, rounds);
}

export function programSuite(corpus, folder, rounds) {
  const log = logFile(folder, corpus, 'log', 480);
  return [
    ...besideReadline('queryLog by path', { uriscan: 'queryLog', [LEAST]: 'readlinePaths' }, log, rounds),
    ...besideReadline(
      'a loop over numbers() of status and bytes',
      { uriscan: 'numbers', 'readline, and a pattern for the whole line': 'usualNumbers', [LEAST]: 'readlineNumbers' },
      log,
      rounds,
    ),
  ];
}

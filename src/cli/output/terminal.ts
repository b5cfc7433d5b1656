// The two output descriptors, and the progress bar that shares a screen with them.
import { isatty } from 'node:tty';
import { writeAll } from '../blocking.js';
import { EXIT_TROUBLE, errorCode, reasonOf } from '../failure.js';

export const STDOUT = 1;
export const STDERR = 2;

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, cyan: 36 };
/** EOF is what Node 20 on Windows says of a closed pipe. */
const READER_GONE = ['EPIPE', 'ECONNRESET', 'EOF'];
const BAR_WIDTH = 24;
const FIRST_DRAW_MS = 400;
const REDRAW_MS = 100;

const terminals = [isatty(0), isatty(STDOUT), isatty(STDERR)];
let barShown = false;
let nextDraw = FIRST_DRAW_MS;

export function isTerminal(fd: number): boolean {
  return terminals[fd];
}

export function styled(style: keyof typeof STYLES, text: string): string {
  const plain = !isTerminal(STDOUT) || process.env.NO_COLOR || process.env.TERM === 'dumb';
  return plain ? text : `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

export function clearProgress(): void {
  if (barShown) process.stderr.write('\r\x1b[K');
  barShown = false;
}

export function showProgress(done: number, total: number): void {
  // A file that is finished has no bar. It would stay on the screen under whatever runs next, such as a prompt.
  if (done >= total) clearProgress();
  if (done >= total || !isTerminal(STDERR) || process.env.TERM === 'dumb' || performance.now() < nextDraw) return;
  nextDraw = performance.now() + REDRAW_MS;
  const share = done / total;
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  process.stderr.write(`\r${bar} ${Math.floor(share * 100)}%\x1b[K`);
  barShown = true;
}

/** Writes at once. When the reader has gone, as after `| head`, the run ends quietly. */
export function emit(fd: number, data: Uint8Array | string): void {
  try {
    if (isTerminal(fd)) {
      clearProgress();
      // The stream knows how to show UTF-8 on a Windows console. It may keep the data, so it gets a copy.
      (fd === STDOUT ? process.stdout : process.stderr).write(Buffer.from(data));
    } else {
      writeAll(fd, typeof data === 'string' ? Buffer.from(data) : data);
    }
  } catch (error) {
    if (fd === STDERR) return;
    if (READER_GONE.includes(errorCode(error) ?? '')) process.exit();
    emit(STDERR, `uriscan: cannot write the results: ${reasonOf(error)}\n`);
    process.exit(EXIT_TROUBLE);
  }
}

import { type Block, LineBuffer } from '../../bulk/line-buffer.js';
import { EXIT_TROUBLE, exitWith, Failure } from '../failure.js';
import { warn } from '../output/report.js';
import { printable } from '../output/safe-text.js';
import { type Chunks, STANDARD_INPUT, sourceName } from './chunks.js';

export const LONG_LINE = 'the line is above the limit of 64 MiB, and was skipped';

/** Visits blocks of whole lines. If the input fails, what was read is visited first. */
export async function forEachBlock(chunks: Chunks, visit: (block: Block) => void): Promise<void> {
  const buffer = new LineBuffer();
  try {
    for await (const chunk of chunks) buffer.push(chunk).forEach(visit);
  } catch (error) {
    if (error instanceof Failure && !(error instanceof FormatFailure)) buffer.end().forEach(visit);
    throw error;
  }
  buffer.end().forEach(visit);
}

/** The input is not in the format that it is being read as, so there is no use in going on with it. */
export class FormatFailure extends Failure {}

/** Reads each file, or else standard input. One that fails is reported by name, and the others are still read. */
export async function forEachFile(paths: string[] | undefined, read: (path: string) => Promise<void>): Promise<void> {
  for (const path of paths ?? [STANDARD_INPUT]) {
    try {
      await read(path);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      warn(printable(`${sourceName(path)}: ${error.message}`));
      exitWith(EXIT_TROUBLE);
    }
  }
}

import { existsSync } from 'node:fs';
import { Failure } from '../failure.js';
import type { Chunks } from '../input/chunks.js';
import { openUtf8 } from '../input/decode.js';
import { readTextLines } from '../input/text-lines.js';

export async function collectLines(chunks: Chunks, source: string): Promise<string[]> {
  const lines: string[] = [];
  await readTextLines(chunks, source, ({ text }) => lines.push(text));
  return lines;
}

/** The lines of a small file; none if it does not exist. */
export async function readLines(path: string): Promise<string[]> {
  try {
    return existsSync(path) ? await collectLines((await openUtf8(path)).chunks, path) : [];
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${path}: ${error.message}`) : error;
  }
}

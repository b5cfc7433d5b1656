import { existsSync } from 'node:fs';
import type { Chunks } from '../../bytes/chunks.js';
import { UriError } from '../../errors.js';
import { Failure, messageOf } from '../failure.js';
import { InputFile, STANDARD_INPUT, sourceName } from '../input/file.js';
import { contentOf, readTextLines } from '../input/text-lines.js';

export async function collectLines(chunks: Chunks, source: string): Promise<string[]> {
  const lines: string[] = [];
  await readTextLines(chunks, source, ({ text }) => lines.push(text));
  return lines;
}

/** The lines of a small file or of standard input; none if the file does not exist. */
export async function readLines(path: string): Promise<string[]> {
  if (path !== STANDARD_INPUT && !existsSync(path)) return [];
  let file: InputFile | undefined;
  try {
    file = new InputFile(path);
    return await collectLines(contentOf(file), sourceName(path));
  } catch (error) {
    throw error instanceof Failure || error instanceof UriError
      ? new Failure(`${sourceName(path)}: ${messageOf(error)}`)
      : error;
  } finally {
    file?.close();
  }
}

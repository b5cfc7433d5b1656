// Input that is lines of plain text, not references.
import { isUtf8 } from 'node:buffer';
import type { Chunks } from '../../bytes/chunks.js';
import { type Block, LineBuffer } from '../../bytes/line-buffer.js';
import { contentLength, firstLineEnd } from '../../bytes/line-ends.js';
import { InputReporter } from '../../logs/query/reports.js';
import { Utf8Decoder } from '../../logs/read/decoder.js';
import { LONG_LINE } from '../../logs/run/row-check.js';
import { decodeLosslessly } from '../../scanner/text.js';
import { ReadFailure } from '../failure.js';
import { runReporter } from '../output/report.js';
import { unpack } from '../unpack/unpack.js';
import { type InputFile, sourceName } from './file.js';
import { ARGUMENT, expectOneSource, type FileOptions } from './options.js';
import { forEachFile } from './paths.js';

export interface TextLine {
  text: string;
  bytes: Uint8Array;
  reporter: InputReporter;
  line: number;
}

/** A file's chunks, unpacked if need be. */
export async function* contentOf(file: InputFile): Chunks {
  yield* (await unpack(file)) ?? file.chunks();
}

/** If the input fails, what was read is visited first. */
export async function readTextLines(
  chunks: Chunks,
  name: string,
  visit: (line: TextLine) => void,
  encoding?: string,
): Promise<void> {
  const reporter = new InputReporter(name, runReporter);
  const decoder = new Utf8Decoder(encoding, reporter.notice);
  const buffer = new LineBuffer();
  let line = 1;
  const visitBlock = (block: Block): void => {
    if (block === null) reporter.reportRow('failed', line++, () => LONG_LINE);
    for (let start = 0, end = 0; block && start < block.length; start = end) {
      end = firstLineEnd(block, start);
      if (end < 0) end = block.length;
      const marked = block[start] === 0xef && block[start + 1] === 0xbb && block[start + 2] === 0xbf;
      const whole = block.subarray(marked ? start + 3 : start, end);
      const bytes = whole.subarray(0, contentLength(whole));
      if (!isUtf8(bytes)) reporter.noticeNotUtf8(line);
      visit({ text: decodeLosslessly(bytes), bytes, reporter, line: line++ });
    }
  };
  const finish = (): void =>
    [...buffer.push(decoder.push(new Uint8Array(0), true)), ...buffer.end()].forEach(visitBlock);
  try {
    for await (const chunk of chunks) buffer.push(decoder.push(chunk, false)).forEach(visitBlock);
  } catch (error) {
    if (error instanceof ReadFailure) finish();
    throw error;
  }
  finish();
}

/** Visits each argument, or else each line of the input. */
export async function forEachTextLine(
  args: string[],
  options: FileOptions,
  visit: (line: TextLine) => void,
  printsAtEnd = false,
): Promise<void> {
  expectOneSource(args, options);
  const reporter = new InputReporter(ARGUMENT, runReporter);
  for (const [index, text] of args.entries()) visit({ text, bytes: Buffer.from(text), reporter, line: index + 1 });
  if (args.length > 0) return;
  await forEachFile(
    options.input,
    (file) => readTextLines(contentOf(file), sourceName(file.path), visit, options.encoding),
    printsAtEnd,
  );
}

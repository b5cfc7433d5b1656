// Input that is lines of plain text, not references.
import { isUtf8 } from 'node:buffer';
import { contentLength, firstLineEnd } from '../../bulk/line-ends.js';
import { decodeLosslessly } from '../../scanner/text.js';
import { reportRow } from '../output/report.js';
import { forEachBlock, forEachFile, LONG_LINE } from './blocks.js';
import { type Chunks, sourceName } from './chunks.js';
import { noticeNotUtf8, openUtf8 } from './decode.js';
import { ARGUMENT, expectOneSource, type FileOptions } from './options.js';

export interface TextLine {
  text: string;
  bytes: Uint8Array;
  source: string;
  line: number;
}

export async function readTextLines(chunks: Chunks, source: string, visit: (line: TextLine) => void): Promise<void> {
  let line = 1;
  await forEachBlock(chunks, (block) => {
    if (block === null) return reportRow('failed', source, line++, () => LONG_LINE);
    for (let start = 0, end = 0; start < block.length; start = end) {
      end = firstLineEnd(block, start);
      if (end < 0) end = block.length;
      const marked = block[start] === 0xef && block[start + 1] === 0xbb && block[start + 2] === 0xbf;
      const whole = block.subarray(marked ? start + 3 : start, end);
      const bytes = whole.subarray(0, contentLength(whole));
      if (!isUtf8(bytes)) noticeNotUtf8(source, line);
      visit({ text: decodeLosslessly(bytes), bytes, source, line: line++ });
    }
  });
}

/** Visits each argument, or else each line of the input. */
export async function forEachTextLine(
  args: string[],
  options: FileOptions,
  visit: (line: TextLine) => void,
): Promise<void> {
  expectOneSource(args, options);
  for (const [index, text] of args.entries())
    visit({ text, bytes: Buffer.from(text), source: ARGUMENT, line: index + 1 });
  if (args.length > 0) return;
  await forEachFile(options.input, async (path) =>
    readTextLines((await openUtf8(path, options.encoding)).chunks, sourceName(path), visit),
  );
}

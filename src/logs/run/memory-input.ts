import { encode } from '../../scanner/utf8.js';
import type { InputReporter } from '../query/reports.js';
import { slicesOf } from '../read/content.js';
import type { ChunkReader, Input } from './input.js';
import { createLogReader } from './log-reader.js';

export interface MemoryInput extends Input {
  chunks(reader: ChunkReader): Iterable<Uint8Array>;
}

/** A log that is in memory. `isText` says that its bytes came from a string. */
export function memoryInput(
  log: Uint8Array | string,
  reporter: InputReporter,
  isText = typeof log === 'string',
): MemoryInput {
  return {
    reporter,
    createReader: createLogReader,
    chunks(reader) {
      if (isText) reader.expectText();
      return slicesOf(typeof log === 'string' ? encode(log) : log);
    },
  };
}

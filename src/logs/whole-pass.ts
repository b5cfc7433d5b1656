// One pass over a program's source, for the functions that give one answer at its end.
import type { ChunkSource } from '../bytes/chunks.js';
import { UriFormatError } from '../errors.js';
import type { FormatOptions } from './formats/options.js';
import type { Pass } from './pass.js';
import type { RowOptions } from './query/conditions.js';
import { contentOf, piecesOf } from './read/content.js';

/** How far a query has come. */
export interface QueryProgress {
  /** How many bytes have been taken from the source. Those of gzip count as they came, packed. */
  bytes: number;
  /** How many rows have been read. */
  read: number;
}

export interface PassOptions<Progress = QueryProgress> extends RowOptions, FormatOptions {
  /** Stops the reading. The promise is then rejected with the signal's reason. */
  signal?: AbortSignal;
  /** Is called after each stretch of the source. */
  onProgress?(progress: Progress): void;
}

/** So many strings that make one row, with no line end in any, were meant as lines. */
const FEWEST_BARE_LINES = 10;

/** With a source that is always ready, the event loop gets a turn this often, so that an abort can happen at all. */
const TURN_MS = 20;

export async function readAll(source: ChunkSource, pass: Pass, { signal, onProgress }: PassOptions): Promise<void> {
  let bytes = 0;
  const onBytes = (count: number): number => (bytes += count);
  let bareLines = 0;
  const onText = (text: string): void => {
    pass.reader.expectText();
    if (bareLines >= 0 && text.length > 1) bareLines++;
    if (bareLines >= 0 && /[\r\n]/.test(text)) bareLines = -1;
  };
  let nextTurn = Date.now() + TURN_MS;
  for await (const chunk of await contentOf(source, { onText, onBytes, signal })) {
    for (const piece of piecesOf(chunk)) pass.push(piece);
    onProgress?.({ bytes, read: pass.census.read });
    if (signal && Date.now() > nextTurn) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      nextTurn = Date.now() + TURN_MS;
    }
    signal?.throwIfAborted();
  }
  pass.end();
  if (bareLines >= FEWEST_BARE_LINES && pass.census.read === 1)
    throw new UriFormatError(
      'the chunks seem to be lines without their ends: give the stream that they came from, or join them with "\\n"',
    );
  pass.expectReferences();
  pass.task.watch.end();
  onProgress?.({ bytes, read: pass.census.read });
}

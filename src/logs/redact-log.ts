import type { ChunkSource } from '../bytes/chunks.js';
import type { RedactOptions } from '../edge/redact.js';
import { UriLimitError } from '../errors.js';
import type { FormatOptions } from './formats/options.js';
import { contentOf } from './read/content.js';
import { Engine } from './read/engine.js';
import { UnpackError } from './read/unpack/packed-input.js';
import { RedactingReader } from './redact/redactor.js';
import { expectArguments, type LogSource } from './run/arguments.js';

/** What to hide, and how to read the log. All of it is optional. */
export interface RedactLogOptions extends RedactOptions, FormatOptions {}

/** A chunk of the source is redacted this much at a time, so that a large one is not held twice. */
const PIECE_BYTES = 1 << 18;

/** Gathers what is written until it is taken. */
class Gathered {
  #bytes = new Uint8Array(0);
  #used = 0;

  readonly write = (bytes: Uint8Array, start: number, end: number): void => {
    const used = this.#used + end - start;
    if (used > this.#bytes.length) {
      const before = this.#bytes.subarray(0, this.#used);
      this.#bytes = new Uint8Array(2 * used);
      this.#bytes.set(before);
    }
    this.#bytes.set(bytes.subarray(start, end), this.#used);
    this.#used = used;
  };

  take(): Uint8Array<ArrayBuffer>[] {
    const bytes = this.#bytes.slice(0, this.#used);
    this.#used = 0;
    return bytes.length > 0 ? [bytes] : [];
  }
}

async function* copy(
  source: ChunkSource,
  reader: RedactingReader,
  output: Gathered,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const push = (chunk: Uint8Array, isLast = false): unknown => reader.push(chunk, isLast).next();
  try {
    for await (const chunk of await contentOf(source, { onText: () => reader.expectText() }))
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
        push(chunk.subarray(start, start + PIECE_BYTES));
        yield* output.take();
      }
    push(new Uint8Array(0), true);
  } catch (error) {
    if (error instanceof UnpackError) push(new Uint8Array(0), true);
    yield* output.take();
    throw error;
  }
  reader.engine.release();
  yield* output.take();
}

/**
 * Yields a log's bytes with `REDACTED` for each secret, as the command `redact` prints them. Every other byte stays. The
 * source is what `queryLog` takes; gzip comes out unpacked.
 * @example await pipeline(redactLog(createReadStream('access.log')), createWriteStream('clean.log'));
 */
export function redactLog(
  source: LogSource,
  options: RedactLogOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const example = "the options must be an object, such as { params: ['email'] }";
  const chunks = expectArguments(source, options, 'params keepParams', example);
  const output = new Gathered();
  const onLongLine = (line: number): void => {
    throw new UriLimitError(`line ${line} is above the limit of 64 MiB, so it cannot be searched`);
  };
  const { params, keepParams } = options;
  const reader = new RedactingReader({ params, keepParams, write: output.write, onLongLine }, Engine.take(), options);
  return copy(chunks, reader, output);
}

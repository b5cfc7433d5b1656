import { ByteBuffer } from '../bytes/byte-buffer.js';
import { closingGenerator } from '../bytes/closing.js';
import type { RedactOptions } from '../edge/redact.js';
import { UriLimitError } from '../errors.js';
import type { FormatOptions } from './formats/options.js';
import { Redactor, secretNamesOf } from './redact/redactor.js';
import { expectArguments, expectReadable, type LogSource } from './run/arguments.js';
import type { CopyJob } from './run/job.js';
import { Run } from './run/run.js';
import { resultsOf } from './run/run-job.js';
import { SourceInput } from './run/source-input.js';

/** What to hide, and how to read the log. All of it is optional. */
export interface RedactLogOptions extends RedactOptions, FormatOptions {}

/** A chunk of the source is redacted this much at a time, so that a large one is not held twice. */
const SLICE_BYTES = 1 << 18;

function redactJob(options: RedactOptions): CopyJob & { output: ByteBuffer } {
  const output = new ByteBuffer();
  const redaction = {
    names: secretNamesOf(options),
    write: (bytes: Uint8Array, start: number, end: number): void => output.add(bytes.subarray(start, end)),
    onLongLine(line: number): void {
      throw new UriLimitError(`line ${line} is above the limit of 64 MiB, so it cannot be searched`);
    },
  };
  return { output, createCopier: (engine, readOptions) => new Redactor(redaction, engine, readOptions) };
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
  return closingGenerator(source, () => {
    const example = "the options must be an object, such as { params: ['email'] }";
    expectArguments(source, options, 'params keepParams', example);
    expectReadable(options);
    const run = new Run(() => redactJob(options), options);
    const { output } = run.job;
    const take = (): Uint8Array<ArrayBuffer>[] => (output.length > 0 ? [output.take().slice()] : []);
    return resultsOf(run, [new SourceInput(source, { sliceBytes: SLICE_BYTES })], take);
  });
}

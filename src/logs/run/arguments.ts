// What a program gives to the functions that read logs.
import { type ChunkSource, expectChunkSource } from '../../bytes/chunks.js';
import { UriFormatError } from '../../errors.js';
import { isMisspelt } from '../../reference/options.js';
import { isBytes, wrongType } from '../../scanner/text.js';
import { describeLogFormat } from '../detect/describe.js';
import { type FormatOptions, readOptionsOf } from '../formats/options.js';
import { noSuch, UriOptionError } from '../query/mistakes.js';
import { encodingName } from '../read/decoder.js';

/** A stream or an iterable of chunks, or the whole log. */
export type LogSource = ChunkSource | Uint8Array | string;

/** `fields` does no harm, and is let through. */
const READ_OPTIONS = 'format logFormat field fields map iri encoding header';
export const ROW_OPTIONS = 'where since until routes timeZone';
export const READ_ALL_OPTIONS = 'where since until routes timeZone signal onProgress';

/** The type that each of these options must have. A value of another type would be ignored, or fail far from its cause. */
const TYPES: Record<string, string> = {
  logFormat: 'string',
  field: 'string',
  encoding: 'string',
  header: 'boolean',
  derive: 'object',
  onProgress: 'function',
};

const FILE_NAME = /^[^\r\n"]{1,1024}\.(log|gz|csv|tsv|json|jsonl|ndjson|har|txt|xml|\d)$/;

/**
 * An option that is misspelled would change the answer without a word. `own` names those of the caller. With
 * `ignoresOthers`, an unknown name is refused only if it nearly spells a known one.
 */
export function expectLogOptions(options: FormatOptions, own: string, example: string, ignoresOthers = false): void {
  if (typeof options !== 'object' || options === null || Symbol.iterator in options) throw new TypeError(example);
  const known = `${own} ${READ_OPTIONS}`.split(' ');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (!known.includes(name)) {
      if (ignoresOthers && !isMisspelt(options, name, known)) continue;
      throw new UriOptionError(name, noSuch('option', name, known));
    }
    // Released programs gave these numbers for the boolean.
    if (name === 'header' && (value === 0 || value === 1)) continue;
    if (name in TYPES && typeof value !== TYPES[name]) throw wrongType(`the type ${TYPES[name]} for ${name}`, value);
    if (name === 'signal' && !('aborted' in Object(value)))
      throw wrongType('an AbortSignal for signal, as in controller.signal', value);
  }
}

export const chunksOf = (source: LogSource): ChunkSource =>
  typeof source === 'string' || isBytes(source) ? [source] : source;

export function expectArguments(source: LogSource, options: FormatOptions, own: string, example: string): void {
  expectChunkSource(chunksOf(source));
  expectLogOptions(options, own, example);
  if (typeof source === 'string' && FILE_NAME.test(source) && options.format === undefined)
    throw new UriFormatError(
      "a string is the log itself: to read a file, give a stream of it; for one URI, give format: 'lines'",
    );
}

/** For a function that returns before it reads: throws now what the reader would throw as it is made. */
export function expectReadable(options: FormatOptions): void {
  const { encoding, logFormat } = readOptionsOf(options);
  if (encoding !== undefined) encodingName(encoding);
  if (logFormat !== undefined) describeLogFormat(logFormat);
}

// From a file as people have it to UTF-8. This is the one place that knows about compression and encodings.
import { LF } from '../../../assembly/shared/ascii.js';
import { Failure } from '../failure.js';
import { noticeOnce } from '../output/report.js';
import { type Chunks, peek, readChunks, sourceName } from './chunks.js';

const GZIP = '1f8b';
const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const UNREADABLE: [hex: string, what: string][] = [
  ['fffe0000', 'UTF-32 text; convert it with iconv'],
  ['0000feff', 'UTF-32 text; convert it with iconv'],
  ['504b0304', 'a zip archive or a spreadsheet; unpack it, or save it as CSV'],
  ['28b52ffd', 'zstd data; pipe it through zstdcat'],
  ['fd377a58', 'xz data; pipe it through xzcat'],
  ['425a6839', 'bzip2 data; pipe it through bzcat'],
];

/** The first four bytes in hexadecimal. A shorter first line is not waited on. */
async function signatureOf(chunks: Chunks): Promise<[string, Chunks]> {
  const [head, all] = await peek(chunks, (bytes) => bytes.length >= 4 || (bytes.length > 1 && bytes.includes(LF)));
  return [Buffer.from(head.subarray(0, 4)).toString('hex'), all];
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function markedEncoding(signature: string): string | undefined {
  if (/^((?!00)..00){2}/.test(signature)) return 'utf-16le';
  if (/^(00(?!00)..){2}/.test(signature)) return 'utf-16be';
  return BYTE_ORDER_MARKS.find(([mark]) => signature.startsWith(mark))?.[1];
}

async function* transcode(chunks: Chunks, encoding: string, source: string): Chunks {
  const decoder = new TextDecoder(encoding);
  const checked = (text: string): Uint8Array => {
    if (text.includes('\ufffd'))
      noticeOnce('replaced', source, undefined, `some bytes are not ${encoding}, and became U+FFFD; check --encoding`);
    return Buffer.from(text);
  };
  for await (const chunk of chunks) yield checked(decoder.decode(chunk, { stream: true }));
  yield checked(decoder.decode());
}

/** Inflates gzip data, and passes anything else on. */
export async function inflated(chunks: Chunks): Promise<Chunks> {
  const [signature, all] = await signatureOf(chunks);
  return signature.startsWith(GZIP) ? (await import('./gunzip.js')).gunzip(all) : all;
}

export interface Utf8Input {
  chunks: Chunks;
  /** Whether the chunks are the source's own bytes. */
  verbatim: boolean;
}

/** What the data marks wins over `encoding`. */
export async function toUtf8(raw: Chunks, source: string, encoding?: string): Promise<Utf8Input> {
  const [outer, whole] = await signatureOf(raw);
  const [signature, chunks] = outer.startsWith(GZIP) ? await signatureOf(await inflated(whole)) : [outer, whole];
  const unreadable = UNREADABLE.find(([mark]) => signature === mark);
  if (unreadable) throw new Failure(`this is ${unreadable[1]}`);
  const actual = markedEncoding(signature) ?? encoding ?? 'utf-8';
  if (actual !== 'utf-8') return { chunks: transcode(chunks, actual, source), verbatim: false };
  return { chunks, verbatim: !outer.startsWith(GZIP) };
}

export function openUtf8(path: string, encoding?: string): Promise<Utf8Input> {
  return toUtf8(readChunks(path), sourceName(path), encoding);
}

export function noticeNotUtf8(source: string, line?: number): void {
  noticeOnce(
    'not-utf8',
    source,
    line,
    'bytes that are not UTF-8 are kept as %XX escapes; to decode them, give --encoding (windows-1252, say)',
  );
}

// Undoes a response's Content-Encoding. curl --compressed does so too, and keeps the header, so the data has the last word.
import { isUtf8 } from 'node:buffer';
import { brotliDecompressSync, inflateRawSync, inflateSync } from 'node:zlib';
import { asBytes, type Chunks } from '../../bytes/chunks.js';
import { compressionOf, looksBinary, unreadableKind } from '../../logs/formats/signatures.js';
import { Failure } from '../failure.js';
import { inflated } from '../unpack/unpack.js';

/** These have no signature, so only trying them on the whole body tells. Servers send deflate with and without zlib's frame. */
const TRIALS: Record<string, ((data: Uint8Array) => Uint8Array)[]> = {
  deflate: [inflateSync, inflateRawSync],
  br: [brotliDecompressSync],
};

async function undo(body: Chunks, coding: string): Promise<Chunks> {
  if (/^(x-)?gzip$/.test(coding)) return inflated(body);
  if (!Object.hasOwn(TRIALS, coding) && coding !== 'zstd') return body;
  const pieces: Uint8Array[] = [];
  for await (const chunk of body) pieces.push(new Uint8Array(chunk));
  const data = Buffer.concat(pieces);
  if (compressionOf(data) === 'zstd') return (await import('../unpack/zstd.js')).unzstd([data]);
  for (const trial of TRIALS[coding] ?? []) {
    try {
      const decoded = trial(data);
      if (decoded.length > 0 || data.length <= 8) return asBytes([decoded]);
    } catch {}
  }
  if (looksBinary(data) && !isUtf8(data) && !unreadableKind(data))
    throw new Failure(`the body's ${coding} data is damaged or cut off`);
  return asBytes([data]);
}

export async function decodeBody(body: Chunks, header: string): Promise<Chunks> {
  let decoded = body;
  for (const coding of header.toLowerCase().split(',').reverse()) decoded = await undo(decoded, coding.trim());
  return decoded;
}

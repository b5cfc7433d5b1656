// Reads HTTP responses as `curl -si` prints them: each one's head, and the last one's body, already unchunked.

import { type Chunks, peek } from '../../bulk/chunks.js';
import { Failure } from '../failure.js';
import { inflated } from '../unpack/unpack.js';

const MOST_HEAD_BYTES = 1 << 20;
const STATUS_LINE = /^HTTP\/\d(?:\.\d)? (\d{3})\b/;

export interface HttpResponse {
  status: number;
  /** By name in lower case. */
  headers: Map<string, string>;
  body: Chunks;
}

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

async function* skip(chunks: Chunks, count: number): Chunks {
  let left = count;
  for await (const chunk of chunks) {
    if (chunk.length > left) yield chunk.subarray(left);
    left = Math.max(left - chunk.length, 0);
  }
}

async function readResponse(chunks: Chunks): Promise<HttpResponse> {
  const [bytes, all] = await peek(chunks, (head) => head.length > MOST_HEAD_BYTES || /\n\r?\n/.test(latin1(head)));
  const text = latin1(bytes);
  const status = STATUS_LINE.exec(text)?.[1];
  if (!status) throw new Failure('the input does not start with an HTTP status line, as the output of curl -si does');
  const blank = /\r?\n\r?\n/.exec(text);
  if (!blank) throw new Failure('the HTTP headers are cut off, or are above 1 MiB');
  const lines = text
    .slice(0, blank.index)
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/)
    .slice(1);
  const headers = new Map(
    lines.map((line) => [line.split(':', 1)[0].toLowerCase(), line.slice(line.indexOf(':') + 1).trim()]),
  );
  return { status: Number(status), headers, body: skip(all, blank.index + blank[0].length) };
}

async function startsResponse(chunks: Chunks): Promise<[boolean, Chunks]> {
  const [head, all] = await peek(chunks, (bytes) => bytes.length >= 'HTTP/1.1 200 '.length);
  return [STATUS_LINE.test(latin1(head.subarray(0, 16))), all];
}

/** The last response. Interim ones, redirects, challenges and a proxy's tunnel come before it. */
export async function readFinalResponse(chunks: Chunks): Promise<HttpResponse> {
  for (let rest = chunks; ; ) {
    const { status, headers, body } = await readResponse(rest);
    const isRedirect = status >= 300 && status < 400 && headers.has('location');
    let more = false;
    rest = body;
    if (status < 200 || status >= 300 || !headers.has('content-type')) [more, rest] = await startsResponse(rest);
    // curl -L leaves a redirect's body out, but a recording may have it.
    if (!more && isRedirect)
      [more, rest] = await startsResponse(skip(rest, Number(headers.get('content-length')) || 0));
    if (more) continue;
    if (isRedirect || status < 200) {
      throw new Failure(
        isRedirect
          ? `the last response is a redirect (${status}); give curl -L to follow it`
          : `the input ends after an interim response (${status})`,
      );
    }
    // curl --compressed inflates the body and keeps the header, so the data has the last word.
    return { status, headers, body: /gzip/i.test(headers.get('content-encoding') ?? '') ? await inflated(rest) : rest };
  }
}

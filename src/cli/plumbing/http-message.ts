// Reads HTTP responses as `curl -si` prints them: each one's head, and the last one's body, already unchunked.
import { type Chunks, concatenate } from '../../bytes/chunks.js';
import { PackedInput } from '../../logs/read/unpack/packed-input.js';
import { Failure } from '../failure.js';
import { decodeBody } from './content-encoding.js';

const MOST_HEAD_BYTES = 1 << 20;
const STATUS_LINE = /^HTTP\/\d(?:\.\d)? (\d{3})\b(.*)/;
const STATUS_BYTES = 'HTTP/1.1 200 '.length;

interface Head {
  status: number;
  reason: string;
  /** By name in lower case. */
  headers: Map<string, string>;
}

export interface HttpResponse extends Head {
  body: Chunks;
}

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

/** The bytes up to where `enough` is content, or to the end. They stay in the input. */
async function lookAhead(input: PackedInput, enough: (bytes: Buffer) => boolean): Promise<Buffer> {
  let bytes = asBuffer((await input.next()) ?? new Uint8Array(0));
  while (!enough(bytes)) {
    const held = new Uint8Array(bytes);
    const more = await input.next();
    bytes = asBuffer(more ? concatenate([held, more]) : held);
    if (!more) break;
  }
  input.putBack(bytes);
  return bytes;
}

/** Past the blank line that ends a head, or -1. */
function headEnd(bytes: Buffer): number {
  for (let at = bytes.indexOf('\n'); at >= 0; at = bytes.indexOf('\n', at + 1)) {
    const blank = /^\r?\n/.exec(bytes.toString('latin1', at + 1, at + 3));
    if (blank) return at + 1 + blank[0].length;
  }
  return -1;
}

async function readHead(input: PackedInput): Promise<Head> {
  const bytes = await lookAhead(input, (head) => head.length > MOST_HEAD_BYTES || headEnd(head) >= 0);
  const [, status, reason] = STATUS_LINE.exec(bytes.toString('latin1', 0, 200)) ?? [];
  if (!status) throw new Failure('the input does not start with an HTTP status line, as the output of curl -si does');
  const end = headEnd(bytes);
  if (end < 0) throw new Failure('the HTTP headers are cut off, or are above 1 MiB');
  input.putBack(bytes.subarray(end));
  const lines = bytes
    .toString('latin1', 0, end)
    .trimEnd()
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/)
    .slice(1);
  const headers = new Map(
    lines.map((line) => [line.split(':', 1)[0].toLowerCase(), line.slice(line.indexOf(':') + 1).trim()]),
  );
  return { status: Number(status), reason, headers };
}

async function startsResponse(input: PackedInput): Promise<boolean> {
  return STATUS_LINE.test((await lookAhead(input, (bytes) => bytes.length >= STATUS_BYTES)).toString('latin1', 0, 16));
}

async function skip(input: PackedInput, count: number): Promise<void> {
  for (let left = count; left > 0; ) {
    const chunk = await input.next();
    if (!chunk) return;
    input.putBack(chunk.subarray(left));
    left -= chunk.length;
  }
}

/** A success is final even if its body looks like a response, unless it may be a proxy's answer to CONNECT. */
function mayHaveSuccessor({ status, reason, headers }: Head): boolean {
  if (status < 200 || status >= 300 || !headers.has('content-type')) return true;
  return (
    /connect|establish|tunnel/i.test(reason) || headers.get('content-length') === '0' || headers.has('proxy-agent')
  );
}

async function* rest(input: PackedInput): Chunks {
  for (let chunk = await input.next(); chunk; chunk = await input.next()) yield chunk;
}

/** The last response. Interim ones, redirects, challenges and a proxy's tunnel come before it. */
export async function readFinalResponse(chunks: Chunks): Promise<HttpResponse> {
  const input = new PackedInput(chunks, 'HTTP');
  while (true) {
    const head = await readHead(input);
    const { status, headers } = head;
    if (mayHaveSuccessor(head) && (await startsResponse(input))) continue;
    if (status < 200) throw new Failure(`the input ends after an interim response (${status})`);
    if (status < 300 || status >= 400 || !headers.has('location'))
      return { ...head, body: await decodeBody(rest(input), headers.get('content-encoding') ?? '') };
    // curl -L leaves a redirect's body out, but a recording may have it.
    await skip(input, Number(headers.get('content-length')) || 0);
    if (!(await startsResponse(input)))
      throw new Failure(`the last response is a redirect (${status}); give curl -L to follow it`);
  }
}

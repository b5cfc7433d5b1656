// A large file is cut into pieces of whole lines, which threads take one at a time.
//
// A thread cannot know what came before its piece, so it assumes that a record starts there and that the columns are
// those of the file's top. Its result says whether the same held at the piece's end. The main thread takes results in
// order, so it never takes one whose assumption was wrong.
import { LF } from '../../../assembly/shared/ascii.js';
import type { Reading } from '../../logs/layout.js';
import { readSome } from '../blocking.js';
import { CHUNK_BYTES } from '../input/file.js';
import { type Census, Pass, type RowJob } from '../input/job.js';
import type { InputOptions } from '../input/options.js';
import { type Report, Reporter, Source, type TroubleCounts } from '../output/report.js';
import { collectOutput } from '../output/results.js';

// The words that the threads share.
export const NEXT_PIECE = 0;
/** Pieces from this one on must wait, so that results cannot pile up behind a slow reader of the output. */
export const PIECE_LIMIT = 1;

export interface SharedFile {
  fd: number;
  name: string;
  reading: Reading;
  /** The offset of the first piece, and how many there are. */
  start: number;
  count: number;
  pieceBytes: number;
  control: Int32Array;
}

export interface PieceResult {
  end: number;
  lines: number;
  census: Census;
  reports: Report[];
  counts: TroubleCounts;
  output: Uint8Array[];
  part: unknown;
}

/** `result` is absent if the piece could not be read by itself. */
export interface PieceMessage {
  piece: number;
  result?: PieceResult;
}

const buffer = new Uint8Array(CHUNK_BYTES);

/** Past the first LF from `offset`, or -1 if none is near. */
export function lineStartAfter(fd: number, offset: number): number {
  const lineEnd = [1 << 12, CHUNK_BYTES].reduce(
    (found, size) => (found < 0 ? readSome(fd, buffer.subarray(0, size), offset).indexOf(LF) : found),
    -1,
  );
  return lineEnd < 0 ? -1 : offset + lineEnd + 1;
}

/** Returns where the piece ends, or -1. */
function feed(pass: Pass, { fd, start, pieceBytes, reading }: SharedFile, piece: number): number {
  let position = piece === 0 ? start : lineStartAfter(fd, start + piece * pieceBytes);
  const end = lineStartAfter(fd, start + (piece + 1) * pieceBytes);
  if (position < 0) return -1;
  while (position < end) {
    const chunk = readSome(fd, buffer.subarray(0, end - position), position);
    if (chunk.length === 0) return -1;
    pass.push(chunk);
    position += chunk.length;
  }
  return JSON.stringify(pass.reader.handOver) === JSON.stringify(reading) ? end : -1;
}

export function readPiece(file: SharedFile, piece: number, job: RowJob, options: InputOptions): PieceMessage {
  const reports: Report[] = [];
  const reporter = new Reporter((report) => reports.push(report));
  const pass = new Pass(job, options, new Source(file.name, reporter), file.reading);
  let end = -1;
  const output = collectOutput(() => {
    try {
      end = feed(pass, file, piece);
    } catch {
      // The main thread reads this piece again, meets the same fault, and reports it in its place.
    }
  });
  const part = job.sharing?.drain?.();
  const { census, reader } = pass;
  return {
    piece,
    result:
      end < 0 ? undefined : { end, lines: reader.line - 1, census, reports, counts: reporter.counts, output, part },
  };
}

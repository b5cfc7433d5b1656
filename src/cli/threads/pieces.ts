// A large file is cut into pieces of whole lines, which threads take one at a time.
//
// A thread cannot know what came before its piece, so it assumes that a record starts there and that the columns are
// those of the file's top. Its result says whether the same held at the piece's end. The main thread takes results in
// order, so it never takes one whose assumption was wrong.
import { LF } from '../../../assembly/shared/ascii.js';
import { type Description, isSameDescription } from '../../logs/formats/description.js';
import { Pass } from '../../logs/pass.js';
import { InputReporter, type Report, Reporter, type TroubleCounts } from '../../logs/query/reports.js';
import type { RowCounts } from '../../logs/run/row-check.js';
import type { Task } from '../../logs/task.js';
import { CHUNK_BYTES, readSome } from '../blocking.js';
import type { RowJob } from '../jobs/job.js';
import { collectOutput } from '../output/results.js';
import { OutputBuffers } from './output-buffers.js';

// The words that the threads share.
export const NEXT_PIECE = 0;
/** Pieces from this one on must wait, so that results cannot pile up behind a slow reader of the output. */
export const PIECE_LIMIT = 1;
/** The first whose result has not been taken. */
export const DUE_PIECE = 2;

export interface SharedFile {
  fd: number;
  name: string;
  description: Description;
  /** The offset of the first piece, and how many there are. */
  start: number;
  count: number;
  pieceBytes: number;
  control: Int32Array;
}

export interface PieceResult {
  end: number;
  lines: number;
  census: RowCounts;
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

/** Reads any number of one file's pieces, in one thread. */
export class PieceReader {
  readonly #buffers = new OutputBuffers();
  #pass: Pass | undefined;

  constructor(
    readonly file: SharedFile,
    readonly task: Task<RowJob>,
  ) {}

  read(piece: number): PieceMessage {
    const { file, task } = this;
    const reports: Report[] = [];
    const source = new InputReporter(file.name, new Reporter((report) => reports.push(report)));
    const pass = this.#pass ?? new Pass(task, source, file.description);
    pass.restart(source);
    let end = -1;
    const { output, add } = this.#buffers.open(piece, Atomics.load(file.control, DUE_PIECE));
    collectOutput(() => {
      try {
        end = this.#feed(pass, piece);
      } catch {
        // The main thread reads this piece again, meets the same fault, and reports it in its place.
      }
    }, add);
    const part = task.job.drain?.();
    this.#pass = end < 0 ? undefined : pass;
    const result = {
      end,
      lines: pass.reader.line - 1,
      census: pass.census,
      reports,
      counts: source.reporter.counts,
      output,
      part,
    };
    return { piece, result: end < 0 ? undefined : result };
  }

  /** Returns where the piece ends, or -1. */
  #feed(pass: Pass, piece: number): number {
    const { fd, start, pieceBytes, description } = this.file;
    let position = piece === 0 ? start : lineStartAfter(fd, start + piece * pieceBytes);
    const end = lineStartAfter(fd, start + (piece + 1) * pieceBytes);
    if (position < 0) return -1;
    while (position < end) {
      const chunk = readSome(fd, buffer.subarray(0, end - position), position);
      if (chunk.length === 0) return -1;
      // Reading a last, partial line again is cheaper than joining it to its rest.
      const length = chunk.lastIndexOf(LF) + 1 || chunk.length;
      pass.push(chunk.subarray(0, length));
      position += length;
    }
    const after = pass.reader.resumableDescription;
    return isSameDescription(after, description) ? end : -1;
  }
}

// A large file is cut into pieces of whole lines, which threads take one at a time.
//
// A thread cannot know what came before its piece, so it assumes that a record starts there and that the columns are
// those of the file's top. Its result says whether the same held at the piece's end. The main thread takes results in
// order, so it never takes one whose assumption was wrong.
import { LF } from '../../../assembly/shared/ascii.js';
import type { Chunks } from '../../bytes/chunks.js';
import { type Description, isSameDescription } from '../../logs/formats/description.js';
import { InputReporter, type Report, Reporter, type TroubleCounts } from '../../logs/query/reports.js';
import type { ChunkReader } from '../../logs/run/input.js';
import { createLogReader } from '../../logs/run/log-reader.js';
import { emptyCounts, type RowCounts } from '../../logs/run/row-counts.js';
import type { Run } from '../../logs/run/run.js';
import { runToEnd } from '../../logs/run/run-job.js';
import { CHUNK_BYTES, readSome } from '../blocking.js';
import type { CommandJob } from '../jobs/job.js';
import { redirectOutput } from '../output/results.js';
import { OutputBuffers } from './output-buffers.js';

// The words that the threads share.
export const NEXT_PIECE = 0;
/** Pieces from this one on must wait, so that results cannot pile up behind a slow reader of the output. */
export const PIECE_LIMIT = 1;
/** The first whose result has not been taken. */
export const DUE_PIECE = 2;
export const CONTROL_WORDS = 3;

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
  counts: RowCounts;
  reports: Report[];
  troubles: TroubleCounts;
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

/** Yields a piece's bytes, and returns where it ends. Throws if it has no start or end near where they should be. */
function* chunksOfPiece({ fd, start, pieceBytes }: SharedFile, piece: number): Generator<Uint8Array, number> {
  let position = piece === 0 ? start : lineStartAfter(fd, start + piece * pieceBytes);
  const end = lineStartAfter(fd, start + (piece + 1) * pieceBytes);
  if (position < 0 || end < 0) throw new RangeError('a line is too long to cut the file at');
  while (position < end) {
    const chunk = readSome(fd, buffer.subarray(0, end - position), position);
    if (chunk.length === 0) throw new RangeError('the file has shrunk');
    // Reading a last, partial line again is cheaper than joining it to its rest.
    const length = chunk.lastIndexOf(LF) + 1 || chunk.length;
    yield chunk.subarray(0, length);
    position += length;
  }
  return end;
}

/** Runs the job over one thread's pieces of a file, as one input, and sends each piece's result. It stops at one that fails. */
export function readPieces(
  run: Run<CommandJob>,
  file: SharedFile,
  pieces: Iterable<number> | AsyncIterable<number>,
  send: (message: PieceMessage) => void,
): Promise<void> {
  const { name, description, control } = file;
  const reports: Report[] = [];
  const reporter = new Reporter((report) => reports.push(report));
  const buffers = new OutputBuffers();
  let isUnfinished = false;

  /** Takes all that the run has gathered since the last piece. */
  const drain = (): Pick<PieceResult, 'counts' | 'reports' | 'troubles' | 'part'> => {
    const { counts } = run;
    run.counts = emptyCounts();
    return { counts, reports: reports.splice(0), troubles: reporter.takeCounts(), part: run.job.drain?.() };
  };

  async function* chunks(reader: ChunkReader): Chunks {
    for await (const piece of pieces) {
      const { output, add } = buffers.open(piece, Atomics.load(control, DUE_PIECE));
      const restoreOutput = redirectOutput(add);
      reader.skipLines(1 - reader.line);
      isUnfinished = true;
      let end = -1;
      try {
        end = yield* chunksOfPiece(file, piece);
        if (!isSameDescription(reader.resumableDescription, description))
          throw new RangeError('the piece ends inside a record, or with other columns');
        isUnfinished = false;
      } finally {
        restoreOutput();
        const result = { ...drain(), end, lines: reader.line - 1, output };
        send({ piece, result: isUnfinished ? undefined : result });
      }
    }
  }

  // The main run reads a piece that has failed again. If the fault is the log's, it meets it too, and reports it in its place.
  const onError = (error: unknown): void => {
    if (!isUnfinished) throw error;
  };
  const input = {
    reporter: new InputReporter(name, reporter),
    description,
    createReader: createLogReader,
    chunks,
    onError,
  };
  return runToEnd(run, [input]);
}

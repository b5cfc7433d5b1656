// The main thread's side of reading one file on several cores. The output and the reports are those of one thread.
import { engineName } from '#engine/reference';
import type { Chunks } from '../../bytes/chunks.js';
import type { ChunkReader } from '../../logs/run/input.js';
import { addCounts } from '../../logs/run/row-counts.js';
import type { Run } from '../../logs/run/run.js';
import { CHUNK_BYTES } from '../blocking.js';
import type { InputFile } from '../input/file.js';
import { heedInterrupt } from '../interrupt.js';
import type { CommandJob } from '../jobs/job.js';
import { runReporter } from '../output/report.js';
import { writeCollected } from '../output/results.js';
import { showProgress } from '../output/terminal.js';
import {
  CONTROL_WORDS,
  DUE_PIECE,
  lineStartAfter,
  NEXT_PIECE,
  PIECE_LIMIT,
  type PieceResult,
  readPieces,
  type SharedFile,
} from './pieces.js';
import { threadsFor } from './start.js';
import type { WorkerPool } from './worker-pool.js';

/** The top of a file is read by the main thread alone, to learn its format. */
const TOP_BYTES = 2 * CHUNK_BYTES;

/** A file as the main thread is reading it. */
export interface Reading {
  file: InputFile;
  name: string;
  reader: ChunkReader;
  run: Run<CommandJob>;
  pool: WorkerPool;
}

/** Takes a piece's result as if the main run had read the piece itself. */
function commit(result: PieceResult, { file, reader, run }: Reading): void {
  writeCollected(result.output);
  runReporter.absorb(result.reports, result.troubles, reader.line - 1);
  run.job.absorb?.(result.part, reader.line - 1);
  addCounts(run.counts, result.counts);
  reader.skipLines(result.lines);
  file.position = result.end;
  showProgress(file.position, file.size);
}

/** Commits the results in order. Whenever the next is not there yet, it yields a piece for the main thread to read. */
async function* schedule({ control, count }: SharedFile, threads: number, reading: Reading): AsyncGenerator<number> {
  const { pool, run } = reading;
  let due = 0;
  try {
    while (due < count && !pool.hasFailed) {
      await heedInterrupt();
      const limit = Math.min(due + Math.max(2 * threads, run.job.piecesAhead ?? 0), count);
      Atomics.store(control, DUE_PIECE, due);
      Atomics.store(control, PIECE_LIMIT, limit);
      Atomics.notify(control, PIECE_LIMIT);
      pool.poll();
      const next = Atomics.load(control, NEXT_PIECE);
      if (pool.results.has(due)) {
        const result = pool.results.get(due);
        if (!result) return;
        commit(result, reading);
        pool.results.delete(due++);
      } else if (next >= limit) {
        await pool.wait();
      } else if (Atomics.compareExchange(control, NEXT_PIECE, next, next + 1) === next) {
        yield next;
      }
    }
  } finally {
    // The helpers may still be at work on pieces that nobody will take.
    if (due < count) await pool.terminate();
  }
}

/**
 * Yields the top of a file, and then reads as much as it can on several threads, which may be none of it. The caller reads
 * the rest: its last lines, what has been added meanwhile, or all from a piece that could not be read by itself.
 */
export async function* readOnThreads(reading: Reading): Chunks {
  const { file, name, reader, run, pool } = reading;
  const { pieceBytes: mostBytes, pieceLines = Number.POSITIVE_INFINITY } = run.job;
  // A thread reserves address space, which is likely to be refused too where WebAssembly's was.
  const threads = mostBytes && file.isSeekable && engineName() !== 'js' ? threadsFor(file.size) : 1;
  const start = threads > 1 ? lineStartAfter(file.fd, TOP_BYTES) : -1;
  if (!mostBytes || start < 0) return;
  // The helpers start up while the top is read.
  pool.start(threads - 1);
  yield* file.blockingChunks(CHUNK_BYTES, start);
  const description = reader.resumableDescription;
  if (!description || !run.keyCheck.hasSeenAll) return;
  const pieceBytes = Math.min(mostBytes, Math.ceil((pieceLines * start) / reader.line));
  const count = Math.floor((file.size - start - CHUNK_BYTES) / pieceBytes);
  const control = new Int32Array(new SharedArrayBuffer(CONTROL_WORDS * Int32Array.BYTES_PER_ELEMENT));
  const shared = { fd: file.fd, name, description, start, count, pieceBytes, control };
  pool.send(shared);
  await readPieces(await pool.pieceRun, shared, schedule(shared, threads, reading), pool.take);
}

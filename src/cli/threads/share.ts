// The main thread's side of reading one file on several cores. The output and the reports are those of one thread.
import type { Pass } from '../../logs/pass.js';
import { addCounts } from '../../logs/run/row-check.js';
import { engine } from '../../scanner/scanner.js';
import { CHUNK_BYTES } from '../blocking.js';
import type { InputFile } from '../input/file.js';
import { heedInterrupt } from '../interrupt.js';
import type { RowJob } from '../jobs/job.js';
import { writeCollected } from '../output/results.js';
import { showProgress } from '../output/terminal.js';
import {
  DUE_PIECE,
  lineStartAfter,
  NEXT_PIECE,
  PIECE_LIMIT,
  PieceReader,
  type PieceResult,
  type SharedFile,
} from './pieces.js';
import { threadsFor } from './start.js';
import type { WorkerPool } from './worker-pool.js';

/** The top of a file is read by the main thread alone, to learn its format. */
const TOP_BYTES = 2 * CHUNK_BYTES;

function commit(result: PieceResult, file: InputFile, { reader, census, source, task }: Pass<RowJob>): void {
  writeCollected(result.output);
  source.reporter.absorb(result.reports, result.counts, reader.line - 1);
  task.job.absorb?.(result.part, reader.line - 1);
  addCounts(census, result.census);
  reader.skipLines(result.lines);
  file.position = result.end;
  showProgress(file.position, file.size);
}

async function readPieces(
  shared: SharedFile,
  threads: number,
  file: InputFile,
  pass: Pass<RowJob>,
  pool: WorkerPool,
): Promise<void> {
  const { control, count } = shared;
  pool.send(shared);
  const reader = new PieceReader(shared, await pool.task);
  let due = 0;
  try {
    while (due < count && !pool.hasFailed) {
      await heedInterrupt();
      const limit = Math.min(due + Math.max(2 * threads, pass.task.job.piecesAhead ?? 0), count);
      Atomics.store(control, DUE_PIECE, due);
      Atomics.store(control, PIECE_LIMIT, limit);
      Atomics.notify(control, PIECE_LIMIT);
      pool.poll();
      const next = Atomics.load(control, NEXT_PIECE);
      if (pool.results.has(due)) {
        const result = pool.results.get(due);
        if (!result) return;
        commit(result, file, pass);
        pool.results.delete(due++);
      } else if (next >= limit) {
        await pool.wait();
      } else if (Atomics.compareExchange(control, NEXT_PIECE, next, next + 1) === next) {
        pool.take(reader.read(next));
      }
    }
  } finally {
    // They may still be at work on pieces that nobody will take.
    if (due < count) await pool.terminate();
  }
}

/**
 * Reads as much of a file on several threads as can be, which may be none of it. The caller reads the rest: its last
 * lines, what has been added meanwhile, or all from a piece that could not be read by itself.
 */
export async function shareOut(file: InputFile, pass: Pass<RowJob>, pool: WorkerPool): Promise<void> {
  const { pieceBytes: mostBytes, pieceLines = Number.POSITIVE_INFINITY } = pass.task.job;
  // A thread reserves address space, which is likely to be refused too where WebAssembly's was.
  const threads = mostBytes && file.isSeekable && engine() !== 'js' ? threadsFor(file.size) : 1;
  const start = threads > 1 ? lineStartAfter(file.fd, TOP_BYTES) : -1;
  if (!mostBytes || start < 0) return;
  // They start up while the top is read.
  pool.start(threads - 1);
  for (const chunk of file.blockingChunks(CHUNK_BYTES, start)) pass.push(chunk);
  const description = pass.reader.resumableDescription;
  if (!description || !pass.task.watch.hasSeenAll) return;
  const pieceBytes = Math.min(mostBytes, Math.ceil((pieceLines * start) / pass.reader.line));
  const count = Math.floor((file.size - start - CHUNK_BYTES) / pieceBytes);
  const control = new Int32Array(new SharedArrayBuffer(12));
  const shared = { fd: file.fd, name: pass.source.name, description, start, count, pieceBytes, control };
  await readPieces(shared, threads, file, pass, pool);
}

// The entry of a helper thread. It is sent a spec, from which it makes its job; and then files, to read pieces of.
import { type MessagePort, workerData } from 'node:worker_threads';
import type { Task } from '../../logs/task.js';
import type { RowJob } from '../jobs/job.js';
import { type JobSpec, taskOf } from '../jobs/registry.js';
import { NEXT_PIECE, PIECE_LIMIT, PieceReader, type SharedFile } from './pieces.js';

const { port } = workerData as { port: MessagePort };

function readPieces(file: SharedFile, task: Task<RowJob>): void {
  const { control, count } = file;
  const reader = new PieceReader(file, task);
  for (let piece = Atomics.add(control, NEXT_PIECE, 1); piece < count; piece = Atomics.add(control, NEXT_PIECE, 1)) {
    for (let limit = Atomics.load(control, PIECE_LIMIT); piece >= limit; limit = Atomics.load(control, PIECE_LIMIT))
      Atomics.wait(control, PIECE_LIMIT, limit);
    const message = reader.read(piece);
    const { output = [], part } = message.result ?? {};
    const arrays: Uint8Array[] = [...output, ...(Array.isArray(part) ? part : [])];
    const own = arrays.map(({ buffer }) => buffer).filter((buffer) => buffer instanceof ArrayBuffer);
    port.postMessage(message, own);
  }
}

port.once('message', (spec: JobSpec) => {
  const task = taskOf(spec);
  port.on('message', async (file: SharedFile) => readPieces(file, await task));
});

// A helper thread runs the same command line as the main one, and so makes the same job. In place of reading the
// input, it comes here.
import { type MessagePort, workerData } from 'node:worker_threads';
import type { Task } from '../input/job.js';
import { NEXT_PIECE, PIECE_LIMIT, PieceReader, type SharedFile } from './pieces.js';

export interface HelperData {
  file: SharedFile;
  port: MessagePort;
}

export function servePieces(task: Task): never {
  const { file, port } = workerData as HelperData;
  const { control, count } = file;
  const reader = new PieceReader(file, task);
  for (let piece = Atomics.add(control, NEXT_PIECE, 1); piece < count; piece = Atomics.add(control, NEXT_PIECE, 1)) {
    for (let limit = Atomics.load(control, PIECE_LIMIT); piece >= limit; limit = Atomics.load(control, PIECE_LIMIT))
      Atomics.wait(control, PIECE_LIMIT, limit);
    const message = reader.read(piece);
    const { output = [], part } = message.result ?? {};
    port.postMessage(message, [
      ...output.map(({ buffer }) => buffer as ArrayBuffer),
      ...(part instanceof ArrayBuffer ? [part] : []),
    ]);
  }
  // This ends only the thread. What the command does after its input is for the main one.
  process.exit();
}

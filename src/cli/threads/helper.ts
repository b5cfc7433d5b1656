// A helper thread. It is sent a spec, from which it makes its job; and then files, to read pieces of.
import { type MessagePort, workerData } from 'node:worker_threads';
import { type JobSpec, runOf } from '../jobs/registry.js';
import { NEXT_PIECE, PIECE_LIMIT, type PieceMessage, readPieces, type SharedFile } from './pieces.js';

const { port } = workerData as { port: MessagePort };

/** Takes the next piece that no thread has, and waits until the main thread has room for its result. */
function* claimPieces({ control, count }: SharedFile): Generator<number> {
  for (let piece = Atomics.add(control, NEXT_PIECE, 1); piece < count; piece = Atomics.add(control, NEXT_PIECE, 1)) {
    for (let limit = Atomics.load(control, PIECE_LIMIT); piece >= limit; limit = Atomics.load(control, PIECE_LIMIT))
      Atomics.wait(control, PIECE_LIMIT, limit);
    yield piece;
  }
}

function send(message: PieceMessage): void {
  const { output = [], part } = message.result ?? {};
  const arrays: Uint8Array[] = [...output, ...(Array.isArray(part) ? part : [])];
  const own = arrays.map(({ buffer }) => buffer).filter((buffer) => buffer instanceof ArrayBuffer);
  port.postMessage(message, own);
}

port.once('message', (spec: JobSpec) => {
  let idle = runOf(spec);
  // A run reads one file at a time.
  port.on('message', (file: SharedFile) => {
    idle = idle.then(async (run) => {
      await readPieces(run, file, claimPieces(file), send);
      return run;
    });
  });
});

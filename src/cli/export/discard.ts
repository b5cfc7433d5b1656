import { MessageChannel, type MessagePort } from 'node:worker_threads';

let closedPort: MessagePort | undefined;

/**
 * Frees the arrays' buffers now, by sending them to nobody. The collector would let tens of megabytes of them pile up,
 * since an export makes few objects.
 */
export function discard(...arrays: ArrayBufferView[]): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(
    null,
    arrays.map(({ buffer }) => buffer as ArrayBuffer),
  );
}

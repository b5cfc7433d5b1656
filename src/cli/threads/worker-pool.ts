// The helper threads of a run, and the results that have come from any thread and are not yet due.
import { receiveMessageOnPort } from 'node:worker_threads';
import type { Run } from '../../logs/run/run.js';
import type { CommandJob } from '../jobs/job.js';
import { type JobSpec, runOf } from '../jobs/registry.js';
import type { PieceMessage, PieceResult, SharedFile } from './pieces.js';
import { type Helper, takeHelper } from './start.js';

export class WorkerPool {
  readonly results = new Map<number, PieceResult | undefined>();
  readonly #helpers: Helper[] = [];
  #pieceRun: Promise<Run<CommandJob>> | undefined;
  #wake = (): void => {};

  constructor(readonly spec: JobSpec) {}

  /** The main thread reads pieces too, and with a run of its own, since a piece's result may have to be thrown away. */
  get pieceRun(): Promise<Run<CommandJob>> {
    this.#pieceRun ??= runOf(this.spec);
    return this.#pieceRun;
  }

  /** A helper never ends by itself. */
  get hasFailed(): boolean {
    return this.#helpers.some(({ hasEnded }) => hasEnded);
  }

  /** Those that were started for one file stay for the next. */
  start(count: number): void {
    while (this.#helpers.length < count) {
      const helper = takeHelper();
      helper.worker.on('exit', () => this.#wake()).ref();
      helper.port.on('message', this.take);
      helper.port.postMessage(this.spec);
      this.#helpers.push(helper);
    }
  }

  send(file: SharedFile): void {
    for (const { port } of this.#helpers) port.postMessage(file);
  }

  readonly take = ({ piece, result }: PieceMessage): void => {
    this.results.set(piece, result);
    this.#wake();
  };

  /** Takes what has come, with no turn of the event loop. */
  poll(): void {
    for (const { port } of this.#helpers)
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) this.take(next.message);
  }

  wait(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  /** Ends the helpers, and forgets what they were doing. */
  terminate(): Promise<unknown> {
    const helpers = this.#helpers.splice(0);
    // Deno's ports are no EventEmitters: they have only `on` and `off`.
    for (const { port } of helpers) {
      port.off('message', this.take);
      port.close();
    }
    this.results.clear();
    return Promise.all(helpers.map(({ worker }) => worker.terminate()));
  }
}

// Text and a plan in, batches out.
import { INPUT } from '../../../assembly/shared/layout.js';
import * as plan from '../../../assembly/shared/plan.js';
import { decode } from '../../scanner/utf8.js';
import { Batch } from './batch.js';
import type { Engine } from './engine.js';

export interface Step {
  batch: Batch;
  /** One of the STOP constants. */
  stop: number;
  /** The offset to go on from, and how many lines came before it in this step. */
  next: number;
  lines: number;
  /** The first line that has more cells than the header. */
  wideLine: number | undefined;
  /** The directive, or what may be a header, if the step stopped for one. */
  directive: string | undefined;
}

/** A stretch of input in the engine, until the next is made. It is read in steps, since the plan may change on the way. */
export class RecordWindow {
  constructor(
    readonly engine: Engine,
    readonly bytes: Uint8Array,
    readonly isLast: boolean,
  ) {
    this.restore();
  }

  /** Puts it in the engine again, after another has been there. */
  restore(): void {
    this.engine.load(this.bytes);
  }

  step(words: Int32Array, from: number, firstLine: number, firstIs = 0): Step {
    const { engine, bytes } = this;
    engine.words.set(words, INPUT >> 2);
    engine.kernel.read(from, bytes.length, this.isLast, firstIs);
    const outcome = (word: number): number => engine.word(plan.OUTCOME, word);
    const stop = outcome(plan.OUT_STOP);
    const next = outcome(plan.OUT_BYTES);
    return {
      batch: new Batch(engine, engine.word(plan.SELECTED, -1), firstLine, { source: bytes, from, to: next }),
      stop,
      next,
      lines: outcome(plan.OUT_LINES),
      wideLine: outcome(plan.OUT_WIDE_LINE) < 0 ? undefined : firstLine + outcome(plan.OUT_WIDE_LINE),
      directive:
        stop === plan.STOP_DIRECTIVE || stop === plan.STOP_HEADER
          ? decode(engine.bytes.subarray(outcome(plan.OUT_DIRECTIVE_START), outcome(plan.OUT_DIRECTIVE_END)))
          : undefined,
    };
  }
}

// The jobs of `count`, `stats` and `summary`.
import type { KeySet } from '../../logs/query/key-set.js';
import { Question, type QuestionOptions } from '../../logs/query/question.js';
import { Summary, type SummaryShape } from '../../logs/query/summary.js';
import { IRI } from '../../scanner/flags.js';
import type { InputOptions } from '../input/options.js';
import type { CommandRowJob } from './job.js';

export interface QuestionFlags extends InputOptions, QuestionOptions {
  /** Nobody named the measures, so nothing is said if the log lacks their keys. */
  hasDefaultMeasures?: boolean;
}

/** Large, since each piece's groups must be added to the whole. */
const PIECE_BYTES = 1 << 22;

export function questionJob(flags: QuestionFlags, keys: KeySet): CommandRowJob<Uint8Array[]> & { question: Question } {
  const question = new Question(keys, flags, (name, option) =>
    keys.key(name, option === 'measures' && flags.hasDefaultMeasures ? undefined : option),
  );
  return {
    question,
    printsAtEnd: true,
    checks: { reportsAs: IRI },
    pieceBytes: PIECE_BYTES,
    visit: (batch) => question.add(batch),
    drain: () => question.drain(),
    absorb: (parts) => question.absorb(parts),
  };
}

export function summaryJob(flags: InputOptions & SummaryShape, keys: KeySet): Summary & CommandRowJob<Uint8Array[]> {
  return Object.assign(new Summary(keys, flags), { pieceBytes: PIECE_BYTES });
}

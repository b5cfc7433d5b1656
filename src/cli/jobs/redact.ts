import { RedactingReader } from '../../logs/redact/redactor.js';
import { LONG_LINE } from '../../logs/run/row-check.js';
import type { InputOptions } from '../input/options.js';
import { printedPieceBytes } from '../output/results.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { VerbatimOutput } from '../output/verbatim.js';
import type { RowJob } from './job.js';

export interface RedactFlags extends InputOptions {
  param?: string[];
  keepParam?: string[];
}

export function redactJob({ param, keepParam }: RedactFlags): RowJob {
  const output = new VerbatimOutput();
  return {
    pieceBytes: printedPieceBytes(),
    visit: () => {},
    readerOf(source, engine, options, description) {
      if (!description) output.startFile();
      const redaction = {
        params: param,
        keepParams: keepParam,
        narrows: isTerminal(STDOUT),
        write: output.write.bind(output),
        onLongLine: (line: number): void => source().reportRow('failed', line, () => LONG_LINE),
      };
      return new RedactingReader(redaction, engine, options, description);
    },
  };
}

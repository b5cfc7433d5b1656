import { Redactor, secretNamesOf } from '../../logs/redact/redactor.js';
import { LONG_LINE } from '../../logs/run/row-check.js';
import type { InputOptions } from '../input/options.js';
import { printedPieceBytes } from '../output/results.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { VerbatimOutput } from '../output/verbatim.js';
import type { CommandJob } from './job.js';

export interface RedactFlags extends InputOptions {
  param?: string[];
  keepParam?: string[];
}

export function redactJob({ param, keepParam }: RedactFlags): CommandJob {
  const output = new VerbatimOutput();
  const names = secretNamesOf({ params: param, keepParams: keepParam });
  return {
    pieceBytes: printedPieceBytes(),
    createCopier(engine, options, reporter, description) {
      if (!description) output.startFile();
      const redaction = {
        names,
        narrows: isTerminal(STDOUT),
        write: output.write.bind(output),
        onLongLine: (line: number): void => reporter.reportRow('failed', line, () => LONG_LINE),
      };
      return new Redactor(redaction, engine, options, description);
    },
  };
}

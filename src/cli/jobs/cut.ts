// Parts as they are written.
import { IRI } from '../../scanner/flags.js';
import type { InputOptions } from '../input/options.js';
import { endLine, literal, printedPieceBytes, writePart, writeRow } from '../output/results.js';
import { PARTS, type Part } from '../parts.js';
import { type CommandRowJob, eachRow, type RowVisitor } from './job.js';

/** For a job that prints invalid rows as they are. */
export function printingJob(write: RowVisitor, growth?: number): CommandRowJob {
  return { checks: { reportsAs: IRI }, pieceBytes: printedPieceBytes(growth), visit: eachRow(write) };
}

/** With no parts, it prints all that a row has, with labels. */
export function cutJob({ parts: chosen }: InputOptions & { parts: Part[] }): CommandRowJob {
  const labelled = chosen.length === 0;
  const parts = (labelled ? PARTS : chosen).map(({ component, label }) => ({
    component,
    writeLabel: literal(`${label}: `),
  }));
  return printingJob((rows, index) => {
    for (const { component, writeLabel } of parts) {
      if (labelled && !rows.has(index, component)) continue;
      if (labelled) writeLabel();
      writePart(rows, index, component);
      endLine();
    }
  });
}

export function printfJob({ template }: InputOptions & { template: (string | Part)[] }): CommandRowJob {
  const pieces = template.filter(Boolean).map((piece) => (typeof piece === 'string' ? literal(piece) : piece));
  return printingJob((rows, index) => {
    for (const piece of pieces) {
      if (typeof piece === 'function') piece();
      else writePart(rows, index, piece.component);
    }
    endLine();
  });
}

export function extractJob(_: InputOptions): CommandRowJob {
  return { ...printingJob((rows, index) => writeRow(rows, index)), checks: {} };
}

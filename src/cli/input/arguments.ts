// Arguments of which each is one reference.
import { Rows } from '../../bulk/rows.js';
import { InputReporter } from '../../logs/query/reports.js';
import { Batch } from '../../logs/read/batch.js';
import type { Input } from '../../logs/run/input.js';
import { IRI } from '../../scanner/flags.js';
import { runReporter } from '../output/report.js';
import { ARGUMENT } from './options.js';
import { fileAdvice } from './paths.js';

/** Gives one notice if an argument was probably meant as a file. */
export function noticeFiles(args: string[]): void {
  const reporter = new InputReporter(ARGUMENT, runReporter);
  args.forEach((argument, index) => {
    const advice = runReporter.hasNoticed('file') ? undefined : fileAdvice(argument);
    if (advice) reporter.notice('file', index + 1, advice);
  });
}

/** It has no bytes, since an argument may hold a line end. Its reader makes a row of each argument at the end. */
export function referenceInput(args: string[]): Input {
  return {
    reporter: new InputReporter(ARGUMENT, runReporter),
    chunks: () => [],
    createReader: (engine) => ({ push: () => Batch.of(engine, Rows.ofTexts(args, IRI)) }),
  };
}

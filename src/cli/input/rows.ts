// The input loop of the commands that read references.
import { isMainThread } from 'node:worker_threads';
import { IRI, NO_REFERENCE } from '../../../assembly/shared/layout.js';
import { Rows } from '../../bulk/rows.js';
import { UriError } from '../../errors.js';
import type { Reading } from '../../logs/layout.js';
import { Failure } from '../failure.js';
import { reporter, Source } from '../output/report.js';
import { servePieces } from '../threads/helper.js';
import { shareOut } from '../threads/share.js';
import { unpack } from '../unpack/unpack.js';
import { type InputFile, sourceName } from './file.js';
import { Pass, type RowJob } from './job.js';
import { ARGUMENT, expectOneSource, type InputOptions } from './options.js';
import { fileAdvice, forEachFile } from './paths.js';

async function readFile(file: InputFile, options: InputOptions, job: RowJob): Promise<void> {
  const pass = new Pass(job, options, new Source(sourceName(file.path), reporter));
  try {
    const unpacked = await unpack(file);
    if (unpacked) {
      for await (const chunk of unpacked) pass.push(chunk);
    } else {
      await shareOut(file, pass);
      for (const chunk of file.chunks()) pass.push(chunk);
    }
  } catch (error) {
    // The input failed, and not its format. What was read of it is still good.
    if (error instanceof Failure) pass.flush();
    throw error;
  }
  pass.end();
}

function readArguments(args: string[], options: InputOptions, job: RowJob): void {
  const source = new Source(ARGUMENT, reporter);
  args.forEach((argument, index) => {
    const advice = job.expectsRelative || reporter.hasNoticed('file') ? undefined : fileAdvice(argument);
    if (advice) source.notice('file', index + 1, advice);
  });
  if (options.format || options.logFormat !== undefined) {
    const pass = new Pass(job, options, source);
    pass.reader.expectText();
    pass.push(Buffer.from(args.join('\n')));
    pass.end();
  } else {
    const values = args.map((text, line) => ({ text, line }));
    new Pass(job, options, source).deliver(Rows.ofValues(values, IRI, 1));
  }
}

/** Reads the arguments, or else the files, or else standard input. */
export async function forEachRows(args: string[], options: InputOptions, job: RowJob): Promise<void> {
  if (!isMainThread) return servePieces(job, options);
  expectOneSource(args, options);
  if (args.length > 0) readArguments(args, options, job);
  else await forEachFile(options.input, (file) => readFile(file, options, job));
}

export interface EachRowJob extends Omit<RowJob, 'visit'> {
  each(rows: Rows, index: number, source: Source, reading?: Reading): void;
}

/** Visits each row that has a reference. A `UriError` from one is reported with its line, and the run goes on. */
export function forEachRow(args: string[], options: InputOptions, job: EachRowJob): Promise<void> {
  const visit = (rows: Rows, source: Source, reading?: Reading): void => {
    for (let index = 0; index < rows.length; index++) {
      try {
        if (!(rows.flags(index) & NO_REFERENCE)) job.each(rows, index, source, reading);
      } catch (error) {
        if (!(error instanceof UriError)) throw error;
        source.reportRow('failed', rows.line(index), () => error.message);
      }
    }
  };
  return forEachRows(args, options, { ...job, visit });
}

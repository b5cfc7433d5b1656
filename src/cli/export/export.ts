import { EXIT_TROUBLE, Failure } from '../failure.js';
import { filesOf } from '../input/paths.js';
import type { ExportFlags } from '../jobs/export.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { runCommand } from '../run.js';
import type { ColumnSpec, TableWriter } from './cells.js';
import { isOutput, openTarget, type Target, WriteFailure } from './target.js';
import { csvWriter, jsonlWriter } from './text-writers.js';

type Form = 'parquet' | 'arrow' | 'csv' | 'jsonl';

export interface ExportOptions extends ExportFlags {
  to?: string;
  output?: Form;
}

const FORM_OF_ENDING: Record<string, Form> = {
  parquet: 'parquet',
  arrow: 'arrow',
  feather: 'arrow',
  csv: 'csv',
  jsonl: 'jsonl',
  ndjson: 'jsonl',
};

function formOf({ to, output }: ExportOptions): Form {
  if (output || to === undefined || to === '-') return output ?? 'jsonl';
  const ending = to.slice(to.lastIndexOf('.') + 1).toLowerCase();
  if (Object.hasOwn(FORM_OF_ENDING, ending)) return FORM_OF_ENDING[ending];
  throw new Failure(`cannot tell the form from the name ${to}: end it in .parquet, .arrow, .csv or .jsonl, or give -o`);
}

async function writerFor(form: Form, columns: ColumnSpec[], target: Target): Promise<TableWriter> {
  if (form === 'parquet') return (await import('./parquet.js')).parquetWriter(columns, target);
  if (form === 'arrow') return (await import('./arrow.js')).arrowWriter(columns, target);
  return (form === 'csv' ? csvWriter : jsonlWriter)(columns, target);
}

async function writeRows(options: ExportOptions): Promise<void> {
  const form = formOf(options);
  const isBinary = form === 'parquet' || form === 'arrow';
  if (isBinary && isOutput(options.to ?? '-') && isTerminal(STDOUT))
    throw new Failure(`${form} is binary, and standard output is a terminal: give --to FILE`);
  const input = filesOf(options.input);
  let target!: Target;
  let writer!: TableWriter;
  await runCommand('export', [], { ...options, input: options.input && input }, async (job) => {
    target = openTarget(options.to, input);
    writer = await writerFor(form, job.columns, target);
    job.writeTo(writer);
  });
  if (process.exitCode === EXIT_TROUBLE && !isOutput(options.to ?? '-'))
    throw new Failure(`${options.to} was not written, since an input could not be read whole`);
  writer.end();
  await target.commit();
}

export async function exportRows(options: ExportOptions): Promise<void> {
  try {
    await writeRows(options);
  } catch (error) {
    throw error instanceof WriteFailure ? new Failure(error.message) : error;
  }
}

// --keep-line: the input again, less the records that are not wanted, and with new references in the others.
// What stands between records, such as a header, is kept, so that the output is a log of the same format.
import { CR, LF } from '../../../assembly/shared/ascii.js';
import { BROKEN, NO_RECORD, NO_REFERENCE } from '../../../assembly/shared/layout.js';
import { RECORD_END, RECORD_START } from '../../../assembly/shared/plan.js';
import { findUris } from '../../bulk/find-uris.js';
import type { Rows } from '../../bulk/rows.js';
import { asLatin1 } from '../../bytes/stray-bytes.js';
import { UriError, UriFormatError } from '../../errors.js';
import { decode } from '../../scanner/utf8.js';
import { type Description, documentOf } from '../formats/description.js';
import type { InputReporter } from '../query/reports.js';
import type { Batch } from '../read/batch.js';
import { RecordRows } from '../read/record-rows.js';
import { type Splice, splicesFor } from './splice.js';

/** Where the lines go. */
export interface LineOutput {
  startFile(): void;
  write(bytes: Uint8Array, start: number, end: number): void;
  /** A valid reference, inside a line. */
  writeText(text: string): void;
  /** One character for each byte. */
  writeLatin1(text: string): void;
}

export interface LineEditor {
  /** Whether a row's line is printed. By default, all are. */
  keeps?(rows: Rows, index: number): boolean;
  /** A row's new reference, or nothing if it stays. */
  change?(rows: Rows, index: number): string | undefined;
  /** The same for a URI that was found in a line which is no record. */
  changeText?(text: string): string;
}

const PATH_WITH_QUERY = /(?<=^|[\s"=])\/[^\s"?\\]{0,2048}\?[^\s"\\]*/g;

/** The URIs of a line that could not be read as a record, each in its new form. */
function splicesInText(source: Uint8Array, start: number, end: number, changeText: (text: string) => string): Splice[] {
  const line = asLatin1(source.subarray(start, end));
  const paths = Array.from(line.matchAll(PATH_WITH_QUERY), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));
  let done = 0;
  return [...findUris(line), ...paths]
    .sort((a, b) => a.start - b.start)
    .flatMap((found): Splice[] => {
      if (found.start < done) return [];
      done = found.end;
      try {
        return [
          [
            start + found.start,
            start + found.end,
            changeText(decode(source.subarray(start + found.start, start + found.end))),
          ],
        ];
      } catch (error) {
        if (error instanceof UriError) return [];
        throw error;
      }
    });
}

export class LineKeeper {
  readonly #output: LineOutput;
  #file: string | undefined;
  /** In a JSON array, a comma must stand between the records that are printed, and nowhere else. */
  #hasPrinted = false;
  #separator = '';

  constructor(
    readonly editor: LineEditor,
    output: LineOutput,
  ) {
    this.#output = output;
  }

  readonly visit = (batch: Batch, reporter: InputReporter, description?: Description): void => {
    const rows = batch.rows();
    if (reporter.name !== this.#file) this.#output.startFile();
    this.#file = reporter.name;
    if (description?.locator === 'prose')
      throw new UriFormatError('--keep-line needs one URI a line, so it does not go with --format text');
    // A line above the limit has been reported, and has no bytes to print.
    if (!(rows instanceof RecordRows)) return;
    const { source: bytes, from, to, isOutside } = rows.stretch;
    if (isOutside) {
      this.#endRecords();
      this.#output.write(bytes, from, to);
      return;
    }
    const inDocument = documentOf(description as Description) !== undefined;
    /** Unchanged bytes gather from here, to be written at once. */
    let pending = from;
    let lastEnd = from;
    for (let each = 0, index = 0; each < rows.recordCount; each++) {
      const start = rows.recordPosition(each, RECORD_START);
      const end = rows.recordPosition(each, RECORD_END);
      const passed = index < rows.length && rows.records[index] === each;
      const isKept = passed && (this.editor.keeps?.(rows, index) ?? true);
      if (inDocument) {
        this.#output.write(bytes, pending, lastEnd);
        this.#separate(asLatin1(bytes.subarray(lastEnd, start)), isKept);
        pending = start;
      }
      lastEnd = end;
      if (!isKept) {
        this.#output.write(bytes, pending, start);
        pending = inDocument ? end : Math.min(end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1), to);
      }
      for (const [first, last, text] of isKept
        ? this.#splices(rows, index, reporter, description as Description)
        : NO_SPLICES) {
        this.#output.write(bytes, pending, first);
        this.#output.writeText(text);
        pending = last;
      }
      index += Number(passed);
    }
    if (inDocument) this.#separator += asLatin1(bytes.subarray(lastEnd, to));
    this.#output.write(bytes, pending, inDocument ? lastEnd : to);
  };

  #separate(between: string, isKept: boolean): void {
    const separator = this.#separator + between;
    if (isKept) this.#output.writeLatin1(this.#hasPrinted ? separator : separator.replace(',', ''));
    this.#hasPrinted ||= isKept;
    this.#separator = '';
  }

  #endRecords(): void {
    this.#output.writeLatin1(this.#separator);
    this.#separator = '';
    this.#hasPrinted = false;
  }

  #splices(rows: RecordRows, index: number, reporter: InputReporter, description: Description): readonly Splice[] {
    const { change, changeText } = this.editor;
    const flags = rows.flags(index);
    if (flags & (NO_RECORD | BROKEN) && changeText)
      return splicesInText(
        rows.stretch.source,
        rows.position(index, RECORD_START),
        rows.position(index, RECORD_END),
        changeText,
      );
    try {
      const reference = flags & NO_REFERENCE ? undefined : change?.(rows, index);
      return reference === undefined ? NO_SPLICES : splicesFor(rows, index, reference, description);
    } catch (error) {
      if (!(error instanceof UriError)) throw error;
      reporter.reportRow('failed', rows.line(index), () => `${error.message}; the line is printed as it was`);
      return NO_SPLICES;
    }
  }
}

const NO_SPLICES: readonly Splice[] = [];

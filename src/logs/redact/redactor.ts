// Writes an input again with REDACTED for each secret.
//
// The format is detected as always, but no byte waits for that and none is lost if it fails: what is not known to be a
// record is searched as text.
import * as plan from '../../../assembly/shared/plan.js';
import { concatenate } from '../../bytes/chunks.js';
import { LineBuffer } from '../../bytes/line-buffer.js';
import { windowsOf } from '../../bytes/line-ends.js';
import { asLatin1 } from '../../bytes/stray-bytes.js';
import { REDACTED, type RedactOptions } from '../../edge/redact.js';
import { SecretNames } from '../../edge/secret-names.js';
import { UriError } from '../../errors.js';
import { encode } from '../../scanner/utf8.js';
import { expectGlobs } from '../../transform/glob.js';
import { type Description, documentOf, outermost } from '../formats/description.js';
import type { ReadOptions } from '../formats/options.js';
import { describeBare, describeList } from '../formats/plain.js';
import type { Batch } from '../read/batch.js';
import { DocumentReader } from '../read/documents.js';
import { Engine } from '../read/engine.js';
import { RecordRows } from '../read/record-rows.js';
import { RECORD_WINDOW_BYTES, RecordReader } from '../read/records.js';
import type { Copier } from '../run/job.js';
import { LogReader } from '../run/log-reader.js';
import { OwnEncoding } from './own-encoding.js';
import { plainSecretEnd } from './plain-secret.js';
import { type Markers, RecordSearcher } from './record-secrets.js';
import { SecretPrefilter } from './secret-prefilter.js';

export interface Redaction {
  names: SecretNames;
  write(bytes: Uint8Array, start: number, end: number): void;
  /** Hears of a line above the limit, which cannot be searched and so is left out. */
  onLongLine(line: number): void;
  /** UTF-16 is written as UTF-8, as a terminal needs it. */
  narrows?: boolean;
}

const TEXT = /* @__PURE__ */ describeList('lines');
const MARK = /* @__PURE__ */ encode(REDACTED);
const NOTHING = /* @__PURE__ */ new Uint8Array(0);
const WITH_LINES = { needsLines: true };
/** What stands outside a document's records is searched in whole lines, or else in pieces of about this size. */
const MOST_LOOSE_BYTES = 1 << 20;

/** A log is searched as bytes, so a name that is not ASCII must be given that way too. */
function inBothForms(globs: readonly string[] = []): string[] {
  return expectGlobs(globs).flatMap((glob) => [glob, asLatin1(encode(glob))]);
}

export const secretNamesOf = ({ params, keepParams }: RedactOptions): SecretNames =>
  new SecretNames(inBothForms(params), inBothForms(keepParams));

/** All that is needed to find where each record ends. Only a table's may go on past its line. */
function frameOf(description: Description): Description {
  const outer = outermost(description);
  const spansLines = outer.locator === 'cells' && outer.traits & plan.CELLS_SPAN_LINES;
  return spansLines ? describeBare(outer.delimiter, outer.width) : TEXT;
}

export class Redactor implements Copier {
  /** Only its description is used. It reads the sample's records too, since a directive among them may name the columns. */
  readonly #detector: LogReader;
  readonly #redaction: Redaction;
  readonly #names: SecretNames;
  readonly #prefilter: SecretPrefilter;
  readonly #encoding: OwnEncoding;
  readonly #lines: RecordReader;
  readonly #buffer = new LineBuffer(true);
  #searcher: RecordSearcher;
  #document: DocumentReader | undefined;
  #isDetecting: boolean;
  /** The start of the input, until it is known whether that is a document. */
  #head: Uint8Array[] | undefined;
  #loose: Uint8Array = NOTHING;

  /** With `description`, it takes up an input of UTF-8 in the middle. */
  constructor(
    redaction: Redaction,
    readonly engine: Engine,
    options: ReadOptions,
    description?: Description,
  ) {
    this.#detector = new LogReader(engine, options);
    this.#detector.expectText();
    this.#redaction = redaction;
    this.#names = redaction.names;
    this.#prefilter = new SecretPrefilter(engine.kernel, this.#names);
    this.#encoding = new OwnEncoding(options.encoding);
    this.#searcher = new RecordSearcher(Engine.take(), this.#names, description ?? TEXT);
    this.#lines = new RecordReader(engine, frameOf(description ?? TEXT), WITH_LINES, 1);
    this.#isDetecting = !description;
    if (description) this.#encoding.expectUtf8();
    else this.#head = [];
  }

  get line(): number {
    return this.#lines.line;
  }

  get resumableDescription(): Description | undefined {
    const isClean = !this.#isDetecting && !this.#document && this.#encoding.isVerbatim && this.#buffer.isEmpty;
    return isClean && this.#lines.isBetweenRecords ? this.#searcher.description : undefined;
  }

  skipLines(count: number): void {
    this.#lines.line += count;
  }

  expectText(): void {
    this.#encoding.expectUtf8();
  }

  copy(chunk: Uint8Array, isLast: boolean): void {
    const bytes = this.#encoding.narrow(chunk, isLast);
    if (this.#isDetecting) this.#detect(bytes, isLast);
    const head = this.#head;
    if (head && this.#isDetecting && !this.#detector.knowsFraming) {
      head.push(new Uint8Array(bytes));
      return;
    }
    this.#head = undefined;
    const { description } = this.#searcher;
    if (head && documentOf(description)) this.#document = new DocumentReader(this.engine, description, WITH_LINES);
    for (const earlier of head ?? []) this.#copyBytes(earlier, false);
    this.#copyBytes(bytes, isLast);
    if (!isLast) return;
    const { rest } = this.#encoding;
    this.#redaction.write(rest, 0, rest.length);
    this.#searcher.engine.release();
  }

  #detect(bytes: Uint8Array, isLast: boolean): void {
    try {
      for (const _ of this.#detector.push(bytes, isLast));
      this.#isDetecting = !this.#detector.isSettled && !isLast;
    } catch (error) {
      if (!(error instanceof UriError)) throw error;
      this.#isDetecting = false;
    }
    const found = this.#detector.fields?.description;
    // A table without a column of URIs may pass for a list.
    const description = found && found.locator !== 'list' ? found : (this.#detector.widestTable ?? found ?? TEXT);
    if (description === this.#searcher.description) return;
    this.#searcher = new RecordSearcher(this.#searcher.engine, this.#names, description);
    this.#lines.use(frameOf(description));
  }

  #copyBytes(bytes: Uint8Array, isLast: boolean): void {
    const rest = this.#document ? this.#copyDocument(this.#document, bytes, isLast) : bytes;
    if (!rest) return;
    for (const block of [...this.#buffer.push(rest), ...(isLast ? this.#buffer.end() : [])]) {
      if (block && this.#lines.fields.description === TEXT && this.#lines.isBetweenRecords)
        for (const lines of windowsOf(block, RECORD_WINDOW_BYTES)) this.#copyLines(lines);
      else for (const batch of block ? this.#lines.read(block) : this.#lines.end()) this.#copyBatch(batch);
      if (!block) this.#redaction.onLongLine(this.#lines.line++);
    }
    if (isLast) for (const batch of this.#lines.end()) this.#copyBatch(batch);
  }

  /** From a fault on, a document is read as lines. It returns those. */
  #copyDocument(document: DocumentReader, bytes: Uint8Array, isLast: boolean): Uint8Array | undefined {
    let taken = 0;
    try {
      while (taken < bytes.length) {
        const piece = bytes.subarray(taken, taken + RECORD_WINDOW_BYTES);
        taken += piece.length;
        for (const batch of document.push(piece)) this.#copyBatch(batch);
      }
      if (isLast) for (const batch of document.end()) this.#copyBatch(batch);
      if (isLast) this.#copyLoose(this.#loose.length);
      return undefined;
    } catch (error) {
      if (!(error instanceof UriError)) throw error;
      const rest = concatenate([this.#loose, document.rest, bytes.subarray(taken)]);
      this.#loose = NOTHING;
      this.#document = undefined;
      this.#lines.line = document.records.line;
      return rest;
    }
  }

  #copyBatch(batch: Batch): void {
    if (!batch.stretch) {
      const rows = batch.rows();
      if (rows instanceof RecordRows) this.#takeLoose(rows.stretch.source);
      return;
    }
    const { source, from, to } = batch.stretch;
    const position = (row: number, word: number): number =>
      this.engine.word(plan.POSITIONS, row * plan.POSITION_WORDS + word);
    if (to > from) this.#copyLoose(this.#loose.length);
    let row = 0;
    this.#copyStretch(source, from, to, (marker) => {
      while (row < batch.length && position(row, plan.RECORD_END) <= marker) row++;
      const next = row < batch.length ? position(row, plan.RECORD_START) : to;
      if (next <= marker) return [next, position(row, plan.RECORD_END), true];
      // Between records there may be a comment.
      return [row > 0 ? position(row - 1, plan.RECORD_END) : from, next, false];
    });
  }

  /** Where each line is a record, only the few lines with a marker need be found. */
  #copyLines(lines: Uint8Array): void {
    const { kernel } = this.engine;
    this.engine.load(lines);
    this.#lines.line += kernel.countLines(lines.length);
    this.#copyStretch(lines, 0, lines.length, (marker) => [
      kernel.lineStart(marker),
      kernel.lineEnd(marker, lines.length),
      true,
    ]);
  }

  /** The engine has the bytes too. `around` gives the record, or the text between two, that has an offset. */
  #copyStretch(
    { buffer, byteOffset, length }: Uint8Array,
    from: number,
    to: number,
    around: (marker: number) => [start: number, end: number, isRecord: boolean],
  ): void {
    // A view of one of Node's buffers is slower to make.
    const source = new Uint8Array(buffer, byteOffset, length);
    const { searchesAll } = this.#searcher;
    const markerFrom = (at: number): number => (searchesAll ? at : this.#prefilter.next(source, at, to));
    let written = from;
    for (let marker = markerFrom(from); marker < to; ) {
      const [start, end, isRecord] = around(marker);
      const markers: Markers = [marker - start, end - start];
      if (searchesAll) marker = Math.max(end, marker + 1);
      for (; marker < end; marker = markerFrom(marker + 1)) markers[1] = marker - start;
      written = this.#hide(source, written, start, end, isRecord ? markers : undefined);
    }
    this.#write(source, written, to);
  }

  /** Writes from `from` through the last secret between `start` and `end`, and returns how far that is. */
  #hide(bytes: Uint8Array, from: number, start: number, end: number, markers?: Markers): number {
    let written = from;
    const marker = markers && markers[0] === markers[1] ? start + markers[0] : -1;
    const plainEnd = marker < 0 ? -1 : plainSecretEnd(bytes, start, marker, end, this.#names);
    if (plainEnd >= 0) {
      this.#write(bytes, from, marker + 1);
      this.#write(MARK, 0, MARK.length);
      return plainEnd;
    }
    const record = this.#encoding.withoutFalseAscii(bytes.subarray(start, end));
    for (const [first, last, quote] of this.#searcher.secretsOf(record, markers)) {
      const mark = quote ? encode(quote + REDACTED + quote) : MARK;
      this.#write(bytes, written, start + first);
      this.#write(mark, 0, mark.length);
      written = start + last;
    }
    return written;
  }

  /** It comes in pieces that may end anywhere. */
  #takeLoose(bytes: Uint8Array): void {
    this.#loose = concatenate([this.#loose, bytes]);
    if (this.#loose.length < MOST_LOOSE_BYTES) return;
    const text = asLatin1(this.#loose);
    // A cut is safest at the end of a line, or of a string.
    const safe = Math.max(text.lastIndexOf('\n'), text.lastIndexOf(',"'));
    this.#copyLoose(safe < 0 ? text.length : safe + 1);
  }

  #copyLoose(length: number): void {
    const loose = this.#loose;
    if (length > 0) this.#write(loose, this.#hide(loose, 0, 0, length), length);
    this.#loose = loose.subarray(length);
  }

  #write(bytes: Uint8Array, start: number, end: number): void {
    const { write, narrows } = this.#redaction;
    if (this.#encoding.isVerbatim || narrows) {
      write(bytes, start, end);
      return;
    }
    const wide = this.#encoding.widen(bytes.subarray(start, end));
    write(wide, 0, wide.length);
  }
}

// The job of `export`. Any thread makes the columns of its rows, and the main one hands them to the writer.

import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { DURATION } from '../../logs/formats/names.js';
import type { KeySet } from '../../logs/query/key-set.js';
import type { ColumnSpec, TableWriter } from '../export/cells.js';
import { columnsOf, usesDefaults } from '../export/columns.js';
import { discard } from '../export/discard.js';
import { packCells, tablesIn } from '../export/packed-columns.js';
import type { InputOptions } from '../input/options.js';
import type { CommandRowJob } from './job.js';

export interface ExportFlags extends InputOptions {
  columns?: string;
}

interface ExportJob extends CommandRowJob<Uint8Array[]> {
  columns: ColumnSpec[];
  /** Without a writer, it keeps its rows until they are drained. */
  writeTo(writer: TableWriter): void;
}

const PIECE_BYTES = 1 << 20;
/** The columns of short lines are many times their size. */
const PIECE_LINES = 1 << 13;
/** Where lines turn out far shorter than those at the top, a piece is given up, and one thread reads on. */
const MOST_PACKED_BYTES = 8 << 20;
/** Helpers may get this much ahead, so that they have work while the main thread encodes a group. */
const BYTES_AHEAD = 12 << 20;

const HAS_DURATIONS = `the log has durations, which the default columns leave out; to add them, give --columns +${DURATION}`;

export function exportJob(flags: ExportFlags, keys: KeySet): ExportJob {
  const columns = columnsOf(flags.columns, keys, flags);
  const lineColumn = columns.findIndex(({ name }) => name === 'line');
  const mayMissDurations = usesDefaults(flags.columns) && !columns.some(({ name }) => name.endsWith(DURATION));
  const packed = new ByteBuffer(discard);
  let writer: TableWriter | undefined;
  const write = (bytes: Uint8Array, linesBefore: number): void => {
    for (const table of tablesIn(bytes, columns.length)) {
      const lines = table[lineColumn]?.numbers ?? [];
      for (let row = 0; row < lines.length; row++) lines[row] += linesBefore;
      writer?.write(table);
    }
  };
  const job: ExportJob = {
    columns,
    checks: {},
    printsAtEnd: true,
    pieceBytes: PIECE_BYTES,
    pieceLines: PIECE_LINES,
    writeTo(given) {
      writer = given;
    },
    visit(batch, reporter) {
      if (batch.selectedCount === 0) return;
      if (mayMissDurations && batch.fields?.has(DURATION)) reporter.notice('durations', undefined, HAS_DURATIONS);
      for (const column of columns) packCells(packed, column.read(batch, reporter));
      if (writer) write(packed.take(), 0);
      else if (packed.length > MOST_PACKED_BYTES) throw new RangeError('the piece has too many cells');
    },
    drain: () => [packed.take().slice()],
    absorb([bytes], linesBefore) {
      job.piecesAhead = Math.floor(BYTES_AHEAD / Math.max(bytes.length, PIECE_BYTES / 2));
      write(bytes, linesBefore);
      discard(bytes);
    },
  };
  return job;
}

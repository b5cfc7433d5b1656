// Rows gathered into the groups of a binary file. Where a group ends depends on the rows alone, and not on the batches or
// threads that brought them, so the same rows always give the same file.
import { NUMBER_BYTES } from '../../../assembly/shared/export.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { bytesOf, type Cells, type TableWriter } from './cells.js';
import { discard } from './discard.js';

/** A group ends with the row that brings its numbers and texts to this, which bounds the memory. */
const GROUP_BYTES = 16 << 20;

function sizeOf(table: Cells[]): number {
  return table.reduce((size, { numbers, text }) => size + numbers.byteLength + text.length, 0);
}

/** The first rows, up to `mostRows` or the one that reaches `mostBytes`; and the others. */
function split(table: Cells[], mostRows: number, mostBytes: number): [Cells[], Cells[]] {
  const ends = table.map(() => 0);
  let rows = 0;
  for (let size = 0; rows < Math.min(mostRows, table[0].numbers.length) && size < mostBytes; rows++) {
    for (let column = 0; column < table.length; column++) {
      const { numbers, text } = table[column];
      const length = text.length > 0 ? numbers[rows] || 0 : 0;
      ends[column] += length;
      size += NUMBER_BYTES + length;
    }
  }
  return [
    table.map(({ numbers, text }, column) => ({
      numbers: numbers.subarray(0, rows),
      text: text.subarray(0, ends[column]),
    })),
    table.map(({ numbers, text }, column) => ({ numbers: numbers.subarray(rows), text: text.subarray(ends[column]) })),
  ];
}

/** Makes a writer that gives `writer` one whole group at a time. */
export function inGroups(columnCount: number, mostRows: number, writer: TableWriter): TableWriter {
  const buffers = Array.from({ length: columnCount }, () => ({
    numbers: new ByteBuffer(discard),
    text: new ByteBuffer(discard),
  }));
  let [rows, size] = [0, 0];
  const add = (table: Cells[]): void => {
    table.forEach(({ numbers, text }, column) => {
      buffers[column].numbers.add(bytesOf(numbers));
      buffers[column].text.add(text);
    });
    rows += table[0].numbers.length;
    size += sizeOf(table);
  };
  const flush = (): void => {
    writer.write(
      buffers.map(({ numbers, text }) => ({
        numbers: new Float64Array(numbers.bytes.buffer, 0, rows),
        text: text.bytes,
      })),
    );
    for (const buffer of buffers.flatMap(Object.values)) buffer.clear();
    rows = size = 0;
  };
  return {
    write(table) {
      let rest = table;
      while (rows + rest[0].numbers.length >= mostRows || size + sizeOf(rest) >= GROUP_BYTES) {
        const parts = split(rest, mostRows - rows, GROUP_BYTES - size);
        add(parts[0]);
        flush();
        rest = parts[1];
      }
      add(rest);
    },
    end() {
      if (rows > 0) flush();
      writer.end();
    },
  };
}

// CSV and JSON lines. assembly/export/lines.ts writes them, but for the cells that it leaves to `cellText`.
import * as shared from '../../../assembly/shared/export.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { csvCell, jsonText } from '../output/safe-text.js';
import type { Cells, ColumnSpec, ColumnType, TableWriter } from './cells.js';
import { Encoder, TYPE_CODES } from './encoder.js';
import type { Target } from './target.js';

const jsonString = (text: string): string => `"${jsonText(text)}"`;

/** `leads` has what stands before each column's cell. */
function lineWriter(columns: ColumnSpec[], target: Target, leads: Uint8Array[], isJson: boolean): TableWriter {
  const encoder = new Encoder();
  const { kernel } = encoder;
  const words = new Int32Array(columns.length * shared.COLUMN_WORDS).fill(-1);
  const rowBytes = leads.reduce((size, lead) => size + lead.length + shared.MOST_CELL_BYTES, 0);
  const patched = new ByteBuffer();

  const stageColumn = ({ numbers, text }: Cells, index: number): void => {
    const first = index * shared.COLUMN_WORDS;
    words[first + shared.COLUMN_TYPE] = TYPE_CODES[columns[index].type];
    words[first + shared.COLUMN_NUMBERS] = encoder.stage(numbers);
    words[first + shared.COLUMN_TEXT] = encoder.stage(text);
    words[first + shared.COLUMN_TEXT_END] = words[first + shared.COLUMN_TEXT] + text.length;
    words[first + shared.COLUMN_LEAD] = encoder.stage(leads[index]);
    words[first + shared.COLUMN_LEAD_END] = words[first + shared.COLUMN_LEAD] + leads[index].length;
  };
  const cellText = (type: ColumnType, number: number): string => {
    const quoted = isJson ? jsonString : csvCell;
    if (type === 'time') return quoted(new Date(number).toISOString());
    if (type !== 'text') return `${number}`;
    const start = kernel.leftText();
    return quoted(decodeSpan(encoder.bytes, start, start + number));
  };
  return {
    write(table) {
      const rows = table[0].numbers.length;
      encoder.reset();
      table.forEach(stageColumn);
      const staged = encoder.stage(words);
      let end = kernel.reserve(table.reduce((size, { text }) => size + text.length, rows * rowBytes));
      const nextStretch = (): Uint8Array => {
        const start = end;
        end = kernel.writeLines(staged, columns.length, rows, isJson, start);
        return encoder.bytes.subarray(start, end);
      };
      let stretch = nextStretch();
      patched.length = 0;
      for (let row = kernel.leftRow(); row < rows; row = kernel.leftRow()) {
        const column = kernel.leftColumn();
        patched.add(stretch);
        patched.add(Buffer.from(cellText(columns[column].type, table[column].numbers[row])));
        stretch = nextStretch();
      }
      target.write(patched.bytes);
      target.write(stretch);
    },
    end() {},
  };
}

/** Nothing stands for null, and two quotes for an empty text. */
export function csvWriter(columns: ColumnSpec[], target: Target): TableWriter {
  target.write(Buffer.from(`${columns.map(({ name }) => csvCell(name))}\n`));
  const leads = columns.map((_, index) => Buffer.from(index > 0 ? ',' : ''));
  return lineWriter(columns, target, leads, false);
}

export function jsonlWriter(columns: ColumnSpec[], target: Target): TableWriter {
  const leads = columns.map(({ name }, index) => Buffer.from(`${index > 0 ? ',' : '{'}${jsonString(name)}:`));
  return lineWriter(columns, target, leads, true);
}

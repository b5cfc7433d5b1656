// The Arrow IPC file format, which has a footer. apache-arrow can write that batch by batch, and the smaller
// flechette only from a whole table.

import {
  Bool,
  type Data,
  Field,
  Float64,
  Int32,
  Int64,
  Message,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  TimestampMillisecond,
  Utf8,
  util,
} from 'apache-arrow';
import { type Cells, type ColumnSpec, type ColumnType, NO_TEXT, type TableWriter } from './cells.js';
import { discard } from './discard.js';
import { inGroups } from './groups.js';
import type { Target } from './target.js';

const BATCH_ROWS = 1 << 14;

/** A bit for each row whose number is at least `least`, which null never is. */
function bitsOf(numbers: Float64Array, least: number): { bits: Uint8Array; count: number } {
  const bits = new Uint8Array(((numbers.length + 63) & ~63) >> 3);
  let count = 0;
  for (let row = 0; row < numbers.length; row++) {
    if (!(numbers[row] >= least)) continue;
    bits[row >> 3] |= 1 << (row & 7);
    count++;
  }
  return { bits, count };
}

function offsetsOf(lengths: Float64Array): Int32Array {
  const offsets = new Int32Array(lengths.length + 1);
  for (let row = 0, end = 0; row < lengths.length; row++) {
    if (lengths[row] > 0) end += lengths[row] | 0;
    offsets[row + 1] = end;
  }
  return offsets;
}

/** Each is written as two words, which takes no BigInt. */
function longsOf(numbers: Float64Array): BigInt64Array {
  const words = new Int32Array(2 * numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    words[2 * row] = numbers[row];
    words[2 * row + 1] = Math.floor(numbers[row] / 2 ** 32);
  }
  return new BigInt64Array(words.buffer);
}

/** The bits of a NaN differ between processors. */
function doublesOf(numbers: Float64Array): Float64Array {
  const doubles = new Float64Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) doubles[row] = numbers[row] || 0;
  return doubles;
}

function dataOf(type: ColumnType, { numbers, text }: Cells): Data {
  const { bits, count } = bitsOf(numbers, Number.NEGATIVE_INFINITY);
  const common = { length: numbers.length, nullBitmap: bits, nullCount: numbers.length - count };
  if (type === 'text') return makeData({ ...common, type: new Utf8(), valueOffsets: offsetsOf(numbers), data: text });
  if (type === 'boolean') return makeData({ ...common, type: new Bool(), data: bitsOf(numbers, 1).bits });
  if (type === 'int32') return makeData({ ...common, type: new Int32(), data: new Int32Array(numbers) });
  if (type === 'double') return makeData({ ...common, type: new Float64(), data: doublesOf(numbers) });
  return type === 'int64'
    ? makeData({ ...common, type: new Int64(), data: longsOf(numbers) })
    : makeData({ ...common, type: new TimestampMillisecond('UTC'), data: longsOf(numbers) });
}

/** Writes at once, where the library would queue for an event loop that does not turn while a file is read. */
class DirectWriter extends RecordBatchFileWriter {
  constructor(readonly target: Target) {
    super();
  }

  /** The format has a whole stream after its first eight bytes. The library leaves out that stream's schema. */
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }

  protected override _write(chunk: Parameters<typeof util.toUint8Array>[0]): this {
    const bytes = util.toUint8Array(chunk);
    this.target.write(bytes);
    this._position += bytes.length;
    return this;
  }
}

export function arrowWriter(columns: ColumnSpec[], target: Target): TableWriter {
  const none = { numbers: new Float64Array(0), text: NO_TEXT };
  const schema = new Schema(columns.map(({ name, type }) => new Field(name, dataOf(type, none).type, true)));
  const writer = new DirectWriter(target);
  writer.reset(undefined, schema);
  return inGroups(columns.length, BATCH_ROWS, {
    write(table) {
      const children = columns.map(({ type }, index) => dataOf(type, table[index]));
      const { length } = table[0].numbers;
      writer.write(new RecordBatch(schema, makeData({ type: new Struct(schema.fields), length, children })));
      // A text's values are the group's own bytes.
      discard(...children.flatMap(({ nullBitmap, valueOffsets, values }) => [nullBitmap, valueOffsets ?? values]));
    },
    end: () => void writer.finish(),
  });
}

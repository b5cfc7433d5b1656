// One column of one row group: a page of data, after a dictionary if that makes it smaller.
import type { ColumnMetaData, Encoding, PageHeader } from 'hyparquet';
import type { ByteWriter } from 'hyparquet-writer';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { NO_DICTIONARY } from '../../../assembly/shared/export.js';
import type { Cells, ColumnType } from './cells.js';
import { discard } from './discard.js';
import { type Encoder, TYPE_CODES } from './encoder.js';
import { snappy } from './snappy.js';

/** Its bytes are views of the encoder's memory. */
interface Encoded {
  levels: Uint8Array;
  encoding: Encoding;
  values: Uint8Array;
  dictionary?: { size: number; bytes: Uint8Array };
}

function rangeOf(numbers: Float64Array): { present: number; least: number; most: number } {
  let present = 0;
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (Number.isNaN(number)) continue;
    present++;
    if (number < least) least = number;
    if (number > most) most = number;
  }
  return { present, least, most };
}

function boundsOf(type: ColumnType, least: number, most: number): ColumnMetaData['statistics'] {
  // The least and greatest text of a row group would rule out few, and finding them is slow.
  if (type === 'text' || least > most) return {};
  // The format asks for -0 where the least double is a zero.
  if (type === 'double') return { min_value: least || -0, max_value: most };
  const typed = type === 'boolean' ? Boolean : type === 'int32' ? Number : BigInt;
  return { min_value: typed(least), max_value: typed(most) };
}

function encode(encoder: Encoder, type: ColumnType, cells: Cells, present: number): Encoded {
  const { kernel } = encoder.reset();
  const [code, count] = [TYPE_CODES[type], cells.numbers.length];
  const [numbers, text] = [encoder.stage(cells.numbers), encoder.stage(cells.text)];
  const plainBytes = cells.text.length + present * (type === 'text' || type === 'int32' ? 4 : 8);
  const [words, levels, runs] = [4 * count, count, 4 * count].map((size) => kernel.reserve(size));
  const plain = kernel.reserve(plainBytes);
  const levelsEnd = kernel.writeLevels(numbers, count, words, levels);
  const encoded = (encoding: Encoding, start: number, end: number): Encoded => ({
    levels: encoder.bytes.subarray(levels, levelsEnd),
    encoding,
    values: encoder.bytes.subarray(start, end),
  });
  if (type === 'boolean') return encoded('RLE', runs, kernel.writeBooleans(numbers, count, words, runs));

  const dictionaryEnd = present > 0 ? kernel.writeDictionary(code, numbers, text, count, words, plain) : NO_DICTIONARY;
  if (dictionaryEnd !== NO_DICTIONARY) {
    const size = kernel.dictionarySize();
    const width = Math.max(32 - Math.clz32(size - 1), 1);
    encoder.bytes[runs] = width;
    const runsEnd = kernel.writeRuns(words, present, width, runs + 1);
    const dictionary = { size, bytes: encoder.bytes.subarray(plain, dictionaryEnd) };
    if (dictionary.bytes.length + runsEnd - runs < plainBytes)
      return { ...encoded('RLE_DICTIONARY', runs, runsEnd), dictionary };
  }
  return encoded('PLAIN', plain, kernel.writePlain(code, numbers, text, count, plain));
}

/** Returns what the footer says of it. */
export function writeChunk(
  writer: ByteWriter,
  encoder: Encoder,
  type: ColumnType,
  cells: Cells,
): Omit<ColumnMetaData, 'type' | 'path_in_schema'> {
  const rows = cells.numbers.length;
  const { present, least, most } = rangeOf(cells.numbers);
  const { levels, encoding, values, dictionary } = encode(encoder, type, cells, present);
  const start = writer.offset;
  let saved = 0;
  const writePage = (
    header: Omit<PageHeader, `${string}_size`>,
    body: Uint8Array,
    bare: Uint8Array = new Uint8Array(0),
  ): void => {
    const packed = snappy(body);
    writePageHeader(writer, {
      ...header,
      uncompressed_page_size: bare.length + body.length,
      compressed_page_size: bare.length + packed.length,
    });
    writer.appendBytes(bare);
    writer.appendBytes(packed);
    saved += body.length - packed.length;
    discard(packed);
  };
  if (dictionary)
    writePage(
      { type: 'DICTIONARY_PAGE', dictionary_page_header: { num_values: dictionary.size, encoding: 'PLAIN' } },
      dictionary.bytes,
    );
  const dataStart = writer.offset;
  const data_page_header_v2 = {
    num_values: rows,
    num_nulls: rows - present,
    num_rows: rows,
    encoding,
    definition_levels_byte_length: levels.length,
    repetition_levels_byte_length: 0,
    is_compressed: true,
  };
  writePage({ type: 'DATA_PAGE_V2', data_page_header_v2 }, values, levels);
  return {
    codec: 'SNAPPY',
    // RLE is the encoding of the levels.
    encodings: [...new Set<Encoding>(dictionary ? ['PLAIN', 'RLE', encoding] : ['RLE', encoding])],
    num_values: BigInt(rows),
    total_compressed_size: BigInt(writer.offset - start),
    total_uncompressed_size: BigInt(writer.offset - start + saved),
    dictionary_page_offset: dictionary && BigInt(start),
    data_page_offset: BigInt(dataStart),
    statistics: { null_count: BigInt(rows - present), ...boundsOf(type, least, most) },
  };
}

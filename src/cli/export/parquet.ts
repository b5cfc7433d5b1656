// The Parquet file: its schema, row groups and footer. hyparquet-writer writes the metadata.
import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import type { ColumnSpec, ColumnType, TableWriter } from './cells.js';
import { Encoder } from './encoder.js';
import { inGroups } from './groups.js';
import { writeChunk } from './parquet-chunk.js';
import type { Target } from './target.js';

const GROUP_ROWS = 1 << 16;

const TYPES: Record<ColumnType, Omit<SchemaElement, 'name'> & Required<Pick<SchemaElement, 'type'>>> = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  int32: { type: 'INT32' },
  int64: { type: 'INT64' },
  double: { type: 'DOUBLE' },
  time: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MILLIS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
  },
  boolean: { type: 'BOOLEAN' },
};

export function parquetWriter(columns: ColumnSpec[], target: Target): TableWriter {
  const encoder = new Encoder();
  const writer = new ByteWriter();
  const drain = (): void => {
    target.write(writer.getBytes());
    writer.index = 0;
  };
  const fields = columns.map(
    ({ name, type }): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...TYPES[type] }),
  );
  const file = new ParquetWriter({ writer, schema: [{ name: 'root', num_children: columns.length }, ...fields] });
  return inGroups(columns.length, GROUP_ROWS, {
    write(table) {
      const chunks = columns.map(({ name, type }, index) => {
        const written = writeChunk(writer, encoder, type, table[index]);
        drain();
        // The format asks for 0 where a chunk's metadata is only in the footer.
        return { file_offset: 0n, meta_data: { type: TYPES[type].type, path_in_schema: [name], ...written } };
      });
      const total = (size: 'total_uncompressed_size' | 'total_compressed_size'): bigint =>
        chunks.reduce((sum, { meta_data }) => sum + meta_data[size], 0n);
      const num_rows = BigInt(table[0].numbers.length);
      file.num_rows += num_rows;
      file.row_groups.push({
        columns: chunks,
        num_rows,
        total_byte_size: total('total_uncompressed_size'),
        total_compressed_size: total('total_compressed_size'),
      });
    },
    end() {
      file.finish();
      drain();
    },
  });
}

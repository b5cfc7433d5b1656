import { CsvError, parse } from 'csv-parse/sync';

/** Parses leniently, and gives each record's cells without their padding. It stops at a quote that is left open. */
export function parseRecords(text: string, delimiter: string, take: (cells: string[], lines: number) => void): void {
  const onRecord = (record: string[]): null => {
    take(
      record.map((cell) => cell.trim()),
      record.join('').split('\n').length,
    );
    return null;
  };
  // The parser's own trimming of what follows a closing quote would refuse a cell such as `"big" news`.
  const unpadded = text.replace(/" +(?=[,;|\t\n])/g, '"');
  try {
    parse(unpadded, {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      ltrim: true,
      on_record: onRecord,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
}

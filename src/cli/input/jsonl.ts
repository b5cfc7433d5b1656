import { IRI } from '../../../assembly/shared/layout.js';
import { type BlockReader, ExtractingReader } from '../../bulk/formats.js';
import { reportRow } from '../output/report.js';
import { FormatFailure } from './blocks.js';
import { soleUriName } from './detect.js';

/** Follows `a.b`. A key may itself hold dots, as in the Elastic Common Schema. */
function lookUp(value: unknown, path: string): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  const record = value as Record<string, unknown>;
  if (Object.hasOwn(record, path)) return record[path];
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const key = path.slice(0, dot);
    const found = Object.hasOwn(record, key) ? lookUp(record[key], path.slice(dot + 1)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

export function jsonlReader(source: string, givenField: string | undefined): BlockReader {
  let field = givenField;
  return new ExtractingReader((text, line) => {
    const json = text.trim();
    if (json === '') return [];
    let record: unknown;
    try {
      record = JSON.parse(json);
    } catch {
      reportRow('failed', source, line, () => 'the line is not one JSON value');
      return [];
    }
    if (typeof record === 'object' && record !== null) {
      field ??= soleUriName(Object.keys(record));
      if (field === undefined)
        throw new FormatFailure(
          `cannot tell which key holds the URI: give --field (line ${line} has ${Object.keys(record).join(', ')})`,
        );
    }
    const value = field === undefined ? record : lookUp(record, field);
    return [{ text: (typeof value === 'string' && value.trim()) || null }];
  }, IRI);
}

import { scanLog, scanLogStream } from 'uriscan/logs';
import { columnsOf } from '../cases/check-log.js';

export const FIELDS = ['time', 'client', 'method', 'status', 'bytes', 'referer', 'agent', 'vhost'];

export async function streamed(chunks, options) {
  const tables = [];
  for await (const table of scanLogStream(chunks, options)) tables.push(table);
  return tables;
}

export const hrefsOf = (input, options) => columnsOf([scanLog(input, options)], ['href']).href;

/** The format, and the first row's reference and fields. */
export function firstRow(input, options = {}) {
  const { fields = FIELDS } = options;
  const table = scanLog(input, { ...options, fields });
  const columns = columnsOf([table], ['href', ...fields]);
  return {
    format: table.format,
    ...Object.fromEntries(Object.entries(columns).map(([name, [value]]) => [name, value])),
  };
}

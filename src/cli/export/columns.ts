// The columns of an export, and their cells for a batch of rows.

import { NUMBER_BYTES } from '../../../assembly/shared/export.js';
import { COMMON_FIELDS } from '../../logs/formats/names.js';
import type { Key, KeySet } from '../../logs/query/key-set.js';
import type { InputReporter } from '../../logs/query/reports.js';
import type { Batch } from '../../logs/read/batch.js';
import { type Kind, kindFor } from '../../scanner/flags.js';
import { COMPONENTS } from '../../scanner/syntax-error.js';
import { Failure } from '../failure.js';
import type { InputOptions } from '../input/options.js';
import { splitKeys } from '../keys.js';
import { type Cells, type ColumnSpec, NO_TEXT } from './cells.js';
import { asUtf8 } from './utf8.js';

export interface ExportColumn extends ColumnSpec {
  /** The cells may be views, which are good until the engine's next call. */
  read(batch: Batch, reporter: InputReporter): Cells;
}

/** The userinfo is left out, since it may hold a password. */
const DEFAULT_COLUMNS = [
  'file',
  'line',
  'valid',
  'href',
  ...COMPONENTS.filter((name) => name !== 'userinfo'),
  ...COMMON_FIELDS,
];

/** `fill` is given the address of a number for each selected row. */
function numbersOf(batch: Batch, fill?: (address: number) => void): Float64Array {
  const address = batch.kernel.take(NUMBER_BYTES * batch.selectedCount);
  fill?.(address);
  return new Float64Array(batch.engine.floats.buffer, address, batch.selectedCount);
}

function fileCells(batch: Batch, reporter: InputReporter): Cells {
  const name = Buffer.from(reporter.name);
  return { numbers: numbersOf(batch).fill(name.length), text: Buffer.alloc(name.length * batch.selectedCount, name) };
}

function lineCells(batch: Batch): Cells {
  const numbers = numbersOf(batch);
  const { selected } = batch;
  for (let place = 0; place < numbers.length; place++) numbers[place] = batch.line(selected[place]);
  return { numbers, text: NO_TEXT };
}

function validCells(batch: Batch, kind: Kind): Cells {
  const numbers = numbersOf(batch);
  const [selected, rows] = [batch.selected, batch.allRows()];
  for (let place = 0; place < numbers.length; place++)
    numbers[place] = rows.hasReference(selected[place]) && rows.isValid(selected[place], kind) ? 1 : 0;
  return { numbers, text: NO_TEXT };
}

function textCells(batch: Batch, key: Key): Cells {
  const { kernel, engine, selectedCount } = batch;
  const texts = batch.column(key.texts);
  const ends = kernel.take(4 * selectedCount);
  const start = kernel.packTexts(texts, ends);
  const numbers = numbersOf(batch, (address) => kernel.packLengths(texts, address));
  const text = engine.bytes.subarray(start, start + engine.word(ends, selectedCount - 1));
  return asUtf8({ numbers, text }, (place) => batch.faultListener?.onNotUtf8(batch.selected[place]));
}

function decimalCells(batch: Batch, { name, type, decimals }: Key): Cells {
  const { kernel } = batch;
  const column = batch.column(decimals);
  if (type === 'double') return { numbers: numbersOf(batch, (to) => kernel.packFloats(column, to)), text: NO_TEXT };
  const numbers = numbersOf(batch, (to) => kernel.packWholes(column, to, type === 'int32' ? 2 ** 31 : 2 ** 63));
  if (batch.found.length > 0)
    batch.faultListener?.onUnreadable(batch.found, () => `the ${name} is no whole number that its column can hold`);
  return { numbers, text: NO_TEXT };
}

function keyColumn(key: Key): ExportColumn {
  const { name, type } = key;
  return { name, type, read: (batch) => (type === 'text' ? textCells : decimalCells)(batch, key) };
}

export const usesDefaults = (list: string | undefined): boolean => list === undefined || list[0] === '+';

export function columnsOf(list: string | undefined, keys: KeySet, options: InputOptions): ExportColumn[] {
  const own: ExportColumn[] = [
    { name: 'file', type: 'text', read: fileCells },
    { name: 'line', type: 'int64', read: lineCells },
    { name: 'valid', type: 'boolean', read: (batch) => validCells(batch, kindFor(options)) },
  ];
  const defaults = usesDefaults(list) ? DEFAULT_COLUMNS : [];
  const named =
    list === undefined
      ? []
      : splitKeys(list.replace(/^\+/, '')).map((name) => (defaults.length > 0 ? name.replace(/^\+/, '') : name));
  return [...defaults, ...named].map((name, index, names) => {
    const option = index < defaults.length ? undefined : 'columns';
    if (names.indexOf(name) < index) throw new Failure(`--columns has ${name} twice`);
    return own.find((column) => column.name === name) ?? keyColumn(keys.key(name, option));
  });
}

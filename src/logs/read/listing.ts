// All the values of a few records, for one who does not know their names yet. The locators that read a log list them.
import { BROKEN, NO_RECORD } from '../../../assembly/shared/layout.js';
import * as plan from '../../../assembly/shared/plan.js';
import { decodeSpan } from '../../bytes/short-text.js';
import type { CellsDescription, KeyedDescription } from '../formats/description.js';
import { compileListing } from './compile.js';
import type { Engine } from './engine.js';
import { RecordWindow } from './window.js';

export interface Listed {
  /** From 0. */
  line: number;
  /** It is cut off, and has the values before the cut. */
  isBroken: boolean;
  /** The paths that lead to a value which is no object, such as `a.b`. A cell has none. */
  keys: string[];
  /** Of an array, the first string. */
  values: string[];
  arrays: string[];
}

const MOST_DEPTH = 8;

function listPairs(engine: Engine, records: Listed[]): void {
  const pairs = engine.list(engine.word(plan.OUTCOME, plan.OUT_PAIRS));
  const text = (at: number): string => decodeSpan(engine.bytes, pairs[at], pairs[at + 1]);
  /** By depth: the path of the object or the array that the last key opened. */
  const open: ({ path: string; isArray: boolean } | undefined)[] = [];
  let header = '';
  for (let at = 0; at < pairs.length; at += plan.PAIR_WORDS) {
    const [row, kind, depth] = [pairs[at + plan.PAIR_ROW], pairs[at + plan.PAIR_KIND], pairs[at + plan.PAIR_DEPTH]];
    const record = records[row];
    open.length = Math.min(open.length, depth);
    const parent = open[depth - 1];
    const add = (key: string): void => {
      record.keys.push(key);
      record.values.push(text(at + plan.PAIR_VALUE).trim());
    };
    if (!record || depth > MOST_DEPTH) continue;
    if (depth <= 1 || parent?.isArray === false) {
      const path = (depth > 1 ? `${parent?.path}.` : '') + text(at + plan.PAIR_KEY);
      if (kind !== plan.IS_TEXT) open[depth] = { path, isArray: kind === plan.IS_ARRAY };
      if (kind === plan.IS_ARRAY) record.arrays.push(path);
      if (kind !== plan.IS_OBJECT) add(path);
    } else if (open[depth - 2]?.isArray && /headers$/i.test(open[depth - 2]?.path ?? '')) {
      // `[name]` picks the header of that name from a list of names and values.
      const key = text(at + plan.PAIR_KEY);
      if (key === 'value' && header) add(`${open[depth - 2]?.path}.[${header}]`);
      header = key === 'name' ? text(at + plan.PAIR_VALUE).toLowerCase() : '';
    }
  }
}

/** It ends the batch in hand, and takes the place of the engine's window. */
export function listRecords(
  engine: Engine,
  description: CellsDescription | KeyedDescription,
  bytes: Uint8Array,
): Listed[] {
  const { batch } = new RecordWindow(engine, bytes, true).step(compileListing(description), 0, 0);
  const rows = batch.allRows();
  const flags = Array.from({ length: batch.length }, (_, row) => rows.flags(row));
  const records = flags.map(
    (each, row): Listed => ({
      line: batch.line(row),
      isBroken: (each & BROKEN) !== 0,
      keys: [],
      values: [],
      arrays: [],
    }),
  );
  listPairs(engine, records);
  return records.filter(({ keys }, row) => keys.length > 0 && !(flags[row] & NO_RECORD));
}

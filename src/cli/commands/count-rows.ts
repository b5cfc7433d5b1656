// Adding rows to a tally. Values go in as they will be printed, so that merged counts equal those of a single run.
import { ROW_COMPONENTS, type Rows, type SpanFinder } from '../../bulk/rows.js';
import type { Tally } from '../../bulk/tally.js';
import { printable } from '../../messages.js';
import { decodePair, splitPairs, usesPlus } from '../../transform/query.js';
import { Failure } from '../failure.js';
import { MAY_BE_UNPRINTABLE } from '../output/safe-text.js';
import { componentByName } from '../parts.js';

export function rowCounter(by: string, tally: Tally): (rows: Rows) => void {
  if (by.startsWith('param:')) {
    const name = by.slice('param:'.length);
    return (rows) => {
      for (let index = 0; index < rows.length; index++) {
        for (const [key, value] of splitPairs(rows.get(index, 'query')).map((pair) =>
          decodePair(pair, usesPlus(rows.get(index, 'scheme'))),
        )) {
          if (key === name) tally.addText(printable(value), 1);
        }
      }
    };
  }
  const component = componentByName(by);
  if (!component) throw new Failure(`--by takes param:NAME, or one of ${ROW_COMPONENTS.join(', ')}`);
  const findPlain: SpanFinder = (rows, index, span) =>
    !(rows.flags(index) & MAY_BE_UNPRINTABLE) && rows.find(index, component, span);
  return (rows) => {
    tally.addRows(rows, findPlain);
    for (let index = 0; index < rows.length; index++) {
      const value = rows.flags(index) & MAY_BE_UNPRINTABLE ? rows.get(index, component) : null;
      if (value !== null) tally.addText(printable(value), 1);
    }
  };
}

// Reads a sample by one format string, with the locator that would read the log.
import { BROKEN, MISSING, NO_RECORD } from '../../../assembly/shared/layout.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { encode } from '../../scanner/utf8.js';
import type { Description } from '../formats/description.js';
import { FieldSet } from '../formats/fields.js';
import type { FieldMap } from '../formats/map.js';
import { compile, type Wanted } from '../read/compile.js';
import type { Engine } from '../read/engine.js';
import { RecordWindow } from '../read/window.js';

export interface Outcome {
  /** The index of each line that is a record, and whether it has a reference. */
  lines: number[];
  haveReferences: boolean[];
  /** A field's value in each of those. */
  valuesOf(field: string): string[];
}

export class Trial {
  readonly #plan: Int32Array;

  constructor(
    description: Description,
    readonly wanted: Wanted,
    map?: FieldMap,
  ) {
    this.#plan = compile(new FieldSet(description, map), wanted);
  }

  /** The outcome is good until the engine reads something else. */
  run(engine: Engine, sample: Uint8Array): Outcome {
    const { batch } = new RecordWindow(engine, sample, true).step(this.#plan, 0, 0);
    batch.kernel.dropFlagged(NO_RECORD | BROKEN);
    const rows = batch.allRows();
    const records = batch.mapCells(0, (_, row) => row);
    return {
      lines: records.map((row) => batch.line(row)),
      haveReferences: records.map((row) => !(rows.flags(row) & MISSING)),
      valuesOf: (field) => {
        const { bytes, ends } = batch.pack(batch.field(this.wanted.fields?.indexOf(field) ?? 0));
        return Array.from(ends, (end, index) => decodeSpan(bytes, index ? ends[index - 1] : 0, end));
      },
    };
  }
}

export const bytesOf = (lines: readonly string[]): Uint8Array => encode(lines.join('\n'));

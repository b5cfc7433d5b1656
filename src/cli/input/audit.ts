// What every command says about the rows that it reads.
import { AS_PATH, INVALID, IRI, MISSING, NO_REFERENCE, NOT_UTF8, TOO_LONG } from '../../../assembly/shared/layout.js';
import { rowError } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { hasNoticed, noticeOnce, reportRow } from '../output/report.js';
import { LONG_LINE } from './blocks.js';
import { noticeNotUtf8 } from './decode.js';
import { looksLikeHost } from './default-scheme.js';

export interface Audit {
  /** The command uses invalid rows as they are, so their faults would otherwise go unsaid. */
  reportInvalid?: boolean;
  /** The command is given relative references on purpose. */
  expectsRelative?: boolean;
}

export function audit(rows: Rows, source: string, { reportInvalid, expectsRelative }: Audit): void {
  const watchHosts = !expectsRelative && !hasNoticed('no-scheme');
  for (let index = 0; index < rows.length; index++) {
    const flags = rows.flags(index);
    if (flags & (INVALID | NO_REFERENCE)) {
      const line = rows.line(index);
      if (flags & NOT_UTF8) noticeNotUtf8(source, line);
      if (flags & MISSING) reportRow('missing', source, line, () => 'the row has no URI in that field');
      else if (flags & TOO_LONG) reportRow('failed', source, line, () => LONG_LINE);
      else if (reportInvalid) reportRow('invalid', source, line, () => rowError(rows, index, IRI).message);
    }
    if (watchHosts && !(flags & AS_PATH) && looksLikeHost(rows, index)) {
      const advice =
        'by RFC 3986 a reference such as example.com/a has no host; give --default-scheme https to read it as one';
      noticeOnce('no-scheme', source, rows.line(index), advice);
    }
  }
}

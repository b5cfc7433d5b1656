// The lines of the source, for a caller that wants only a few of them. All places here are offsets in it.
import { setByte } from '../../bytes/memory';
import { countLineEnds, nextEither, pastLast } from '../../bytes/search';
import { CR, LF } from '../../shared/ascii';
import { source } from './workspace';

/** A line's start is sought this far back at a time, since a log may have only CRs or only LFs. */
const STEP_BYTES = 256;

export function countLines(length: i32): i32 {
  setByte(source + length, 0);
  return countLineEnds(source, source + length);
}

export function lineStart(offset: i32): i32 {
  for (let end = source + offset; end > source; end -= STEP_BYTES) {
    const first = max(end - STEP_BYTES, source);
    const start = pastLast(pastLast(first, end, LF), end, CR);
    if (start > first) return start - source;
  }
  return 0;
}

export function lineEnd(offset: i32, length: i32): i32 {
  return nextEither(source + offset, source + length, LF, CR) - source;
}

// Locates keys in a line of logfmt: key=value key="a quoted value"
import { byteAt } from '../bytes/memory';
import { nextByte, nextNear, nextUnescapedQuote } from '../bytes/search';
import { EQUALS, QUOTE, SPACE } from '../shared/ascii';
import { EDGE_SLOT, ESCAPES_BACKSLASH, ESCAPES_NONE, NO_SLOT } from '../shared/plan';
import { edgeOf, mayHaveKey } from './keys';
import { CUT_OFF, planWord, setSlot } from './workspace';

/** Returns whether the line has a pair at all. */
export function locateLogfmt(index: i32, end: i32, node: i32): bool {
  let hasPair = false;
  while (index < end) {
    const equals = inline.always(nextNear(index, end, EQUALS, SPACE));
    let stop = equals;
    if (equals < end && byteAt(equals) === EQUALS) {
      hasPair = true;
      const quoted = equals + 1 < end && byteAt(equals + 1) === QUOTE;
      const start = equals + 1 + i32(quoted);
      stop = quoted ? nextUnescapedQuote(start, end) : nextByte(start, end, SPACE);
      const edge = mayHaveKey(node, equals - index) ? edgeOf(node, index, equals) : 0;
      if (edge && planWord(edge + EDGE_SLOT) !== NO_SLOT) {
        const form = quoted ? ESCAPES_BACKSLASH | (stop === end ? CUT_OFF : 0) : ESCAPES_NONE;
        setSlot(planWord(edge + EDGE_SLOT), start, stop, form);
      }
    }
    index = stop + 1;
  }
  return hasPair;
}

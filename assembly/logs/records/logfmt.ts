// Locates keys in a line of logfmt, `key=value key="a quoted value"`; or of LTSV, where tabs part `key:value`.
import { byteAt } from '../../bytes/memory';
import { nextFar, nextNear, nextUnescapedQuote } from '../../bytes/search';
import { COLON, EQUALS, QUOTE, SPACE, TAB } from '../../shared/ascii';
import { EDGE_SLOT, ESCAPES_BACKSLASH, ESCAPES_NONE, IS_TEXT, NO_SLOT } from '../../shared/plan';
import { planWord } from '../batch/plan';
import { edgeOf, mayHaveKey } from './keys';
import { notePair, pairs } from './pairs';
import { CUT_OFF, setSlot } from './workspace';

/** Returns whether the line has a pair at all. */
export function locateLogfmt(index: i32, end: i32, node: i32, isLtsv: bool): bool {
  const mark = isLtsv ? COLON : EQUALS;
  const separator = isLtsv ? TAB : SPACE;
  let hasPair = false;
  while (index < end) {
    const equals = inline.always(nextNear(index, end, mark, separator));
    let stop = equals;
    if (equals < end && byteAt(equals) === mark) {
      hasPair = true;
      const quoted = equals + 1 < end && byteAt(equals + 1) === QUOTE && !isLtsv;
      const start = equals + 1 + i32(quoted);
      const escapes = quoted || isLtsv ? ESCAPES_BACKSLASH : ESCAPES_NONE;
      stop = quoted ? nextUnescapedQuote(start, end) : inline.always(nextFar(start, end, separator));
      if (pairs) notePair(IS_TEXT, 0, index, equals, start, stop, escapes);
      const edge = mayHaveKey(node, equals - index) ? edgeOf(node, index, equals) : 0;
      if (edge && planWord(edge + EDGE_SLOT) !== NO_SLOT)
        setSlot(planWord(edge + EDGE_SLOT), start, stop, quoted && stop === end ? escapes | CUT_OFF : escapes);
    }
    index = stop + 1;
  }
  return hasPair;
}

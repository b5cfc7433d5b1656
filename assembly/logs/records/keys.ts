// Looks a key up among those that are wanted. JSON, logfmt and XML share it.
import { EDGE_KEY, EDGE_WORDS, NODE_EDGES, NODE_LENGTHS, NODE_WORDS } from '../../shared/plan';
import { planWord } from '../batch/plan';
import { hasText } from './workspace';

/** Trick: most keys are not wanted, and one bit for their length says so before any byte is compared. */
export function mayHaveKey(node: i32, length: i32): bool {
  return (planWord(node + NODE_LENGTHS) & (1 << (length & 31))) !== 0;
}

export function edgesEnd(node: i32): i32 {
  return node + NODE_WORDS + planWord(node + NODE_EDGES) * EDGE_WORDS;
}

/** The edge for a key, or 0. */
export function edgeOf(node: i32, start: i32, end: i32): i32 {
  for (let edge = node + NODE_WORDS, last = edgesEnd(node); edge < last; edge += EDGE_WORDS) {
    const key = planWord(edge + EDGE_KEY);
    if (planWord(key) === end - start) if (inline.always(hasText(start, end, key))) return edge;
  }
  return 0;
}

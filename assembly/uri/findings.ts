// What the scan of one reference has found so far. A fault does not end the scan: an invalid reference still
// gets its RFC 3986 appendix B split, and a verdict on each component.

import { setWord } from '../bytes/memory';
import { BAD_SCHEME, FAULT, FAULT_CAUSE, FAULT_COMPONENT, FAULT_INDEX, INVALID } from '../shared/layout';

export let flags = 0;

export function begin(options: i32): void {
  flags = options;
}

export function note(flag: i32): void {
  flags |= flag;
}

export function fault(index: i32, cause: i32, component: i32): void {
  if (!(flags & INVALID)) {
    setWord(FAULT, FAULT_INDEX, index);
    setWord(FAULT, FAULT_CAUSE, cause);
    setWord(FAULT, FAULT_COMPONENT, component);
  }
  flags |= BAD_SCHEME << component;
}
